using System.Text.Json.Serialization;

namespace Ogive.Contracts;

/// <summary>Lines of business, whose total and whose shares of its TVaR are wanted.</summary>
public sealed record PortfolioRequest
{
    /// <summary>The lines.</summary>
    public required IReadOnlyList<LineModel> Lines { get; init; }

    /// <summary>A copula on the lines' totals. Without it they are independent, and nothing is simulated.</summary>
    public DependenceModel? Dependence { get; init; }

    /// <summary>The relative error allowed in computed VaR, TVaR and allocations. Default 1e-5.</summary>
    public double? Tolerance { get; init; }

    /// <summary>With a dependence: how many periods to simulate. Default 100,000.</summary>
    public long? Simulations { get; init; }

    /// <summary>With a dependence: the same seed gives the same figures. By default one is chosen.</summary>
    public long? Seed { get; init; }

    /// <summary>The figures wanted of the total and of each line. TVaR is allocated at each level.</summary>
    public MeasuresRequest? Measures { get; init; }
}

/// <summary>One line of business.</summary>
public sealed record LineModel
{
    /// <summary>A name of its own. By default "line 1", "line 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>The number of ground-up losses.</summary>
    public required FrequencyModel Frequency { get; init; }

    /// <summary>The size of each.</summary>
    public required SeverityModel Severity { get; init; }

    /// <summary>Policy terms for each loss.</summary>
    public Coverage? Coverage { get; init; }
}

/// <summary>A copula on the lines' totals.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(GaussianDependence), "gaussian")]
[JsonDerivedType(typeof(StudentDependence), "t")]
[JsonDerivedType(typeof(ClaytonDependence), "clayton")]
[JsonDerivedType(typeof(GumbelDependence), "gumbel")]
public abstract record DependenceModel;

/// <summary>The Gaussian copula, under which the lines' far tails are independent.</summary>
public sealed record GaussianDependence : DependenceModel
{
    /// <summary>Of the normal scores, not of the totals: a matrix in the lines' order, or one number for all.</summary>
    public required NumberOrMatrix Correlation { get; init; }
}

/// <summary>The t copula, which ties both tails together, even at a correlation of 0.</summary>
public sealed record StudentDependence : DependenceModel
{
    /// <summary>Of the t scores, not of the totals: a matrix in the lines' order, or one number for all.</summary>
    public required NumberOrMatrix Correlation { get; init; }

    /// <summary>From 0.5 to 1,000,000. The fewer, the more the tails are tied.</summary>
    public required double DegreesOfFreedom { get; init; }
}

/// <summary>Clayton's copula, which ties good years together more than bad ones.</summary>
public sealed record ClaytonDependence : DependenceModel
{
    /// <summary>From 1e-6 to 1,000. Kendall's tau is theta / (theta + 2).</summary>
    public required double Theta { get; init; }
}

/// <summary>Gumbel's copula, which ties bad years together.</summary>
public sealed record GumbelDependence : DependenceModel
{
    /// <summary>From 1, which is independence, to 1,000. Kendall's tau is 1 − 1 / theta.</summary>
    public required double Theta { get; init; }
}
