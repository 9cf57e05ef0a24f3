namespace Ogive.Contracts;

/// <summary>The measures and probabilities of a claim count.</summary>
public sealed record FrequencyRequest
{
    /// <summary>The count.</summary>
    public required FrequencyModel Frequency { get; init; }

    /// <summary>The figures wanted.</summary>
    public MeasuresRequest? Measures { get; init; }

    /// <summary>The last count whose probability is listed. By default, where less than 1e-9 is left.</summary>
    public int? MaxCount { get; init; }
}

/// <summary>The measures and probabilities of a claim count, from closed forms.</summary>
public sealed record FrequencyAnswer : Answer
{
    /// <summary>The figures.</summary>
    public required Summary Summary { get; init; }

    /// <summary>P(N = 0), P(N = 1) and so on, up to maxCount.</summary>
    public required IReadOnlyList<double> Probabilities { get; init; }

    /// <summary>Variance over mean: 1 for a Poisson count, and more where claims cluster.</summary>
    public required double? DispersionIndex { get; init; }

    /// <summary>The count's place in Panjer's class, or null if it is outside it.</summary>
    public required PanjerClass? Panjer { get; init; }

    /// <summary>The frequency in its family's own parameters.</summary>
    public required FrequencyModel Frequency { get; init; }
}

/// <summary>
/// p(k) = (a + b / k) × p(k − 1), from k = 1, or from k = 2 if the count is zero-modified or logarithmic.
/// </summary>
public sealed record PanjerClass
{
    /// <summary>0 for a Poisson count, above 0 for a negative binomial, and below 0 for a binomial.</summary>
    public required double A { get; init; }

    /// <summary>For a Poisson count, its mean.</summary>
    public required double B { get; init; }
}
