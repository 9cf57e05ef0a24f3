using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Pricing.Distortions;
using Ogive.Calculation.RiskMeasures;

namespace Ogive.Calculation.Pricing.Portfolios;

/// <summary>The total of some lines, each line by itself, and each line's Euler share of the total's TVaR.</summary>
/// <param name="Allocations">For each level, for each line: its mean over the worst outcomes of the total.</param>
internal sealed record PortfolioFigures(
    AggregateResult Total, IReadOnlyList<AggregateResult> Lines, IReadOnlyList<Estimate[]> Allocations)
{
    // The work that the lines by themselves may spend together, in estimated seconds.
    private const double LinesBudgetSeconds = 12;
    private const double FewestBeyondAssets = 160;
    private const double NotableMarginError = 1e-3;

    public BookPrice? Price { get; init; }

    /// <summary>Roughly the time that the lines by themselves take.</summary>
    public static double SecondsForLines(IEnumerable<AggregateModel> lines, Measures measures, double tolerance) =>
        Math.Min(
            LinesBudgetSeconds / 3,
            lines.Sum(line => RefinedAggregate.EstimateSeconds(line, tolerance, measures.FigureCount)));

    /// <summary>One of so many lines by itself.</summary>
    public static AggregateResult Alone(
        AggregateModel line, int lines, Measures measures, double tolerance, CancellationToken cancellation)
    {
        double budget = Math.Clamp(LinesBudgetSeconds / lines, 0.3, RefinedAggregate.DefaultBudgetSeconds);
        return AggregateResult.ToTolerance(
            line, measures with { ListsDistribution = false }, tolerance, cancellation, budgetSeconds: budget);
    }

    /// <summary>Independent lines, to a tolerance.</summary>
    public static PortfolioFigures OfIndependent(
        IReadOnlyList<CompoundSum> lines,
        Measures measures,
        double tolerance,
        CancellationToken cancellation,
        PricingBasis? pricing = null)
    {
        RefinedAggregate NewTotal() => new(new AggregateModel(lines), tolerance, cancellation);

        (AggregateResult, Estimate[][], AggregateResult[]) Measure()
        {
            RefinedAggregate distribution = NewTotal();
            Estimate[][] shares =
                new EulerAllocation(distribution, lines, measures.Levels, tolerance, cancellation).AtAllLevels();
            return (
                AggregateResult.Of(distribution, measures, cancellation),
                shares,
                [.. lines.Select(line => Alone(new([line]), lines.Count, measures, tolerance, cancellation))]);
        }

        // The price mostly needs grids far in the tail, which nothing else does, so it has its own, on another core.
        ((AggregateResult total, Estimate[][] allocations, AggregateResult[] alone), BookPrice? price) = pricing is null
            ? (Measure(), null)
            : Cores.Both(Measure, new GridPricing(NewTotal(), lines, pricing, tolerance, cancellation).Price);

        PartsCheck.Require(total, alone, areAll: true, tolerance);
        PartsCheck.RequireAllocations(total, alone, allocations, tolerance);
        PortfolioFigures figures = new(total, alone, AddingUp(total, allocations)) { Price = price };
        double worst = figures.Allocations.Concat(price?.Prices.Select(one => one.Lines) ?? [])
            .SelectMany(shares => shares).Select(share => share.RelativeError).Where(double.IsFinite).Append(0).Max();
        return worst <= tolerance ? figures : figures.With(new Warning(
            "allocationToleranceNotMet",
            $"An allocation has a relative error of up to {worst:G2}, above the tolerance of {tolerance:G2}: finer "
            + "grids were beyond the budget, or lost to rounding. The allocations still add up."));
    }

    /// <summary>A total whose allocations are simulated. The error of each is then its standard error.</summary>
    public static PortfolioFigures OfSimulated(
        AggregateResult total,
        IReadOnlyList<AggregateResult> lines,
        SimulatedPortfolio simulated,
        (PricingBasis Basis, BookPrice Price)? priced = null)
    {
        PortfolioFigures figures = new(total, lines, AddingUp(total, simulated.Allocations)) { Price = priced?.Price };
        if ((1 - priced?.Basis.AssetLevel) * simulated.Total.Outcomes is < FewestBeyondAssets and var few)
        {
            figures = figures.With(new Warning(
                "fewOutcomesInTail",
                $"Only {few:G2} simulated periods lie beyond pricing.assetLevel, so the simulated prices are rough, "
                + "and their standard errors too low. Simulate more."));
        }

        if (simulated.Total.TailIndex is > 1 and <= 2)
        {
            figures = figures.With(new Warning(
                "noStandardError", "The allocation of a line with an infinite variance has no standard error."));
        }

        return simulated.MarginError <= NotableMarginError ? figures : figures.With(new Warning(
            "marginsNotResolved",
            $"The lines' totals were drawn from quantiles with a relative error of up to {simulated.MarginError:G2}, "
            + "which the standard errors leave out."));
    }

    private static Estimate[][] AddingUp(AggregateResult total, IEnumerable<Estimate[]> allocations) =>
        [.. allocations.Zip(total.Summary.Levels, (shares, row) => Shares.AddingUpTo(row.TailValueAtRisk, shares))];

    private PortfolioFigures With(Warning warning) => this with
    {
        Total = Total with
        {
            Summary = Total.Summary with { Warnings = [.. Total.Summary.Warnings, warning.About("lines")] },
        },
    };
}
