using System.Numerics;
using MathNet.Numerics.Statistics;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.CorrelatedSums.QuasiMonteCarlo;

/// <summary>
/// Payments with any covariance. The count is summed over exactly, one direction of the logarithms is integrated in
/// closed form, and the others by randomised quasi-Monte Carlo. Each stage has four times the points of the last.
/// </summary>
internal sealed class QuasiMonteCarloMethod : ISumMethod
{
    // Student's t at 99%, for the mean of eight scrambles.
    private const double StandardErrors = 3.5;

    // In simulated payments: what the first stage holds, and about what all the levels and thresholds may read.
    private const double FirstStage = 1 << 15;
    private const double Budget = 1.2e8;
    private const int MostStages = 5;

    private readonly (SumTerm Term, LineSample Sample, double Share)[] _strata;
    private readonly double _zero;
    private readonly double _positive;
    private readonly double _neglected;
    private readonly CancellationToken _cancellation;

    public QuasiMonteCarloMethod(CorrelatedSum sum, int stages, long seed, CancellationToken cancellation)
    {
        (Mean, _zero, _neglected) = (sum.Moments.Mean, sum.ZeroProbability, sum.Count.Survival(sum.LargestCount));
        (Stages, _positive, _cancellation) = (stages, sum.Terms.Sum(term => term.Probability), cancellation);

        // A count earns points by its probability, or by its part in the tail if that is larger.
        double Weight(SumTerm term) => term.Probability * Math.Pow(term.Moments.Mean / sum.Terms[^1].Moments.Mean, 2);
        double weights = sum.Terms.Sum(Weight);
        double Merit(SumTerm term) =>
            Math.Pow(Math.Max(term.Probability / sum.PositiveProbability, Weight(term) / weights), 0.7);
        double cost = sum.Terms.Sum(term => Merit(term) * term.Count * LineSample.Replicates);
        CovarianceFactor factor = sum.Payments.Factor(sum.LargestCount);
        _strata = [.. sum.Terms.Select(term =>
            (term, new LineSample(sum.Payments, factor, term.Count, seed, cancellation), Merit(term) / cost))];
    }

    public double Mean { get; }

    public double SmallestTail => 1e-7;

    public int Stages { get; }

    /// <summary>The stages that the budget allows when this many levels and thresholds share it.</summary>
    public static int StagesFor(int figures) =>
        Math.Clamp(1 + (int)Math.Log(Budget / (FirstStage * Math.Max(1, figures)), 4), 2, MostStages);

    /// <param name="readings">How many amounts are read at the first stage, or the equal of that.</param>
    public static double EstimateSeconds(CorrelatedSum sum, int stages, int figures, double readings)
    {
        double fewest = (double)LineSample.Replicates * LineSample.FewestLines * sum.TermCount * sum.LargestCount / 2;
        double last = fewest + (FirstStage * Math.Pow(4, stages - 1));
        return (last * (4e-8 + (1e-9 * sum.LargestCount) + (2.5e-8 * figures))) + (1e-8 * readings * (fewest + FirstStage));
    }

    public SumReading Read(double x, int stage)
    {
        var replicates = new LineSums[LineSample.Replicates];
        foreach ((SumTerm term, LineSample sample, double share) in _strata)
        {
            int lines = 1 << BitOperations.Log2((uint)Math.Max(LineSample.FewestLines, share * FirstStage * Math.Pow(4, stage)));
            for (int i = 0; i < replicates.Length; i++)
            {
                _cancellation.ThrowIfCancellationRequested();
                replicates[i] = replicates[i].Plus(term.Probability, sample.Read(Math.Log(x), i, lines));
            }
        }

        // Dividing by the total weight takes out the noise that the weights alone bring.
        replicates = [.. replicates.Select(sums => default(LineSums).Plus(_positive / (sums.Lower + sums.Upper), sums))];
        (double lower, double lowerError) = Over(replicates, sums => sums.Lower);
        (double upper, double upperError) = Over(replicates, sums => sums.Upper);
        (double stopLoss, double stopLossError) = StopLoss(replicates, x);
        double limited = Math.Min(Mean, Math.Clamp(Mean - stopLoss, x * upper, x * (upper + Math.Max(0, lower))));
        double density = replicates.Average(sums => sums.DensityOfLog);

        // So far out, all the scrambles can miss the same way of getting there, and agree.
        double unseen = _strata.All(stratum => stratum.Sample.LargestResidualVariance == 0)
            ? 0
            : Math.Min(_strata[^1].Term.Count * upper, 1e-9 * _positive);
        return new(new Tails(_zero + lower, upper), density, Math.Max(0, stopLoss), limited)
        {
            ProbabilityError = lower < upper ? lowerError : upperError + unseen + _neglected,
            StopLossError = stopLossError,
        };
    }

    // The factor of a singular matrix, and the roots, are good to about the second term.
    private static (double Value, double Error) Over(LineSums[] replicates, Func<LineSums, double> figure)
    {
        (double mean, double deviation) = replicates.Select(figure).MeanStandardDeviation();
        return (mean, (StandardErrors * deviation / Math.Sqrt(replicates.Length)) + (1e-8 * Math.Abs(mean)));
    }

    // The exact mean less the bounded E[min(Z, x)] is always safe. The excess itself is steadier in the tail, but only
    // where what the lines leave is light enough for the points to show its spread.
    private (double Value, double Error) StopLoss(LineSums[] replicates, double x)
    {
        (double limited, double limitedError) = Over(replicates, sums => sums.Mean - sums.MeanAbove + (x * sums.Upper));
        (double excess, double excessError) = Over(replicates, sums => sums.MeanAbove - (x * sums.Upper));
        return excessError < limitedError && _strata.All(stratum => stratum.Sample.LargestResidualVariance <= 1.5)
            ? (excess, excessError)
            : (Mean - limited, limitedError);
    }
}
