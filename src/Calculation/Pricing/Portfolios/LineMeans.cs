using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Lattices;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Pricing.Portfolios;

/// <summary>
/// Each line's part in the outcomes of a total on one lattice. E[line · z^total] is the total's transform with the
/// line's G(φ) replaced by G′(φ) · E[X z^X], so a line costs the same however many there are.
/// </summary>
internal static class LineMeans
{
    private const int CellsPerOctave = 8;

    /// <summary>For each level α, for each line: E[line; the total is among its lowest α of outcomes].</summary>
    public static double[][] Below(
        IReadOnlyList<CompoundSum> lines, IReadOnlyList<double> levels, Lattice lattice, CancellationToken cancellation)
    {
        int[] paying = [.. Enumerable.Range(0, lines.Count).Where(i => lines[i].CanPay)];
        using TotalTransform total = new(lattice, cancellation);
        foreach (int line in paying)
        {
            lines[line].Severity.AverageSurvival(0, lattice.Step, total.Survival);
            total.Multiply(lines[line].Frequency.LogGeneratingFunction);
        }

        double[] cdf = LatticeSolution.Accumulate(total.Invert().Values);
        (int Point, double Share)[] cuts = [.. levels.Select(level => Cut(cdf, level))];
        double[][] means = [.. levels.Select(_ => new double[lines.Count])];
        using TotalTransform replaced = new(lattice, cancellation);
        using Scratch sizes = new(lattice.ClaimPoints);
        foreach (int line in paying)
        {
            (Frequency count, Severity claim) = lines[line];
            replaced.CopyFrom(total);
            claim.AverageSurvival(0, lattice.Step, replaced.Survival);
            FillSizes(claim, lattice.Step, replaced.Survival, sizes.Span);
            replaced.Multiply(u => count.LogGeneratingDerivative(u) - count.LogGeneratingFunction(u));
            double[] sums = LatticeSolution.Accumulate(replaced.Invert(sizes.Span).Values);
            foreach ((int row, (int point, double share)) in cuts.Index())
            {
                means[row][line] = ((1 - share) * (point > 0 ? sums[point - 1] : 0)) + (share * sums[point]);
            }
        }

        return means;
    }

    // The point at which the level is reached, and the share of that point's probability that lies below the level.
    private static (int Point, double Share) Cut(double[] cdf, double level)
    {
        int point = (int)Roots.LeastWholeWhere(j => cdf[j] >= level, 0, cdf.Length - 1);
        double before = point > 0 ? cdf[point - 1] : 0;
        return (point, cdf[point] > before ? Math.Clamp((level - before) / (cdf[point] - before), 0, 1) : 1);
    }

    // E[X; X is moved to point j], of the true size X. With the point's own size instead, a line whose claims are far
    // smaller than the step would seem as volatile as the step makes it.
    private static void FillSizes(Severity claim, double step, ReadOnlySpan<double> survival, Span<double> sizes)
    {
        using Scratch halves = new(2 * survival.Length);
        claim.AverageSurvival(0, step / 2, halves.Span);
        double previous = 2 * MomentOfFirstCell(claim, step) / step;
        sizes[0] = (step * survival[0]) - previous;
        for (int j = 1; j < sizes.Length; j++)
        {
            double moment = 2 * step * UnitMoment(halves.Span[2 * j], halves.Span[(2 * j) + 1]);
            sizes[j] = ((j - 1) * step * (survival[j - 1] - survival[j])) + (previous - moment);
            previous = moment;
        }
    }

    // ∫ t · S(t) dt over a cell of width 1, from the means of S over its halves. It is exact where S is straight.
    private static double UnitMoment(double lowerHalf, double upperHalf) => (lowerHalf + (5 * upperHalf)) / 12;

    // ∫ x · S(x) dx from 0 to the step, an octave at a time, since all of a small claim may lie in a sliver of it.
    private static double MomentOfFirstCell(Severity claim, double step)
    {
        Span<double> halves = stackalloc double[2 * CellsPerOctave];
        double paying = claim.Survival(0);
        double sum = 0;
        double top = step;
        for (; top * top * (paying - claim.Survival(top)) > 1e-4 * sum && top > 1e-18 * step; top /= 2)
        {
            double width = top / halves.Length;
            claim.AverageSurvival(top / 2, width / 2, halves);
            for (int cell = 0; cell < CellsPerOctave; cell++)
            {
                (double lower, double upper) = (halves[2 * cell], halves[(2 * cell) + 1]);
                sum += width * width * (((CellsPerOctave + cell) * (lower + upper) / 2) + UnitMoment(lower, upper));
            }
        }

        return sum + (top * claim.LayerMean(0, top) / 2);
    }
}
