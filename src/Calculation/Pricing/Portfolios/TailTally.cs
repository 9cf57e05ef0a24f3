using System.Numerics.Tensors;
using Ogive.Calculation.Distributions;

namespace Ogive.Calculation.Pricing.Portfolios;

/// <summary>
/// The lines' sums over the worst periods of a simulation, in memory that does not grow with it. The VaR is not known
/// until the end, so periods near it are kept in small groups, those sure to lie above it in one, and the rest dropped.
/// </summary>
internal sealed class TailTally(double level, int lines)
{
    private const int Groups = 48;

    // The VaR of all periods lies within this many standard deviations of its rank among some of them.
    private const double Deviations = 6;

    // A group is a row of its total, its number of periods, each line's sum and each line's sum of squares.
    private const int Total = 0;
    private const int Weight = 1;
    private const int Sums = 2;

    // The total of the group that is sure to lie above the VaR.
    private const double Above = double.MaxValue;

    private List<double[]> _groups = [];
    private double _periods;

    /// <summary>The numbers in one group.</summary>
    public int Width => Sums + (2 * lines);

    /// <summary>The groups of one chunk, end to end.</summary>
    /// <param name="totals">In rising order.</param>
    /// <param name="linesOf">The lines' amounts in the period at a place in that order.</param>
    public double[] Pack(double[] totals, Func<int, ReadOnlyMemory<double>> linesOf) =>
    [
        .. Pool(totals.Length, totals.Length, i => (totals[^(i + 1)], 1), (i, group) =>
        {
            ReadOnlySpan<double> amounts = linesOf(totals.Length - 1 - i).Span;
            Span<double> sums = group.AsSpan(Sums, lines);
            Span<double> squares = group.AsSpan(Sums + lines);
            TensorPrimitives.Add(sums, amounts, sums);
            TensorPrimitives.MultiplyAdd(amounts, amounts, squares, squares);
        }).SelectMany(group => group),
    ];

    /// <summary>Adds what <see cref="Pack"/> gave for a chunk of this many periods.</summary>
    public void Add(ReadOnlySpan<double> packed, int periods)
    {
        _periods += periods;
        double[][] all = [.. _groups.Concat(packed.ToArray().Chunk(Width)).OrderByDescending(group => group[Total])];
        _groups = all.Length < 4 * Groups ? [.. all] : Pool(
            all.Length,
            _periods,
            i => (all[i][Total], all[i][Weight]),
            (i, group) => TensorPrimitives.Add(group.AsSpan(Sums), all[i].AsSpan(Sums), group.AsSpan(Sums)));
    }

    /// <summary>Each line's mean over the worst periods, and its standard error. Equal totals count alike.</summary>
    public Estimate[] Allocations()
    {
        double wanted = (1 - level) * _periods;
        double[] tail = new double[Width];
        double[] border = new double[Width];
        double rank = 0;
        foreach (IGrouping<double, double[]> equal in _groups.GroupBy(group => group[Total]))
        {
            double weight = equal.Sum(group => group[Weight]);
            double share = Math.Clamp((wanted - rank) / weight, 0, 1);
            bool isNear = Math.Abs(rank + (weight / 2) - wanted) <= (weight / 2) + (Margin(_periods) / 3);
            foreach (double[] group in equal)
            {
                Accumulate(tail, group, share);
                Accumulate(border, group, isNear ? 1 : 0);
            }

            rank += weight;
        }

        // A period's influence is its line's excess over that line's mean at the VaR, if it lies in the tail.
        return [.. Enumerable.Range(Sums, lines).Select(i =>
        {
            double atBorder = border[Weight] > 0 ? border[i] / border[Weight] : 0;
            double excess = tail[i] - (tail[Weight] * atBorder);
            double squares = tail[i + lines] - (atBorder * (tail[i] + excess));
            double error = Math.Sqrt(Math.Max(0, squares - (excess * excess / _periods)));
            return 1 / tail[Weight] * new Estimate(tail[i], error);
        })];
    }

    private static void Accumulate(double[] sum, double[] group, double share) =>
        TensorPrimitives.MultiplyAdd(group.AsSpan(Weight), share, sum.AsSpan(Weight), sum.AsSpan(Weight));

    private double Margin(double periods) => Deviations * (1 + Math.Sqrt(periods * level * (1 - level)));

    // From items in falling order of their totals. Equal totals stay together, and many of them stay by themselves.
    private List<double[]> Pool(
        int count, double periods, Func<int, (double Total, double Weight)> item, Action<int, double[]> addTo)
    {
        double first = ((1 - level) * periods) - Margin(periods);
        double last = ((1 - level) * periods) + Margin(periods);
        double room = (last - first) / Groups;
        List<double[]> groups = [];
        double rank = 0;
        for (int start = 0, end; start < count && rank < last; start = end)
        {
            double total = item(start).Total;
            double weight = 0;
            for (end = start; end < count && item(end).Total == total; end++)
            {
                weight += item(end).Weight;
            }

            bool isAbove = rank + weight <= first || total == Above;
            bool fits = groups is [.., var open] && open[Total] < Above && open[Weight] + weight <= room;
            if (!fits && !(isAbove && groups.Count > 0))
            {
                groups.Add(new double[Width]);
            }

            double[] group = groups[^1];
            group[Weight] += weight;
            group[Total] = isAbove ? Above : group[Total] + ((total - group[Total]) * (weight / group[Weight]));
            for (int i = start; i < end; i++)
            {
                addTo(i, group);
            }

            rank += weight;
        }

        return groups;
    }
}
