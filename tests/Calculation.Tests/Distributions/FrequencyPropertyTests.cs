using System.Numerics;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Tests.Distributions;

/// <summary>Every closed form of every frequency against a plain sum over its probabilities.</summary>
public sealed class FrequencyPropertyTests
{
    [Theory]
    [MemberData(nameof(Families.FrequencyNames), MemberType = typeof(Families))]
    public void Moments_tails_and_premiums_are_sums_over_the_probabilities(string name)
    {
        Frequency count = Families.Frequencies[name];
        double Sum(Func<double, double> of) => Enumerable.Range(0, 2000).Sum(k => count.Probability(k) * of(k));
        double mean = Sum(k => k);

        Close.To(1, Sum(_ => 1), 1e-13);
        Close.To(mean, count.Mean, 1e-13);
        Close.Within(Sum(k => Math.Pow(k - mean, 2)), count.Moments.Variance, 1e-11 * mean * mean);
        Close.Within(Sum(k => Math.Pow(k - mean, 3)), count.Moments.ThirdCentral, 1e-9 * Math.Pow(1 + mean, 3));
        Close.To(Math.Log(Sum(k => Math.Exp(0.05 * k))), count.ExponentialTilt(0.05).LogMoment, 1e-11);
        Close.To(
            Sum(k => k * Math.Exp(0.05 * k)) / Sum(k => Math.Exp(0.05 * k)), count.ExponentialTilt(0.05).Mean, 1e-11);
        Close.To(
            Enumerable.Range(0, 2000).Sum(k => Math.Sqrt(count.Survival(k))),
            count.DistortedMean(Distortion.ProportionalHazard(2), default).Value,
            1e-12);
        foreach (double level in (double[])[0.01, 0.4, 0.9, 1 - 1e-9])
        {
            double x = count.Quantile(level);
            Assert.InRange(level, Sum(k => k < x ? 1 : 0) - 1e-13, Sum(k => k <= x ? 1 : 0) + 1e-13);
            Close.To(Sum(k => k > x ? 1 : 0), count.Survival(x), 1e-11);
            Close.To(Sum(k => Math.Max(0, k - x - 0.25)), count.StopLoss(x + 0.25), 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Families.FrequencyNames), MemberType = typeof(Families))]
    public void The_generating_function_is_its_power_series(string name)
    {
        Frequency count = Families.Frequencies[name];
        foreach (Complex z in (Complex[])[1, 0, 0.999999, new(0.99, -0.05), new(-0.7, 0.6), new(0.1, -0.9)])
        {
            Complex series = Enumerable.Range(0, 2000)
                .Reverse()
                .Aggregate(Complex.Zero, (sum, k) => (sum * z) + count.Probability(k));
            ComplexVector found = ComplexVector.Exp(
                count.LogGeneratingFunction(new ComplexVector(new(1 - z.Real), new(-z.Imaginary))));

            Close.Within(0, (new Complex(found.Real[0], found.Imaginary[0]) - series).Magnitude, 1e-13, $"at {z}");
        }
    }

    [Theory]
    [MemberData(nameof(Families.FrequencyNames), MemberType = typeof(Families))]
    public void The_probabilities_follow_Panjer_or_the_count_is_outside_his_class(string name)
    {
        Frequency count = Families.Frequencies[name];
        if (count.Panjer is (double a, double b))
        {
            Assert.All([2, 3, 7], k => Close.To((a + (b / k)) * count.Probability(k - 1), count.Probability(k), 1e-12));
        }
        else
        {
            Assert.True(count is DiscreteUniform or DiscreteFrequency);
        }
    }

    // Ramanujan: P(N < n) + θ·P(N = n) = 1/2 for a Poisson count of whole mean n, with θ = 1/3 + 4/(135n) + O(1/n²).
    [Fact]
    public void A_huge_count_keeps_its_digits()
    {
        Poisson count = new(1e8);

        Close.To(0.5, count.Cdf(1e8 - 1) + (count.Probability(1e8) * ((1.0 / 3) + (4 / 135e8))), 1e-11);
        Close.To(0.5, new Binomial(100_000_001, 0.5).Cdf(50_000_000), 1e-11);
    }
}
