using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Ogive.Calculation.Reserving.Triangles.Methods;

/// <summary>Minimises Σ amount / mean + ln mean, which is convex in the effects, by Newton's method.</summary>
internal sealed class GammaFit
{
    private const int MostIterations = 100;
    private const double LongestStep = 2;

    private readonly Dictionary<int, int> _originEffects;
    private readonly Dictionary<int, int> _columnEffects;
    private readonly HashSet<int> _columnsSeen;
    private readonly Vector<double> _effects;
    private readonly Cholesky<double> _information;

    /// <param name="cells">Increments over one period, none of them negative.</param>
    public GammaFit(IReadOnlyList<Increment> cells, CancellationToken cancellation)
    {
        Increment[] positive = [.. cells.Where(cell => cell.Amount > 0)];
        RefuseUnlessConnected(positive);
        _columnsSeen = [.. cells.Select(cell => cell.To)];
        _originEffects = Numbered(positive.Select(cell => cell.Origin), from: 0);
        _columnEffects = Numbered(positive.Select(cell => cell.To), from: _originEffects.Count);
        Cells = [.. cells.Where(cell => HasEffects(cell.Origin, cell.To))];

        _effects = Minimise(Start(positive), cancellation);
        _information = Curvature(_ => 1);
        int freedom = Cells.Count - (_effects.Count - 1);
        Dispersion = freedom > 0 ? Cells.Sum(cell => Math.Pow(Ratio(cell, _effects) - 1, 2)) / freedom : double.NaN;
    }

    /// <summary>The increments whose mean is not zero.</summary>
    public IReadOnlyList<Increment> Cells { get; }

    /// <summary>Pearson's estimate; NaN without a degree of freedom.</summary>
    public double Dispersion { get; }

    private int Size => _originEffects.Count + _columnEffects.Count;

    public double Mean(int origin, int column) =>
        HasEffects(origin, column) ? Math.Exp(LogMean(origin, column, _effects)) : 0;

    /// <summary>In proportion to a column's means; NaN if it has no increment.</summary>
    public double ShareOf(int column) => _columnEffects.TryGetValue(column, out int effect)
        ? Math.Exp(_effects[effect])
        : _columnsSeen.Contains(column) ? 0 : double.NaN;

    /// <summary>Of the sum of these cells' means, with respect to the effects.</summary>
    public Vector<double> GradientOfSum(IEnumerable<(int Origin, int Column)> cells) => Gathered(cells
        .Where(cell => HasEffects(cell.Origin, cell.Column))
        .Select(cell => (cell.Origin, cell.Column, Mean(cell.Origin, cell.Column))));

    /// <summary>The variance of a function of the effects, by the delta method.</summary>
    public double VarianceAlong(Vector<double> gradient) => Dispersion * (gradient * _information.Solve(gradient));

    private static Dictionary<int, int> Numbered(IEnumerable<int> keys, int from) =>
        keys.Distinct().Index().ToDictionary(key => key.Item, key => from + key.Index);

    private static void RefuseUnlessConnected(Increment[] positive)
    {
        ILookup<int, int> columnsOf = positive.ToLookup(cell => cell.Origin, cell => cell.To);
        List<IGrouping<int, int>> apart = [.. columnsOf.Skip(1)];
        HashSet<int> reached = [.. columnsOf.Take(1).SelectMany(columns => columns)];
        while (apart.FindIndex(reached.Overlaps) is >= 0 and var next)
        {
            reached.UnionWith(apart[next]);
            apart.RemoveAt(next);
        }

        if (positive.Length == 0 || apart.Count > 0)
        {
            throw NoFit();
        }
    }

    private static UnanswerableException NoFit() => new(
        "noFit",
        "Too few increments are above zero to fix the gamma GLM's effects. The family odp, and the method mack, accept "
        + "zeros.");

    private bool HasEffects(int origin, int column) =>
        _originEffects.ContainsKey(origin) && _columnEffects.ContainsKey(column);

    private double LogMean(int origin, int column, Vector<double> effects) =>
        effects[_originEffects[origin]] + effects[_columnEffects[column]];

    private double Ratio(Increment cell, Vector<double> effects) =>
        cell.Amount * Math.Exp(-LogMean(cell.Origin, cell.To, effects));

    private double Loss(Vector<double> effects) =>
        Cells.Sum(cell => Ratio(cell, effects) + LogMean(cell.Origin, cell.To, effects));

    // Least squares on the logarithms, with the zeros taken at the smallest amount.
    private Vector<double> Start(Increment[] positive)
    {
        double least = positive.Min(cell => cell.Amount);
        return Curvature(_ => 1).Solve(
            Gathered(Cells.Select(cell => (cell.Origin, cell.To, Math.Log(Math.Max(least, cell.Amount))))));
    }

    private Vector<double> Minimise(Vector<double> effects, CancellationToken cancellation)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Vector<double> step = Curvature(cell => Math.Clamp(Ratio(cell, effects), 1e-6, 1e4))
                .Solve(Gathered(Cells.Select(cell => (cell.Origin, cell.To, Ratio(cell, effects) - 1))));
            if (step.InfinityNorm() < 1e-10)
            {
                return effects + step;
            }

            // Close to the minimum the loss changes by less than its rounding, and a full step is safe.
            step *= Math.Min(1, LongestStep / step.InfinityNorm());
            double loss = Loss(effects);
            while (step.InfinityNorm() > 1e-3 && !(Loss(effects + step) < loss))
            {
                step /= 2;
            }

            effects += step;
        }

        throw NoFit();
    }

    private Vector<double> Gathered(IEnumerable<(int Origin, int Column, double Value)> cells)
    {
        Vector<double> sums = CreateVector.Dense<double>(Size);
        foreach ((int origin, int column, double value) in cells)
        {
            sums[_originEffects[origin]] += value;
            sums[_columnEffects[column]] += value;
        }

        return sums;
    }

    // Raising the origins and lowering the columns alike changes no mean. The 1 pins the first origin against that.
    private Cholesky<double> Curvature(Func<Increment, double> weightOf)
    {
        Matrix<double> matrix = CreateMatrix.Dense<double>(Size, Size);
        matrix[0, 0] = 1;
        foreach (Increment cell in Cells)
        {
            (int origin, int column, double weight) =
                (_originEffects[cell.Origin], _columnEffects[cell.To], weightOf(cell));
            matrix[origin, origin] += weight;
            matrix[column, column] += weight;
            matrix[origin, column] = matrix[column, origin] = weight;
        }

        return matrix.Cholesky();
    }
}
