using Ogive.Calculation.Distributions;
using Ogive.Calculation.RiskMeasures;

namespace Ogive.Calculation.Pricing;

public static class KnownMean
{
    /// <summary>A simulated summary with the model's own mean, if known, which has no standard error.</summary>
    public static RiskSummary WithMean(this RiskSummary simulated, double? known)
    {
        if (known is not { } mean || simulated.StandardErrors is not { } errors)
        {
            return simulated;
        }

        bool IsMultiple(int row) => simulated.Premiums[row].Premium.Principle == PremiumPrinciple.ExpectedValue;
        return simulated with
        {
            Moments = simulated.Moments with { Mean = mean },
            Premiums = [.. simulated.Premiums.Select((row, i) =>
                IsMultiple(i) ? row with { Price = new Estimate((1 + row.Premium.Loading) * mean) } : row)],
            StandardErrors = errors with
            {
                Mean = double.NaN,
                Premiums = [.. errors.Premiums.Select((error, i) => IsMultiple(i) ? double.NaN : error)],
            },
        };
    }
}
