using Ogive.Calculation.Distributions.Severities;

namespace Ogive.Calculation.Fitting.Severities;

/// <summary>The two functions of a severity that a likelihood needs.</summary>
internal sealed record ClaimLaw(Func<double, double> LogDensity, Func<double, double> LogSurvival)
{
    public static ClaimLaw Of(ContinuousSeverity severity) => new(severity.LogDensity, severity.LogSurvival);

    /// <summary>The law of <see cref="Mixture.Spliced"/>, for a tail that starts at the threshold.</summary>
    public static ClaimLaw Spliced(ContinuousSeverity body, ClaimLaw tail, double threshold, double tailProbability)
    {
        double bodyFactor = (1 - tailProbability) / body.Cdf(threshold);
        double logBodyFactor = Math.Log(bodyFactor);
        double logTail = Math.Log(tailProbability);
        return new ClaimLaw(
            x => x <= threshold ? logBodyFactor + body.LogDensity(x) : logTail + tail.LogDensity(x),
            x => x <= threshold
                ? Math.Log(tailProbability + (bodyFactor * body.ProbabilityBetween(x, threshold)))
                : logTail + tail.LogSurvival(x));
    }
}
