namespace Ogive.Tests;

/// <summary>Assertions on figures.</summary>
internal static class Close
{
    /// <summary>Within a relative tolerance; for an expected 0, within an absolute one.</summary>
    public static void To(double expected, double actual, double tolerance, string? what = null)
    {
        double error = expected == actual ? 0 : Math.Abs(actual - expected) / (expected == 0 ? 1 : Math.Abs(expected));
        Assert.True(
            error <= tolerance,
            $"{what} expected {expected:R}, got {actual:R}: off by {error:G3}, allowed {tolerance:G3}");
    }

    /// <summary>Within an absolute distance, such as a few standard errors.</summary>
    public static void Within(double expected, double actual, double distance, string? what = null) => Assert.True(
        Math.Abs(actual - expected) <= distance,
        $"{what} expected {expected:R}, got {actual:R}: "
        + $"off by {Math.Abs(actual - expected):G3}, allowed {distance:G3}");
}
