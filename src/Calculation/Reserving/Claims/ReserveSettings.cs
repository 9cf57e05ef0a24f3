namespace Ogive.Calculation.Reserving.Claims;

/// <summary>The options that all methods on claims share.</summary>
/// <param name="Period">The length of a period of the cash flows, and of the chain ladder's triangle.</param>
internal sealed record ReserveSettings(double Period, int Simulations, long Seed)
{
    /// <summary>The last period of the cash flows also holds all that comes later.</summary>
    public const int MostPeriods = 600;
}
