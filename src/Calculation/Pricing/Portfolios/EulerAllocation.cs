using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Lattices;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.Distributions;

namespace Ogive.Calculation.Pricing.Portfolios;

/// <summary>
/// Each independent line's mean over the worst 1 − α of the total's outcomes, to a tolerance. It is the line's mean
/// less its part in the other outcomes, so no grid needs the far tail.
/// </summary>
internal sealed class EulerAllocation
{
    // A grid costs about four times as much here as the ladder counts for it.
    private const double BudgetSeconds = 1.5;

    private readonly IReadOnlyList<CompoundSum> _lines;
    private readonly IReadOnlyList<double> _levels;
    private readonly double _tolerance;
    private readonly CancellationToken _cancellation;
    private readonly Ladders _ladders;
    private readonly double[] _means;
    private readonly Dictionary<Lattice, double[][]> _bodies = [];

    public EulerAllocation(
        IReadOnlyList<CompoundSum> lines,
        IReadOnlyList<double> levels,
        double tolerance,
        CancellationToken cancellation)
    {
        (_lines, _levels, _tolerance, _cancellation) = (lines, levels, tolerance, cancellation);
        _ladders = new Ladders(new AggregateModel(lines), FourierMethod.Instance, BudgetSeconds, cancellation);
        _means = [.. lines.Select(line => new AggregateModel([line]).Mean)];
    }

    /// <summary>For each level, for each line.</summary>
    public Estimate[][] AtAllLevels()
    {
        var shares = new Estimate[_levels.Count][];
        foreach (int row in Enumerable.Range(0, _levels.Count).OrderByDescending(row => _levels[row]))
        {
            shares[row] = At(row);
        }

        return shares;
    }

    private Estimate[] At(int row)
    {
        double level = _levels[row];
        if (level <= _ladders.Model.ZeroProbability * (1 + 4e-16))
        {
            return [.. _means.Select(mean => new Estimate(mean / (1 - level)))];
        }

        (GridLadder ladder, Reading valueAtRisk, _) = _ladders.Settle(level, _tolerance);
        double x = valueAtRisk.Value;
        while (true)
        {
            // The point that holds an atom also gathers other outcomes from a step around it.
            Func<Func<LatticeSolution, double>, Estimate> extrapolate =
                ladder.HasAtomAt(x) ? ladder.ExtrapolateAtCorner : ladder.Extrapolate;
            Estimate[] bodies = [.. _means.Select((_, line) => extrapolate(grid => Bodies(grid.Lattice)[row][line]))];
            double noise = ladder.Finest.Noise(x);
            bool IsSettled(Estimate body, double mean) =>
                !(body.Error > Math.Max(0.9 * _tolerance * (mean - body.Value), 4 * noise * body.Value));
            if (bodies.Zip(_means, IsSettled).All(settled => settled) || !ladder.TryRefine(x))
            {
                return [.. bodies.Zip(_means, (body, mean) =>
                    1 / (1 - level) * new Estimate(mean - body.Value, body.Error + (noise * body.Value / 4)))];
            }
        }
    }

    private double[][] Bodies(Lattice lattice)
    {
        if (!_bodies.TryGetValue(lattice, out double[][]? bodies))
        {
            _bodies[lattice] = bodies = LineMeans.Below(_lines, _levels, lattice, _cancellation);
        }

        return bodies;
    }
}
