using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Fitting.Frequencies;

/// <summary>The counts from one number to another, which is infinite in the last cell.</summary>
public readonly record struct CountCell(double From, double To, double Observed, double Expected);

/// <summary>Pearson's test of a fitted count, on cells that are merged until each expects five observations.</summary>
public sealed record ChiSquareTest(IReadOnlyList<CountCell> Cells, int DegreesOfFreedom)
{
    private const double LeastExpected = 5;
    private const int MostCells = 50;
    private const int Fineness = 32;

    public double Statistic => Cells.Sum(cell => Math.Pow(cell.Observed - cell.Expected, 2) / cell.Expected);

    /// <summary>NaN where the cells leave no degree of freedom.</summary>
    public double PValue =>
        DegreesOfFreedom > 0 ? IncompleteGamma.Tails(DegreesOfFreedom / 2.0, Statistic / 2).Upper : double.NaN;

    public static ChiSquareTest Of(FittedFrequency fit, CountSample counts, CancellationToken cancellation)
    {
        WeightedValues exposures = counts.Exposures().Condensed(Fineness);
        (Frequency Frequency, double Weight)[] models =
            [.. exposures.Items().Select(item => (fit.AtExposure(item.Value), item.Weight))];
        List<CountCell> cells = [];
        double from = 0;
        double expectedFrom = counts.Observations;
        foreach (double to in Edges(fit, counts))
        {
            cancellation.ThrowIfCancellationRequested();
            double expectedBeyond = models.Sum(model => model.Weight * model.Frequency.Survival(to));
            if (expectedFrom - expectedBeyond >= LeastExpected && expectedBeyond >= LeastExpected)
            {
                cells.Add(Cell(to, expectedFrom - expectedBeyond));
                (from, expectedFrom) = (to + 1, expectedBeyond);
            }
        }

        cells.Add(Cell(double.PositiveInfinity, expectedFrom));
        return new ChiSquareTest(cells, cells.Count - 1 - fit.Score.ParameterCount);

        CountCell Cell(double to, double expected) => new(
            from,
            to,
            counts.Groups.Where(group => group.Count >= from && group.Count <= to).Sum(group => group.Exposures.Total),
            expected);
    }

    // Every count where they are small, and otherwise the quantiles of the fit at the mean exposure.
    private static IEnumerable<double> Edges(FittedFrequency fit, CountSample counts)
    {
        Frequency typical = fit.AtExposure(counts.Exposure / counts.Observations);
        return counts.Largest < MostCells
            ? Enumerable.Range(0, MostCells).Select(count => (double)count)
            : Enumerable.Range(1, MostCells - 1).Select(cell => typical.Quantile((double)cell / MostCells)).Distinct();
    }
}
