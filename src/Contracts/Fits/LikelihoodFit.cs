namespace Ogive.Contracts;

/// <summary>What every maximum-likelihood fit states.</summary>
public abstract record LikelihoodFit
{
    /// <summary>The estimated parameters, with their standard errors.</summary>
    public required IReadOnlyList<ParameterEstimate> Parameters { get; init; }

    /// <summary>The greatest log-likelihood of the family.</summary>
    public required double LogLikelihood { get; init; }

    /// <summary>Akaike's criterion: 2 × parameters − 2 × logLikelihood. Less is better.</summary>
    public required double Aic { get; init; }

    /// <summary>Schwarz's criterion: ln(observations) × parameters − 2 × logLikelihood.</summary>
    public required double Bic { get; init; }
}

/// <summary>One estimated parameter.</summary>
public sealed record ParameterEstimate
{
    /// <summary>Its path in the fitted model, such as sigma or tail.shape.</summary>
    public required string Name { get; init; }

    /// <summary>The estimate.</summary>
    public required double Value { get; init; }

    /// <summary>From the observed information. Null where that theory does not hold, as for a smallest claim.</summary>
    public required double? StandardError { get; init; }
}

/// <summary>A family that has no fit.</summary>
public sealed record FamilyNotFitted
{
    /// <summary>Its name, as in families.</summary>
    public required string Family { get; init; }

    /// <summary>boundary, notConverged, notApplicable or outOfRange.</summary>
    public required string Code { get; init; }

    /// <summary>The reason, for people.</summary>
    public required string Message { get; init; }
}
