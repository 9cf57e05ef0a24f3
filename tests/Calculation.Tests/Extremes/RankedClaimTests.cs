using MathNet.Numerics;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Extremes;

namespace Ogive.Calculation.Tests.Extremes;

public sealed class RankedClaimTests
{
    private static readonly Frequency[] Counts =
    [
        new Poisson(7), new NegativeBinomial(0.6, 5), new Binomial(12, 0.7), new Binomial(5, 1), new Logarithmic(4),
        new DiscreteUniform(0, 60), new DiscreteUniform(20, 45), new DiscreteUniform(2, 5),
        new DiscreteFrequency([0.2, 0, 0.5, 0.3]), new ZeroModified(new Poisson(3), 0.4),
        new ZeroModified(new Logarithmic(2), 0.1),
    ];

    public static TheoryData<int> CountIndexes => [.. Enumerable.Range(0, Counts.Length)];

    [Theory]
    [MemberData(nameof(CountIndexes))]
    public void A_thinned_count_is_the_mixture_of_binomials(int index)
    {
        Frequency count = Counts[index];
        double[] probabilities = new double[9];
        foreach (double share in new[] { 1e-9, 0.03, 0.6, 1 })
        {
            double Mixed(Func<Binomial, double> figure) =>
                Enumerable.Range(0, 400).Sum(n => count.Probability(n) * figure(new Binomial(n, share)));

            count.FillThinned(share, probabilities);
            for (int k = 0; k < probabilities.Length; k++)
            {
                Close.To(Mixed(binomial => binomial.Probability(k)), probabilities[k], 1e-9, $"P({k}) at {share}");
                Close.To(Mixed(binomial => binomial.Survival(k)), count.ThinnedTails(share, k).Upper, 1e-9);
            }
        }
    }

    // The k-th largest of n exponential claims is a sum of independent exponentials of means 1/k to 1/n (Rényi).
    [Theory]
    [InlineData(1, 1)]
    [InlineData(50, 1)]
    [InlineData(50, 50)]
    [InlineData(1_000_000, 300)]
    public void Exponential_claims_have_the_moments_of_their_spacings(int claims, int rank)
    {
        double Sum(int power) => Enumerable.Range(rank, claims - rank + 1).Sum(i => Math.Pow(10.0 / i, power));

        (double mean, double variance, double third) =
            RankedClaim.Of(DiscreteUniform.Fixed(claims), new Exponential(10), rank, default).Moments;

        Close.To(Sum(1), mean, 1e-10);
        Close.To(Sum(2), variance, 1e-9);
        Close.To(2 * Sum(3), third, 1e-7);
    }

    // Its survival probability is that of the k-th arrival of a Poisson process, which is gamma.
    [Theory]
    [InlineData(1.02, 1)]
    [InlineData(0.4, 3)]
    public void A_Pareto_claim_has_a_mean_where_rank_times_shape_is_above_one(double shape, int rank)
    {
        Severity ranked = RankedClaim.Of(new Poisson(1e6), new SingleParameterPareto(shape, 1), rank, default);

        double mean = Math.Pow(1e6, 1 / shape) * SpecialFunctions.Gamma(rank - (1 / shape))
            / SpecialFunctions.Gamma(rank);
        Close.To(mean, ranked.Mean, 1e-9);
        Assert.True(double.IsPositiveInfinity(ranked.Moments.Variance));
    }

    [Fact]
    public void The_larger_of_two_dice_is_exact()
    {
        var die = DiscreteSeverity.Empirical([1, 2, 3, 4, 5, 6]);
        Severity larger = RankedClaim.Of(DiscreteUniform.Fixed(2), die, 1, default);

        Close.To(161.0 / 36, larger.Mean, 1e-14);
        Assert.Equal(3, larger.Quantile(0.25));
        Assert.Equal(0, RankedClaim.Of(DiscreteUniform.Fixed(2), die, 3, default).Maximum);
    }
}
