namespace Ogive.Contracts;

/// <summary>How an uploaded file was read.</summary>
public sealed record InputReport
{
    /// <summary>csv or xlsx.</summary>
    public required string Format { get; init; }
}
