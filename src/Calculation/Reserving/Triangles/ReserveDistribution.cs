using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.RiskMeasures;

namespace Ogive.Calculation.Reserving.Triangles;

/// <summary>Where the distribution of a total reserve comes from.</summary>
public enum ReserveShape
{
    Lognormal,
    Normal,
    Certain,
    Simulated,
}

/// <summary>The measures of a total reserve: from its outcomes, or else from its mean and standard error.</summary>
public sealed record ReserveDistribution(ReserveShape Shape, RiskSummary Summary)
{
    /// <summary>Null if the method gives no standard error.</summary>
    public static ReserveDistribution? Of(TriangleReserve reserve, Measures measures, CancellationToken cancellation)
    {
        if (reserve.Outcomes is { } outcomes)
        {
            return new(ReserveShape.Simulated, outcomes.Summarise(measures, cancellation));
        }

        if (reserve.Errors?.Total.StandardError is not { } error || !double.IsFinite(error))
        {
            return null;
        }

        double mean = reserve.Total;
        (ReserveShape shape, Distribution total) = (mean, error) switch
        {
            (_, 0) => (ReserveShape.Certain, PointMasses.From([mean], [1])),
            _ when mean > error => (ReserveShape.Lognormal, Lognormal.FromMeanAndStandardDeviation(mean, error)),
            _ => (ReserveShape.Normal, (Distribution)new Normal(mean, error)),
        };
        var summary = RiskSummary.Of(total, measures, cancellation);

        // A lognormal this wide has its 75th percentile near or below its mean, and falls as the error grows.
        Warning? wide = Findings.When(
            shape == ReserveShape.Normal,
            "errorExceedsReserve",
            $"The standard error, {error:G6}, is not below the reserve, {mean:G6}, so the summary assumes a normal "
            + "distribution in place of a lognormal. Its percentiles are a rough guide at best.");
        return new(shape, summary with { Warnings = Findings.Of([.. summary.Warnings, wide]) });
    }
}
