namespace Ogive.Contracts;

/// <summary>One claim and its payments.</summary>
public sealed record ClaimRecord
{
    /// <summary>Its name, which no other claim has. Default: its place in the list, from 1.</summary>
    public string? Id { get; init; }

    /// <summary>When the loss happened. With it, the claims not yet reported are estimated too.</summary>
    public TimePoint? Occurred { get; init; }

    /// <summary>When it was reported.</summary>
    public required TimePoint Reported { get; init; }

    /// <summary>When it was closed. Absent on an open claim.</summary>
    public TimePoint? Settled { get; init; }

    /// <summary>What was known of it when it was reported, such as its type: text or numbers, by name.</summary>
    public IReadOnlyDictionary<string, string>? Covariates { get; init; }

    /// <summary>Its payments, in any order.</summary>
    public IReadOnlyList<PaymentRecord>? Payments { get; init; }
}

/// <summary>One payment.</summary>
public sealed record PaymentRecord
{
    /// <summary>When it was made.</summary>
    public required TimePoint Time { get; init; }

    /// <summary>The amount of this payment alone. A recovery is negative.</summary>
    public required double Amount { get; init; }
}

/// <summary>The headers of a file with a row for each payment.</summary>
public sealed record ClaimFileColumns
{
    /// <summary>The claim's id. Without it, each row is a claim.</summary>
    public string? Claim { get; init; }

    /// <summary>When the loss happened.</summary>
    public string? Occurred { get; init; }

    /// <summary>When the claim was reported.</summary>
    public string? Reported { get; init; }

    /// <summary>When the claim was closed; empty while it is open.</summary>
    public string? Settled { get; init; }

    /// <summary>When the payment was made. Without it, a claim is paid when it is settled.</summary>
    public string? Time { get; init; }

    /// <summary>The payment.</summary>
    public string? Amount { get; init; }
}
