using Ogive.Calculation.Distributions.Frequencies;

namespace Ogive.Calculation.Fitting.Frequencies;

/// <summary>
/// Fits claim counts by maximum likelihood. Exposure multiplies the Poisson mean and every beta, as the offset of a
/// regression does, and is the binomial's number of trials.
/// </summary>
/// <param name="targetExposure">The exposure for which parameters are stated.</param>
public sealed class FrequencyFitter(CountSample counts, double targetExposure = 1)
{
    private const int Fineness = 128;
    private const double Rounding = 1e-9;

    /// <param name="zeroModified">Whether no claim has a probability of its own, the same at every exposure.</param>
    public Attempt<FittedFrequency> Fit(FrequencyFamily family, bool zeroModified, CancellationToken cancellation)
    {
        if (counts.Claims == 0 && (zeroModified || family != FrequencyFamily.Poisson))
        {
            return Unfitted.NotApplicable("It needs at least one claim.");
        }

        // The likelihood of a zero-modified family splits: the share of zeros, and the other counts given a claim.
        return zeroModified
            ? FitTo(counts.WithoutZeros(), family, givenClaim: true, cancellation)
                .Then<FittedFrequency>(fit => WithZeros(fit))
            : FitTo(counts, family, givenClaim: false, cancellation);
    }

    private Attempt<FittedFrequency> FitTo(
        CountSample sample, FrequencyFamily family, bool givenClaim, CancellationToken cancellation) => family switch
        {
            FrequencyFamily.Poisson when !givenClaim => FitPoisson(),
            FrequencyFamily.Binomial => BinomialFit.To(sample, givenClaim, targetExposure, cancellation),
            FrequencyFamily.Logarithmic when sample.Zeros > 0 =>
                Unfitted.NotApplicable("It has no zeros. Use zeroModifiedLogarithmic."),
            _ when sample.Largest == 1 && (givenClaim || family == FrequencyFamily.Logarithmic) =>
                Unfitted.Boundary("No count is above 1."),
            _ => Search(sample, family, givenClaim, cancellation),
        };

    private FittedFrequency FitPoisson()
    {
        Parameter mean = new(
            "mean", counts.Rate * targetExposure, Math.Sqrt(counts.Claims) / counts.Exposure * targetExposure);
        return Scored(
            counts, exposure => new Poisson(counts.Rate * exposure), counts.Claims > 0 ? mean : new("mean", 0));
    }

    private Attempt<FittedFrequency> Search(
        CountSample sample, FrequencyFamily family, bool givenClaim, CancellationToken cancellation)
    {
        CountSample condensed = sample.Condensed(Fineness);
        double withClaims = sample.Observations - sample.Zeros;
        double[][] starts = family == FrequencyFamily.NegativeBinomial
            ? [.. StartingSizes(sample).Select(size => new[] { 0, Math.Log(size) })]
            : [[0]];
        Summit summit = starts
            .Select(start => LikelihoodSearch.Maximise(
                point => condensed.LogLikelihood(Model(point)) / withClaims, start, cancellation))
            .MaxBy(end => end.Value + (end.Failure is null ? Rounding : 0))!;
        return summit.Failure switch
        {
            null => Scored(
                sample,
                Model(summit.Point),
                summit.Estimates(
                    point => Parameters(family, Build(family, sample.Rate * targetExposure, point)), withClaims)),
            FitFailure.Boundary => Unfitted.Boundary(family != FrequencyFamily.NegativeBinomial ? ""
                : summit.Point[1] > 0 ? "It turns into the Poisson: the variance is not above the mean."
                : "It turns into the logarithmic as its size goes to 0."),
            _ => Unfitted.NotConverged,
        };

        Func<double, Frequency> Model(double[] point) => givenClaim
            ? exposure => new ZeroModified(Build(family, sample.Rate * exposure, point), 0)
            : exposure => Build(family, sample.Rate * exposure, point);
    }

    // Unequal exposures can give two peaks: a large size that suits the large exposures, and a small one for the rest.
    private static double[] StartingSizes(CountSample sample)
    {
        double excess = sample.DispersionIndex > 1.01 ? sample.DispersionIndex - 1 : 0.01;
        double byMoments = sample.Claims / sample.Observations / excess;
        return sample.HasEqualExposures ? [byMoments] : [byMoments, 1, sample.Largest];
    }

    private static Frequency Build(FrequencyFamily family, double crudeMean, double[] point)
    {
        double mean = crudeMean * Math.Exp(point[0]);
        return family switch
        {
            FrequencyFamily.Poisson => new Poisson(mean),
            FrequencyFamily.Geometric => new NegativeBinomial(1, mean),
            FrequencyFamily.Logarithmic => new Logarithmic(mean),
            _ => new NegativeBinomial(Math.Exp(point[1]), mean / Math.Exp(point[1])),
        };
    }

    private static Parameter[] Parameters(FrequencyFamily family, Frequency frequency) => frequency switch
    {
        NegativeBinomial f when family == FrequencyFamily.Geometric => [new("beta", f.Beta)],
        NegativeBinomial f => [new("size", f.Size), new("beta", f.Beta)],
        Logarithmic f => [new("beta", f.Beta)],
        _ => [new("mean", frequency.Mean)],
    };

    private FittedFrequency WithZeros(FittedFrequency givenClaim)
    {
        double share = counts.Zeros / counts.Observations;
        double error = share > 0 ? Math.Sqrt(share * (1 - share) / counts.Observations) : double.NaN;
        return Scored(
            counts,
            exposure => new ZeroModified(((ZeroModified)givenClaim.AtExposure(exposure)).Original, share),
            [.. givenClaim.Parameters, new("zeroProbability", share, error)]);
    }

    internal static FittedFrequency Scored(
        CountSample sample, Func<double, Frequency> model, params Parameter[] parameters) =>
        new(model, parameters, new Score(sample.LogLikelihood(model), parameters.Length, sample.Observations));
}
