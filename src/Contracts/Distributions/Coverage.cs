namespace Ogive.Contracts;

/// <summary>
/// Policy terms. A loss X pays coinsurance × min(max((1 + inflation) X − deductible, 0), limit). The frequency still
/// counts ground-up losses, so one below the deductible is a payment of 0.
/// </summary>
public sealed record Coverage
{
    /// <summary>What the insured bears of each loss. Default 0.</summary>
    public double? Deductible { get; init; }

    /// <summary>The most paid on one loss, after the deductible and before coinsurance. Default none.</summary>
    public double? Limit { get; init; }

    /// <summary>The insurer's share, above 0 and at most 1. Default 1.</summary>
    public double? Coinsurance { get; init; }

    /// <summary>Growth of the loss before the terms apply: 0.05 for 5%. Default 0.</summary>
    public double? Inflation { get; init; }

    /// <summary>If true, a loss above the deductible is paid in full, up to the limit. Default false.</summary>
    public bool? Franchise { get; init; }
}
