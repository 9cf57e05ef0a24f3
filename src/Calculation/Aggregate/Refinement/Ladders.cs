using Ogive.Calculation.Aggregate.Lattices;

namespace Ogive.Calculation.Aggregate.Refinement;

/// <summary>Finds the ladder of grids that a figure needs, and keeps the last one for the next figure.</summary>
internal sealed class Ladders(
    AggregateModel model, ILatticeMethod method, double budgetSeconds, CancellationToken cancellation)
{
    // A grid that reaches this many times further than a point is too coarse to be worth refining for it.
    private const double UsefulRange = 6;

    private GridLadder? _ladder;

    public AggregateModel Model => model;

    public GridSolver Solver { get; } = new(model, method, budgetSeconds, cancellation);

    /// <summary>A ladder refined until the VaR and the TVaR at a level meet a tolerance, or the budget ends.</summary>
    public (GridLadder Ladder, Reading ValueAtRisk, Reading TailValueAtRisk) Settle(double level, double tolerance)
    {
        var demand = Demand.For(level, tolerance);
        GridLadder ladder = _ladder is { } last && last.Demand.Serves(demand)
            && IsUseful(last, last.Finest.Quantile(level))
            ? last
            : NewLadder(Solver.Locate(level, demand), demand);
        for (int rebuilds = 0; rebuilds < 100;)
        {
            Reading valueAtRisk = ladder.Quantile(level, tolerance);
            double x = valueAtRisk.Value;
            if (double.IsNaN(x) || (x < ladder.Reach / 64 && !ladder.Finest.IsDiscrete))
            {
                // The pilot was too coarse to see where the quantile lies.
                ladder = NewLadder(double.IsNaN(x) ? 1.5 * ladder.Reach : (4 * x) + (8 * ladder.Finest.Step), demand);
                rebuilds++;
                continue;
            }

            Reading tail = ladder.TailValueAtRisk(level, model.Mean);
            if ((valueAtRisk.IsSettled(tolerance * x) && tail.IsSettled(tolerance * tail.Value))
                || !ladder.TryRefine(x + Math.Abs(x - ladder.Previous.Quantile(level))))
            {
                return (ladder, valueAtRisk, tail);
            }
        }

        throw new UnanswerableException(
            "outOfRange", $"No grid holds the quantile at level {level}. Ask for a less extreme level.");
    }

    /// <summary>A ladder that covers an amount, and is of its scale.</summary>
    public GridLadder To(double x, Demand demand) =>
        _ladder is { } last && last.Demand.Serves(demand) && IsUseful(last, x) ? last : NewLadder(1.02 * x, demand);

    /// <summary>The cdf to a digit or two, which says what a ladder for that amount must withstand.</summary>
    public double RoughCdf(double x) =>
        (_ladder is { } last && IsUseful(last, x) ? last.Finest : Solver.Pilot(x, new Demand(8, 30))).Cdf(x);

    private static bool IsUseful(GridLadder ladder, double x) =>
        x <= ladder.Reach && (x >= ladder.Reach / UsefulRange || ladder.Finest.IsDiscrete);

    private GridLadder NewLadder(double reach, Demand demand)
    {
        // Let go of the old grids before making the new ones.
        _ladder = null;
        return _ladder = new GridLadder(Solver, reach, demand);
    }
}
