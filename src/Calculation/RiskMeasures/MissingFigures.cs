using Ogive.Calculation.Distributions;

namespace Ogive.Calculation.RiskMeasures;

/// <summary>Says why a figure of a summary does not exist.</summary>
internal static class MissingFigures
{
    public static IEnumerable<Warning> Explain(RiskSummary summary, Distribution loss)
    {
        if (OfMoments(summary.Moments, loss.TailIndex) is { } moments)
        {
            yield return moments;
        }

        double[] atMaximum = [.. summary.Levels
            .Where(row => double.IsFinite(row.TailValueAtRisk) && double.IsNaN(row.ConditionalTailExpectation))
            .Select(row => row.Level)];
        if (atMaximum.Length > 0)
        {
            yield return new Warning(
                "nothingAboveValueAtRisk",
                $"At level {string.Join(", ", atMaximum)} the VaR is the largest outcome, so the conditional tail "
                + "expectation E[X | X > VaR] does not exist. The TVaR equals the VaR there.");
        }

        if (summary.Levels.Any(row => double.IsInfinity(row.ValueAtRisk)))
        {
            yield return new Warning("overflow", "A VaR is too large to hold in a number, and is null.");
        }

        foreach ((Premium premium, Estimate price) in summary.Premiums)
        {
            string name =
                $"{char.ToLowerInvariant(premium.Principle.ToString()[0])}{premium.Principle.ToString()[1..]}";
            if (!double.IsFinite(price.Value))
            {
                yield return new Warning(
                    "premiumDoesNotExist",
                    double.IsNaN(price.Value)
                        ? $"The {name} premium with loading {premium.Loading} depends on more of the tail "
                            + "than this method gives."
                        : $"The {name} premium with loading {premium.Loading} is infinite: the tail is too heavy for "
                            + "it. Use a smaller loading, a policy limit or another principle.");
            }
        }
    }

    private static Warning? OfMoments(Moments moments, double tailIndex)
    {
        if (double.IsFinite(moments.Skewness))
        {
            return null;
        }

        return tailIndex switch
        {
            <= 1 => new Warning(
                "infiniteMean",
                $"The tail index is {tailIndex:G6}, so the mean is infinite, and with it the variance, TVaR, CTE and "
                + "stop-loss premiums. VaR and probabilities stand. A policy limit makes every figure finite."),
            <= 2 => new Warning(
                "infiniteVariance",
                $"The tail index is {tailIndex:G6}, so the variance and the skewness do not exist."),
            <= 3 =>
                new Warning("infiniteSkewness", $"The tail index is {tailIndex:G6}, so the skewness does not exist."),
            _ when moments.Variance == 0 =>
                new Warning("noVariation", "The outcome is certain, so it has no skewness."),
            _ => new Warning("overflow", "A higher moment is too large to hold in a number, and is null."),
        };
    }
}
