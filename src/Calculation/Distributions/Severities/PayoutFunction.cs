namespace Ogive.Calculation.Distributions.Severities;

/// <summary>
/// A band of the loss, of which a share is paid, with a lump sum as soon as the loss exceeds its start.
/// </summary>
/// <param name="Width">How much of the loss the band covers; it may be infinite.</param>
/// <param name="Most">The most that the share pays: share × width, given apart so that a limit is hit exactly.</param>
public readonly record struct PayoutBand(double Start, double Width, double Share, double Most, double Lump = 0)
{
    public static PayoutBand Layer(double attachment, double limit, double share = 1) =>
        new(attachment, limit, share, share * limit);

    public double At(double loss) => loss > Start ? Lump + Math.Min(Share * (loss - Start), Most) : 0;
}

/// <summary>
/// What is paid on a loss: 0 at 0, never falling, and linear in pieces. Policy terms, a tower of reinsurance layers
/// and what is retained beneath one all have this form.
/// </summary>
public sealed class PayoutFunction
{
    private readonly PayoutBand[] _bands;

    /// <summary>From bands that do not overlap. One that pays nothing is left out.</summary>
    public PayoutFunction(IEnumerable<PayoutBand> bands) =>
        _bands = [.. bands.Where(band => band.Share > 0 && band.Most + band.Lump > 0).OrderBy(band => band.Start)];

    public IReadOnlyList<PayoutBand> Bands => _bands;

    public bool IsIdentity => _bands is [{ Start: 0, Share: 1, Lump: 0, Width: double.PositiveInfinity }];

    /// <summary>
    /// coinsurance × min(max((1 + inflation) X − deductible, 0), limit). Under a franchise, a loss above the
    /// deductible is paid in full, up to the limit.
    /// </summary>
    public static PayoutFunction ForCoverage(
        double deductible, double limit, double coinsurance, double inflation, bool franchise)
    {
        double growth = Require.Positive(1 + inflation);
        double lump = franchise ? Math.Min(deductible, limit) : 0;
        return new PayoutFunction([new PayoutBand(
            deductible / growth,
            (limit - lump) / growth,
            coinsurance * growth,
            (coinsurance * limit) - (coinsurance * lump),
            coinsurance * lump)]);
    }

    public double At(double loss)
    {
        double paid = 0;
        foreach (PayoutBand band in _bands)
        {
            paid += band.At(loss);
        }

        return paid;
    }

    /// <summary>Replaces each loss by what is paid on it.</summary>
    public void Apply(Span<double> losses)
    {
        foreach (ref double loss in losses)
        {
            loss = At(loss);
        }
    }
}
