namespace Ogive.Contracts;

/// <summary>How many of one portfolio's claims lie above the largest claim of another, independent one.</summary>
public sealed record ExceedancesRequest
{
    /// <summary>The portfolio whose largest claim is the mark. If it has no claim, the mark is 0.</summary>
    public required ClaimBookModel Reference { get; init; }

    /// <summary>The portfolio whose claims strictly above the mark are counted.</summary>
    public required ClaimBookModel Candidate { get; init; }

    /// <summary>
    /// How many independent periods both frequencies run for. Default 1. It may be a fraction where both are Poisson,
    /// negative binomial or geometric.
    /// </summary>
    public double? Periods { get; init; }

    /// <summary>Default analytic.</summary>
    public ExceedanceMethod? Method { get; init; }

    /// <summary>The last count whose probability is listed. By default the list holds the bulk, up to 100.</summary>
    public int? MaxCount { get; init; }

    /// <summary>For monteCarlo: how many times to simulate. Default 100,000.</summary>
    public long? Simulations { get; init; }

    /// <summary>For monteCarlo: the same seed gives the same figures. By default one is chosen and returned.</summary>
    public long? Seed { get; init; }
}

/// <summary>One portfolio's claims.</summary>
public sealed record ClaimBookModel
{
    /// <summary>The number of claims in one period.</summary>
    public required FrequencyModel Frequency { get; init; }

    /// <summary>The size of each.</summary>
    public required SeverityModel Severity { get; init; }

    /// <summary>A copula on the sizes of all its claims, over all periods. Without it they are independent.</summary>
    public ClaimDependence? Dependence { get; init; }
}

/// <summary>A copula that makes a portfolio's claims exchangeable.</summary>
public sealed record ClaimDependence
{
    /// <summary>The family.</summary>
    public required ClaimCopula Type { get; init; }

    /// <summary>From 1e-6 to 100, or 0 for independence. Kendall's tau is theta / (theta + 2).</summary>
    public required double Theta { get; init; }
}

/// <summary>A copula for any number of claims.</summary>
public enum ClaimCopula
{
    /// <summary>Clayton's, which ties small claims together more than large ones.</summary>
    Clayton,
}

/// <summary>How the exceedances are computed.</summary>
public enum ExceedanceMethod
{
    /// <summary>By integration over the reference's largest claim.</summary>
    Analytic,

    /// <summary>By simulation, with standard errors.</summary>
    MonteCarlo,
}

/// <summary>The distribution of the number of exceedances.</summary>
public record ExceedancesAnswer : Answer
{
    /// <summary>The expected number.</summary>
    public required double Mean { get; init; }

    /// <summary>The standard error of a simulated mean.</summary>
    public double? MeanStandardError { get; init; }

    /// <summary>The variance.</summary>
    public required double Variance { get; init; }

    /// <summary>The standard error of a simulated variance.</summary>
    public double? VarianceStandardError { get; init; }

    /// <summary>The probabilities of 0 exceedances, of 1, and so on.</summary>
    public required IReadOnlyList<double> Probabilities { get; init; }

    /// <summary>The standard error of each simulated probability.</summary>
    public IReadOnlyList<double>? ProbabilityStandardErrors { get; init; }

    /// <summary>The probability of more exceedances than are listed.</summary>
    public required double ProbabilityBeyond { get; init; }

    /// <summary>
    /// For analytic: a cautious estimate of the worst relative error of a figure. That of a probability below 1e-6 is
    /// relative to 1e-6.
    /// </summary>
    public double? RelativeError { get; init; }

    /// <summary>The method that was used.</summary>
    public required ExceedanceMethod Method { get; init; }

    /// <summary>The number of periods.</summary>
    public required double Periods { get; init; }

    /// <summary>The number of simulations.</summary>
    public long? Simulations { get; init; }

    /// <summary>The seed of the simulation.</summary>
    public long? Seed { get; init; }

    /// <summary>The reference for one period, in its families' own parameters.</summary>
    public required ClaimBookModel Reference { get; init; }

    /// <summary>The candidate for one period, in its families' own parameters.</summary>
    public required ClaimBookModel Candidate { get; init; }
}
