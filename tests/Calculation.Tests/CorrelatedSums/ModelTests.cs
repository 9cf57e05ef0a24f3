using Ogive.Calculation.CorrelatedSums;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Numerics;
using Ogive.Calculation.Numerics.Sampling;
using static Ogive.Calculation.Tests.CorrelatedSums.Sums;

namespace Ogive.Calculation.Tests.CorrelatedSums;

public sealed class ModelTests
{
    [Fact]
    public void Moments_are_the_published_ones()
    {
        Moments binomial = new CorrelatedSum(new Binomial(5, 0.5), Alike(5, 1, 0.62)).Moments;
        Moments poisson = new CorrelatedSum(new Poisson(2), Alike(1, 1, 0.62)).Moments;

        Close.To(611.729830660551, binomial.Mean, 1e-13);
        Close.To(589182.1979068387, binomial.Variance, 1e-13);
        Close.To(178.20442366175243, poisson.Variance, 1e-13);
    }

    [Theory]
    [InlineData(0.62)]
    [InlineData(-0.25)]
    [InlineData(1.0)]
    [InlineData(null)]
    public void Three_moments_agree_with_the_sum_over_all_products_of_payments(double? correlation)
    {
        DiscreteFrequency count = new([0.1, 0.2, 0.4, 0.3]);
        PaymentModel payments = correlation is { } common ? Alike(2, 0.8, common) : Unequal;
        double Product(params int[] places) => count.Survival(places.Max())
            * Math.Exp(places.Sum(i => payments.Mu(i) + (places.Sum(j => payments.Covariance(i, j)) / 2)));
        int[] all = [0, 1, 2];
        var expected = Moments.FromRaw(
            all.Sum(i => Product(i)),
            all.Sum(i => all.Sum(j => Product(i, j))),
            all.Sum(i => all.Sum(j => all.Sum(k => Product(i, j, k)))));

        Moments moments = new CorrelatedSum(count, payments).Moments;

        Close.To(expected.Mean, moments.Mean, 1e-13);
        Close.To(expected.Variance, moments.Variance, 1e-13);
        Close.To(expected.ThirdCentral, moments.ThirdCentral, 1e-12);
    }

    [Theory]
    [InlineData(-1, 2)]
    [InlineData(-0.5, 3)]
    [InlineData(-1.0 / 3, 4)]
    [InlineData(-0.34, 3)]
    public void A_negative_correlation_bounds_the_number_of_payments(double correlation, int most)
    {
        PaymentModel payments = Alike(0, 1.3, correlation);

        Assert.Equal(most, payments.Length);
        Assert.Equal(most, payments.Factor(most + 1).Size);
        Assert.Throws<UnanswerableException>(() => new CorrelatedSum(DiscreteUniform.Fixed(most + 1), payments));
    }

    [Fact]
    public void An_impossible_matrix_is_refused_with_the_first_payment_at_fault()
    {
        var fault = Assert.Throws<UnanswerableException>(
            () => Listed([0, 0, 0], [[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]));

        Assert.Contains("payments 1 to 3", fault.Message, StringComparison.Ordinal);
        Assert.Throws<UnanswerableException>(() => Listed([0, 0], [[0, 0.1], [0.1, 1]]));
    }

    [Fact]
    public void Later_payments_like_the_last_always_make_a_possible_matrix()
    {
        RandomSource random = new(3, 0);
        for (int trial = 0; trial < 200; trial++)
        {
            (int size, int rank) = (1 + random.NextIndex(5), 1 + random.NextIndex(6));
            double[][] loadings = [.. Enumerable.Range(0, size).Select(_ => new double[rank])];
            Array.ForEach(loadings, row => random.FillNormal(row));
            PaymentModel payments =
                new(new double[size], (i, j) => loadings[i].Zip(loadings[j], (a, b) => a * b).Sum());

            Assert.Equal(30, payments.WithLaterLikeLast().Factor(30).Size);
        }
    }

    [Fact]
    public void Exchangeable_payments_stay_so_when_listed_and_extended() =>
        Close.To(0.62, Alike(1, 1, 0.62).First(4).WithLaterLikeLast().CommonCovariance!.Value, 1e-15);

    [Fact]
    public void Every_coordinate_of_the_quasi_random_points_has_one_in_each_stratum()
    {
        foreach (double[] coordinate in SobolSequence.Normals(SobolSequence.Dimensions, 256, new RandomSource(1, 0)))
        {
            Assert.Equal(Enumerable.Range(0, 256), coordinate.Select(z => (int)(256 * StandardNormal.Cdf(z))).Order());
        }
    }

    [Fact]
    public void Quasi_random_points_integrate_far_better_than_random_ones()
    {
        const int Points = 1 << 14;
        double[][] normals = SobolSequence.Normals(6, Points, new RandomSource(1, 0));

        // Each factor has mean 1, and random points would miss by about 0.006.
        double mean = Enumerable.Range(0, Points).Average(i =>
            normals.Aggregate(1.0, (product, z) => product * (0.5 + StandardNormal.Cdf(z[i]))));

        Close.To(1, mean, 3e-4);
    }
}
