using Ogive.Calculation.Distributions;
using Ogive.Calculation.RiskMeasures;
using Ogive.Calculation.Simulation;

namespace Ogive.Calculation.Pricing;

/// <summary>Improves the figures of a simulation whose true mean is known.</summary>
public static class KnownMean
{
    /// <summary>The measures of a sample, with the model's own mean, if known, which has no standard error.</summary>
    public static RiskSummary Summarise(
        this SimulatedDistribution sample, Measures measures, double? known, CancellationToken cancellation)
    {
        RiskSummary summary = sample.Summarise(measures, cancellation);
        if (known is not { } mean || !double.IsFinite(mean) || summary.StandardErrors is not { } errors)
        {
            return summary;
        }

        bool IsMultiple(int row) => measures.Premiums[row].Principle == PremiumPrinciple.ExpectedValue;
        summary = summary with
        {
            Moments = summary.Moments with { Mean = mean },
            Premiums = [.. summary.Premiums.Select((row, i) =>
                IsMultiple(i) ? row with { Price = new Estimate((1 + row.Premium.Loading) * mean) } : row)],
            StandardErrors = errors with
            {
                Mean = double.NaN,
                Premiums = [.. errors.Premiums.Select((error, i) => IsMultiple(i) ? double.NaN : error)],
            },
        };
        return sample.TailIndex <= 2 ? WithTailFromMean(summary, sample, cancellation) : summary;
    }

    // With an infinite variance, a sample's own tail mean is usually too low and has no standard error. The mean less
    // a limited expected value has neither fault.
    private static RiskSummary WithTailFromMean(
        RiskSummary summary, SimulatedDistribution sample, CancellationToken cancellation)
    {
        SamplingErrors errors = summary.StandardErrors!;
        Measures quantiles = new() { Levels = [], Thresholds = [.. summary.Levels.Select(row => row.ValueAtRisk)] };
        RiskSummary below = sample.Summarise(quantiles, cancellation);
        double Excess(ThresholdRisk row) => Math.Max(0, summary.Moments.Mean - row.LimitedExpectedValue);
        TailRisk Error(TailRisk row, int i)
        {
            double error = below.StandardErrors!.Thresholds[i].LimitedExpectedValue;
            return row with
            {
                TailValueAtRisk = error / (1 - row.Level),
                ConditionalTailExpectation = error / below.Thresholds[i].Survival,
            };
        }

        return summary with
        {
            Levels = [.. summary.Levels.Zip(below.Thresholds, (row, at) =>
                TailRisk.From(row.Level, row.ValueAtRisk, Excess(at), at.Survival))],
            Thresholds = [.. summary.Thresholds.Select(row => row with { StopLoss = Excess(row) })],
            StandardErrors = errors with
            {
                Levels = [.. errors.Levels.Select(Error)],
                Thresholds = [.. errors.Thresholds.Select(row => row with { StopLoss = row.LimitedExpectedValue })],
            },
            Warnings = [.. summary.Warnings.Where(warning => warning.Code != "noStandardError")],
        };
    }
}
