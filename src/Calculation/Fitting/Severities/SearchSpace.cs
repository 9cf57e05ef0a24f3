using Ogive.Calculation.Distributions.Severities;
using static System.Math;

namespace Ogive.Calculation.Fitting.Severities;

/// <summary>
/// A family in coordinates that suit the search: unbounded, of order 1, and such that the ridges along which it turns
/// into another family are nearly straight.
/// </summary>
/// <param name="At">The severity at a point, for claims whose geometric mean is the second argument.</param>
/// <param name="Edges">What the family turns into at its boundaries.</param>
/// <param name="Starts">The later ones are as a rule tried only where the first finds no maximum.</param>
internal sealed record SearchSpace(
    Func<double[], double, ContinuousSeverity> At, string Edges, params double[][] Starts)
{
    // The incomplete gamma function takes time in proportion to the root of its shape.
    private const double LargestGammaShape = 1e5;

    private const string PowerLaw =
        "Under truncation this happens where the claims follow a power law: see the Pareto fits.";

    /// <summary>Whether every start is tried, because small samples often have several peaks.</summary>
    public bool HasSeveralPeaks { get; init; }

    /// <param name="claims">In units of their geometric mean.</param>
    /// <param name="location">Where a generalised Pareto distribution starts, in the claims' own currency.</param>
    public static SearchSpace Of(SeverityFamily family, ClaimSample claims, double location, double claimUnit)
    {
        WeightedValues exact = claims.Exact;
        double spread = Spread(claims);
        double mean = exact.Sum(x => x) / exact.Total;
        double inverseMean = exact.Sum(x => 1 / x) / exact.Total;
        double narrow = Min(1, spread);
        return family switch
        {
            SeverityFamily.Exponential => new((p, unit) => new Exponential(unit * mean * Exp(p[0])), "", [0.0]),
            SeverityFamily.Gamma => new(
                (p, unit) => new Gamma(GammaShape(p[0]), unit * mean * Exp(narrow * p[1]) / (1 + Exp(p[0]))),
                "Under truncation its shape goes to 0 where the tail is too heavy for it.",
                GammaStart(mean, narrow)),
            SeverityFamily.InverseGamma => new(
                (p, unit) => new InverseGamma(GammaShape(p[0]), unit / inverseMean * Exp(p[0] + (narrow * p[1]))),
                PowerLaw,
                [GammaStart(inverseMean, narrow)[0], 0]),
            SeverityFamily.Lognormal => new(
                (p, unit) => new Lognormal(Log(unit) + (spread * p[1] * Exp(2 * p[0])), spread * Exp(p[0])),
                PowerLaw,
                [0.0, 0]),
            SeverityFamily.Weibull => new(
                (p, unit) => new Weibull(Exp(p[0]) / spread, unit * Exp(spread * (p[0] - p[1]) / Exp(p[0]))),
                PowerLaw,
                [0.0, -0.5],
                [-2.0, -2]),
            SeverityFamily.Loglogistic => new(
                (p, unit) => new Loglogistic(Exp(p[0]) / spread, unit * Exp(spread * p[1])), PowerLaw, [0.6, 0]),
            SeverityFamily.Pareto => new(
                (p, unit) => new Pareto(Exp(p[0]), unit * Exp(p[0] + p[1])),
                "It turns into the exponential for a light tail, and under truncation into singleParameterPareto.",
                [0.5, 0],
                [-1.5, -spread]),
            SeverityFamily.Burr => new(
                (p, unit) => BurrAt(Exp(p[0]), Exp(p[1]) / spread, unit * Exp(spread * p[2])),
                "It turns into weibull as shape1 grows, and into singleParameterPareto as shape2 does.",
                [0, 0.6, -0.4],
                [-1.5, 1.5, -1],
                [2, 0.2, 0.3])
            { HasSeveralPeaks = true },
            SeverityFamily.InverseGaussian => new(
                (p, unit) => new InverseGaussian(unit * mean * Exp(narrow * p[0]), unit * Exp(p[1])),
                "Its mean grows without limit, or its shape goes to 0, where the tail is too heavy for it.",
                [0, -Log(Max(1e-13, inverseMean - (1 / mean)))]),
            SeverityFamily.GeneralizedPareto => GeneralizedParetoSpace(exact, location, claimUnit),
            _ => throw new ArgumentOutOfRangeException(nameof(family), family, "The family is not found by a search."),
        };
    }

    /// <summary>The standard deviation of the logarithms of claims that are in units of their geometric mean.</summary>
    public static double Spread(ClaimSample claims) =>
        Sqrt(claims.Exact.Sum(x => Log(x) * Log(x)) / claims.Exact.Total);

    /// <summary>The least spread at which a family can be computed.</summary>
    public static double LeastSpread(SeverityFamily family) => family switch
    {
        SeverityFamily.Exponential => 0,
        SeverityFamily.Gamma or SeverityFamily.InverseGamma => 1.5 / Sqrt(LargestGammaShape),
        _ => 1e-6,
    };

    /// <summary>The parameters that a fit estimates, under their names in a request.</summary>
    public static Parameter[] Parameters(ContinuousSeverity severity) => severity switch
    {
        Exponential s => [new("scale", s.Scale)],
        Gamma s => [new("shape", s.Shape), new("scale", s.Scale)],
        InverseGamma s => [new("shape", s.Shape), new("scale", s.Scale)],
        Lognormal s => [new("mu", s.Mu), new("sigma", s.Sigma)],
        Weibull s => [new("shape", s.Shape), new("scale", s.Scale)],
        Loglogistic s => [new("shape", s.Shape), new("scale", s.Scale)],
        Pareto s => [new("shape", s.Shape), new("scale", s.Scale)],
        Burr s => [new("shape1", s.Shape1), new("shape2", s.Shape2), new("scale", s.Scale)],
        InverseGaussian s => [new("mean", s.Mean), new("shape", s.Shape)],
        GeneralizedPareto s => [new("shape", s.Index), new("scale", s.Spread)],
        _ => throw new ArgumentException($"{severity.GetType().Name} is not fitted.", nameof(severity)),
    };

    // The shape is near 1 / (2 ln(mean / geometric mean)), and the second coordinate then keeps the mean.
    private static double[] GammaStart(double mean, double narrow)
    {
        double shape = 0.55 / Max(1e-13, Log(mean));
        return [Log(shape), Log(1 + (1 / shape)) / narrow];
    }

    private static double GammaShape(double log) => Exp(log) <= LargestGammaShape ? Exp(log) : double.PositiveInfinity;

    private static Burr BurrAt(double shape1, double shape2, double size) =>
        new(shape1, shape2, size * Pow(1 + shape1, 1 / shape2));

    // Below a shape of −1 the likelihood is unbounded, so the search stays above it.
    private static SearchSpace GeneralizedParetoSpace(WeightedValues exact, double location, double claimUnit)
    {
        double start = location / claimUnit;
        double least = 1e-3 * exact.Sum(x => x - start) / exact.Total;
        double typicalExcess = Exp(exact.Sum(x => Log(x > start ? x - start : least)) / exact.Total);
        return new SearchSpace(
            (p, unit) =>
                new GeneralizedPareto(Exp(p[0]) - 1, unit * typicalExcess * Exp(p[1]), location / (claimUnit / unit)),
            "Its shape goes to −1 where the claims end abruptly or have their mode away from its start.",
            [0.2, 0.3],
            [1.5, -2]);
    }
}
