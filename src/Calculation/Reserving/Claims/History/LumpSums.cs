namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// Finds out whether interim payments are of two kinds: routine ones, and lump sums many times as large, as when a
/// claim is agreed and only its costs remain. One lognormal would describe neither.
/// </summary>
internal static class LumpSums
{
    private const int LeastOfEach = 15;

    private static readonly double[] Ratios = [2, 2.5, 3, 4, 6, 10, 20];

    /// <summary>The multiple of a claim's earlier payments that best parts the kinds. Infinite for one kind.</summary>
    public static double Ratio(IEnumerable<Claim> claims)
    {
        double[] jumps = [.. claims.SelectMany(Jumps)];
        (double best, double least) = (double.PositiveInfinity, Misfit(jumps, jumps.Length));
        foreach (double ratio in Ratios)
        {
            double[] large = [.. jumps.Where(jump => jump > Math.Log(ratio))];
            double[] routine = [.. jumps.Where(jump => jump <= Math.Log(ratio))];

            // Cutting one bell in two loses likelihood, so the cut wins only where there are two.
            double misfit = Misfit(large, jumps.Length) + Misfit(routine, jumps.Length) + (4 * Math.Log(jumps.Length));
            if (large.Length >= LeastOfEach && routine.Length >= large.Length && misfit < least)
            {
                (best, least) = (ratio, misfit);
            }
        }

        return best;
    }

    // The logarithm of each interim payment over the geometric mean of the payments before it.
    private static IEnumerable<double> Jumps(Claim claim)
    {
        (double logSum, int count) = (0, 0);
        foreach (ClaimEvent payment in ClaimEvent.Of(claim).Where(next => next.Kind == PaymentKind.Interim))
        {
            double log = Math.Log(payment.Amount);
            if (count > 0)
            {
                yield return log - (logSum / count);
            }

            (logSum, count) = (logSum + log, count + 1);
        }
    }

    // Minus twice the log-likelihood of belonging to a group, and of a normal distribution within it.
    private static double Misfit(double[] group, int all)
    {
        if (group.Length == 0)
        {
            return 0;
        }

        double mean = group.Average();
        double variance = 1e-4 + group.Average(jump => (jump - mean) * (jump - mean));
        return group.Length * (Math.Log(variance) - (2 * Math.Log((double)group.Length / all)));
    }
}
