using Ogive.Calculation.Distributions.Frequencies;

namespace Ogive.Calculation.Fitting.Frequencies;

public enum FrequencyFamily
{
    Poisson,
    NegativeBinomial,
    Binomial,
    Geometric,
    Logarithmic,
}

/// <summary>A fitted claim count.</summary>
/// <param name="AtExposure">The count for any exposure.</param>
/// <param name="Parameters">Those of the count for the exposure that the fitter was given.</param>
public sealed record FittedFrequency(
    Func<double, Frequency> AtExposure, IReadOnlyList<Parameter> Parameters, Score Score);
