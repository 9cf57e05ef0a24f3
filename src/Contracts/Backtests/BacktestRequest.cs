namespace Ogive.Contracts;

/// <summary>Reserving methods run at past valuations, and compared with what then happened.</summary>
public sealed record BacktestRequest : IFileRequest<BacktestColumns>
{
    /// <summary>The triangle as it stands today. Beside a file, it holds only cumulative and periodsPerYear.</summary>
    public TriangleData? Triangle { get; init; }

    /// <summary>
    /// For a triangle, each is a number of diagonals to drop; or, where the origins are calendar periods, the last
    /// period to keep, such as 2021, 2021Q3 or 2021-12-31. Default 1, 2 and 3, as far as the triangle allows.
    /// </summary>
    public IReadOnlyList<string>? Valuations { get; init; }

    /// <summary>The methods to compare, each a name such as "mack" or an object. Default the chain ladder.</summary>
    public IReadOnlyList<BacktestMethod>? Methods { get; init; }

    /// <summary>With a file: the headers of its columns, where they are not recognised.</summary>
    public BacktestColumns? Columns { get; init; }

    /// <summary>With a file: how to read it, where that is in doubt.</summary>
    public FileSettings? File { get; init; }
}

/// <summary>The headers of the file, in any letter case.</summary>
public sealed record BacktestColumns : TriangleHeaders;

/// <summary>A method to test, with the options that it takes on its own route.</summary>
public sealed record BacktestMethod : TriangleOptions
{
    /// <summary>The method.</summary>
    public required BacktestMethodType Type { get; init; }

    /// <summary>What the answer calls it. By default its type, numbered if that occurs twice.</summary>
    public string? Name { get; init; }
}

/// <summary>The methods that can be tested.</summary>
public enum BacktestMethodType
{
    /// <summary>The chain ladder.</summary>
    ChainLadder,

    /// <summary>For a triangle: Mack's model, which predicts as the chain ladder does.</summary>
    Mack,

    /// <summary>For a triangle: the mean of the over-dispersed Poisson bootstrap.</summary>
    Bootstrap,

    /// <summary>A log-link GLM.</summary>
    Glm,

    /// <summary>For a triangle: the undeveloped share of premium × loss ratio.</summary>
    BornhuetterFerguson,

    /// <summary>For a triangle: two iterations of Bornhuetter–Ferguson.</summary>
    Benktander,

    /// <summary>For a triangle: Bornhuetter–Ferguson at an estimated loss ratio.</summary>
    CapeCod,

    /// <summary>For a triangle: Taylor's separation method.</summary>
    Separation,

    /// <summary>For a triangle: Clark's growth curve.</summary>
    Clark,

    /// <summary>For a triangle: the Munich chain ladder.</summary>
    Munich,
}
