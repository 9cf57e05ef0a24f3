namespace Ogive.Contracts;

/// <summary>The measures of one claim.</summary>
public sealed record SeverityRequest
{
    /// <summary>The ground-up loss.</summary>
    public required SeverityModel Severity { get; init; }

    /// <summary>Policy terms. With them, the measures are those of the payment on a loss.</summary>
    public Coverage? Coverage { get; init; }

    /// <summary>The figures wanted.</summary>
    public MeasuresRequest? Measures { get; init; }
}

/// <summary>The measures of one claim, from closed forms.</summary>
public sealed record SeverityAnswer : Answer
{
    /// <summary>The figures.</summary>
    public required Summary Summary { get; init; }

    /// <summary>The severity in its family's own parameters.</summary>
    public required SeverityModel Severity { get; init; }

    /// <summary>The policy terms that were applied.</summary>
    public Coverage? Coverage { get; init; }
}
