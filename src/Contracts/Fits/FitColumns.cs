namespace Ogive.Contracts;

/// <summary>The headers of a file's columns, in any letter case, for a fit of claim sizes or claim counts.</summary>
public sealed record FitColumns
{
    /// <summary>For sizes: the amount of each claim.</summary>
    public string? Amount { get; init; }

    /// <summary>For sizes: whether the claim is known only to be at least its amount.</summary>
    public string? Censored { get; init; }

    /// <summary>
    /// For sizes: the amount at which each claim is censored. Empty, 0 or negative where there is none.
    /// </summary>
    public string? Limit { get; init; }

    /// <summary>For sizes: the amount below which each claim would not be in the file.</summary>
    public string? Truncation { get; init; }

    /// <summary>For counts, from a row for each claim: its date.</summary>
    public string? Date { get; init; }

    /// <summary>For counts, from a row for each period or policy: its number of claims.</summary>
    public string? Count { get; init; }

    /// <summary>For counts: the exposure of each row.</summary>
    public string? Exposure { get; init; }

    /// <summary>For counts: how many periods or policies each row stands for.</summary>
    public string? Weight { get; init; }
}
