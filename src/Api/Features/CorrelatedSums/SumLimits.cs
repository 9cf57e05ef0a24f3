namespace Ogive.Api.Features.CorrelatedSums;

/// <summary>
/// The fixed limits of the fit and the studies. docs/correlated-sums.md and docs/studies.md state them.
/// </summary>
internal static class SumLimits
{
    public const int MostClaims = 1_000_000;
    public const int MostPayments = 3_000_000;
    public const double SmallestAmount = 1e-30;
    public const double LargestAmount = 1e30;

    public const int MostDesigns = 100;
    public const int MostSampleSizes = 20;
    public const int LargestSample = 100_000;
    public const int MostSamplePayments = 1_000_000;
    public const long MostReplications = 100_000_000;
    public const int MostScoredPayments = 10;
    public const int MostScores = 100_000;
}
