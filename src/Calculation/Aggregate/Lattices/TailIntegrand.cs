using Ogive.Calculation.Distributions;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Aggregate.Lattices;

/// <summary>
/// φ′(x) · g(S(x)). Without a distortion g, its integral from 0 is E[φ(X)] − φ(0), so moments and premiums all come
/// from the survival function.
/// </summary>
/// <param name="LogSlope">ln φ′, far out where φ′ is positive and may overflow.</param>
internal sealed record TailIntegrand(
    Func<double, double> Function,
    Func<double, double> Slope,
    Func<double, double> LogSlope,
    Distortion? Distortion = null)
{
    public static TailIntegrand Distorted(Distortion distortion, double scale = 1) =>
        new(x => scale * x, _ => scale, _ => Math.Log(scale), distortion);

    /// <summary>φ = y², where y = offset + scale · x.</summary>
    public static TailIntegrand Square(double offset, double scale) => Of(
        offset, scale, y => y * y, y => 2 * y, y => Math.Log(2 * Math.Max(0, y)));

    /// <summary>φ = y³.</summary>
    public static TailIntegrand Cube(double offset, double scale) => Of(
        offset, scale, y => y * y * y, y => 3 * y * y, y => Math.Log(3) + (2 * Math.Log(Math.Abs(y))));

    /// <summary>φ = exp(y − shift), but for a constant.</summary>
    public static TailIntegrand Exponential(double offset, double scale, double shift) => Of(
        offset,
        scale,
        y => shift == 0 ? Elementary.Expm1(y) : Math.Exp(y - shift),
        y => Math.Exp(y - shift),
        y => y - shift);

    /// <summary>φ = y · exp(y − shift).</summary>
    public static TailIntegrand Tilted(double offset, double scale, double shift) => Of(
        offset,
        scale,
        y => y * Math.Exp(y - shift),
        y => (1 + y) * Math.Exp(y - shift),
        y => Elementary.Log1p(y) + y - shift);

    public double At(double x, double survival) => Slope(x) * Loaded(survival);

    public double LogAt(double x, double logSurvival) => LogSlope(x) + (Distortion?.LogOf(logSurvival) ?? logSurvival);

    /// <summary>The integral over a range in which S is constant.</summary>
    public double OverFlat(double from, double to, double survival) =>
        (Function(to) - Function(from)) * Loaded(survival);

    private static TailIntegrand Of(
        double offset,
        double scale,
        Func<double, double> function,
        Func<double, double> slope,
        Func<double, double> logSlope) => new(
        x => function(offset + (scale * x)),
        x => scale * slope(offset + (scale * x)),
        x => Math.Log(scale) + logSlope(offset + (scale * x)));

    private double Loaded(double survival) => Distortion?.Of(survival) ?? survival;
}
