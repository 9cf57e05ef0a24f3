using System.Numerics.Tensors;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Extremes;

/// <summary>
/// The number of claims that are of some kind, when each is so independently with a probability, the share. A family
/// with a formula costs the same for any number of claims; any other is summed over its counts.
/// </summary>
internal static class Thinning
{
    // Over fewer counts than this, the uniform count's formula loses digits and a sum is quick.
    private const int FewCounts = 16;

    private const double Negligible = 1e-280;

    /// <summary>How many binomial terms stand behind one value.</summary>
    public static double Terms(Frequency frequency) => frequency switch
    {
        ZeroModified modified => Terms(modified.Original),
        Poisson or NegativeBinomial or Binomial or Logarithmic => 1,
        DiscreteUniform when IsWide(frequency) => 4,
        _ => frequency.Maximum - frequency.Minimum + 1,
    };

    /// <summary>The probabilities of at most, and of more than, a whole count.</summary>
    public static Tails ThinnedTails(this Frequency frequency, double share, double count) => frequency switch
    {
        _ when share >= 1 => frequency.Tails(count),
        _ when share * frequency.Mean < Negligible => Tails.AllBelow,
        ZeroModified modified => Scaled(modified.Original.ThinnedTails(share, count), modified.Factor),
        Logarithmic log => Scaled(new Logarithmic(log.Beta * share).Tails(count), PositiveShare(log, share)),
        _ when InSameFamily(frequency, share) is { } thinned => thinned.Tails(count),
        DiscreteUniform when IsWide(frequency) => UniformTails(frequency, share, count),
        _ => Binomials(frequency, share).Aggregate(default(Tails), (sum, term) =>
        {
            Tails tails = term.Count.Tails(count);
            return new Tails(sum.Lower + (term.Weight * tails.Lower), sum.Upper + (term.Weight * tails.Upper));
        }),
    };

    /// <summary>Writes the probabilities of 0, 1 and so on.</summary>
    public static void FillThinned(this Frequency frequency, double share, Span<double> probabilities)
    {
        probabilities.Clear();
        if (share * frequency.Mean < Negligible)
        {
            probabilities[0] = 1;
            return;
        }

        share = Math.Min(1, share);
        switch (frequency)
        {
            case ZeroModified modified:
                modified.Original.FillThinned(share, probabilities);
                TensorPrimitives.Multiply(probabilities, modified.Factor, probabilities);
                probabilities[0] = Math.Exp(modified.LogGeneratingFunction(share));
                break;
            case Logarithmic log:
                AddByRecursion(new Logarithmic(log.Beta * share), PositiveShare(log, share), probabilities);
                probabilities[0] = 1 - PositiveShare(log, share);
                break;
            case var _ when InSameFamily(frequency, share) is { } thinned:
                AddByRecursion(thinned, 1, probabilities);
                break;
            case DiscreteUniform when IsWide(frequency):
                FillUniform(frequency, share, probabilities);
                break;
            default:
                foreach ((double weight, Binomial count) in Binomials(frequency, share))
                {
                    AddByRecursion(count, weight, probabilities);
                }

                break;
        }
    }

    private static Frequency? InSameFamily(Frequency frequency, double share) => frequency switch
    {
        Poisson => new Poisson(frequency.Mean * share),
        NegativeBinomial count => new NegativeBinomial(count.Size, count.Beta * share),
        Binomial count => new Binomial(count.Trials, count.ClaimProbability * share),
        _ => null,
    };

    private static bool IsWide(Frequency uniform) => uniform.Maximum - uniform.Minimum >= FewCounts;

    private static double PositiveShare(Logarithmic count, double share) =>
        Elementary.Log1p(count.Beta * share) / Elementary.Log1p(count.Beta);

    private static Tails Scaled(Tails tails, double factor) => Tails.FromUpper(Math.Min(1, factor * tails.Upper));

    private static IEnumerable<(double Weight, Binomial Count)> Binomials(Frequency frequency, double share) =>
        from trials in Enumerable.Range((int)frequency.Minimum, (int)(frequency.Maximum - frequency.Minimum) + 1)
        let weight = frequency.Probability(trials)
        where weight > 0
        select (weight, new Binomial(trials, share));

    // Outwards from the bulk, so that a first term that underflows does not take the others with it.
    private static void AddByRecursion(Frequency count, double weight, Span<double> probabilities)
    {
        double near = count.Panjer is { A: > 0, B: <= 0 } ? count.Minimum : Math.Round(count.Mean);
        int start = (int)Math.Min(near, probabilities.Length - 1);
        double first = weight * count.Probability(start);
        probabilities[start] += first;
        if (count.Panjer is not { } ratio)
        {
            return;
        }

        double term = first;
        for (int k = start + 1; k < probabilities.Length && k <= count.Maximum && Math.Abs(term) > Negligible; k++)
        {
            probabilities[k] += term *= ratio.A + (ratio.B / k);
        }

        term = first;
        for (int k = start; k > count.Minimum && Math.Abs(term) > Negligible; k--)
        {
            probabilities[k - 1] += term /= ratio.A + (ratio.B / k);
        }
    }

    // Summed over n from a to b, P(Bin(n) = k) is (P(Bin(b + 1) > k) − P(Bin(a) > k)) / share.
    private static void FillUniform(Frequency uniform, double share, Span<double> probabilities)
    {
        Binomial most = new(uniform.Maximum + 1, share);
        Binomial least = new(uniform.Minimum, share);
        AddByRecursion(most, 1, probabilities);
        AddByRecursion(least, -1, probabilities);

        // From whichever end the two sums are small, so that their difference keeps its digits.
        int middle = (int)Math.Min(least.Mean, probabilities.Length);
        double below = 0;
        foreach (ref double probability in probabilities[..middle])
        {
            probability = below -= probability;
        }

        double above = most.Survival(probabilities.Length - 1) - least.Survival(probabilities.Length - 1);
        for (int k = probabilities.Length - 1; k >= middle; k--)
        {
            (probabilities[k], above) = (Math.Max(0, above), above + probabilities[k]);
        }

        TensorPrimitives.Divide(probabilities, share * (most.Trials - least.Trials), probabilities);
    }

    // The same identity, summed over the counts above.
    private static Tails UniformTails(Frequency uniform, double share, double count)
    {
        Binomial most = new(uniform.Maximum + 1, share);
        Binomial least = new(uniform.Minimum, share);
        double upper = (most.StopLoss(count + 1) - least.StopLoss(count + 1)) / (share * (most.Trials - least.Trials));
        return least.Cdf(count) < 1e-17 ? Tails.AllAbove : Tails.FromUpper(Math.Clamp(upper, 0, 1));
    }
}
