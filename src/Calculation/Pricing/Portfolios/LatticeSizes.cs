using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Pricing.Portfolios;

/// <summary>
/// E[X; X is moved to point j], of a claim's true size X, when it is shared between the points on each side. With the
/// point's own size instead, a line whose claims are far smaller than the step would seem as volatile as the step
/// makes it.
/// </summary>
internal static class LatticeSizes
{
    private const int CellsPerOctave = 4;

    // From this cell on, the neighbours of a cell show the slope of a survival function without steps.
    private const int FirstSmoothCell = 8;

    /// <param name="survival">The mean of S over each cell.</param>
    public static void Fill(Severity claim, double step, ReadOnlySpan<double> survival, Span<double> sizes)
    {
        int halved = claim.Atoms.Any(atom => atom.Value > 0) ? survival.Length : FirstSmoothCell;
        using Scratch scratch = new(2 * halved);
        Span<double> halves = scratch.Span;
        claim.AverageSurvival(0, step / 2, halves);

        // Each cell's claims add 2 · ∫ (x − start) S(x) dx / step to the point above, and take it from the one below.
        double previous = 2 * MomentOfFirstCell(claim, step) / step;
        sizes[0] = (step * survival[0]) - previous;
        for (int j = 1; j < sizes.Length; j++)
        {
            double moment = 2 * step * (j < halved
                ? UnitMoment(halves[2 * j], halves[(2 * j) + 1])
                : (survival[j] / 2) + ((survival[Math.Min(j + 1, sizes.Length - 1)] - survival[j - 1]) * (1.0 / 24)));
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
