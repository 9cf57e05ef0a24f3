namespace Ogive.Contracts;

/// <summary>The time until a given claim, when claims arrive independently at a constant rate.</summary>
public sealed record WaitingTimeRequest
{
    /// <summary>The expected number of claims in one unit of time, above 0.</summary>
    public required double Rate { get; init; }

    /// <summary>Which claim to wait for. Default 1, the first.</summary>
    public int? ClaimNumber { get; init; }

    /// <summary>The figures wanted. Thresholds are times.</summary>
    public MeasuresRequest? Measures { get; init; }
}

/// <summary>The time until a given claim, which is gamma with shape claimNumber and scale 1 / rate.</summary>
public sealed record WaitingTimeAnswer : Answer
{
    /// <summary>The figures, in the rate's unit of time.</summary>
    public required Summary Summary { get; init; }

    /// <summary>The rate that was used.</summary>
    public required double Rate { get; init; }

    /// <summary>The claim that was waited for.</summary>
    public required int ClaimNumber { get; init; }
}
