using System.Numerics;
using System.Runtime.Intrinsics;
using Ogive.Calculation.Numerics;
using Ogive.Calculation.Numerics.Sampling;

namespace Ogive.Calculation.Tests.Simulation;

public sealed class LognormalSamplerTests
{
    [Fact]
    [Trait("Kind", "Kernel")]
    public void The_single_precision_functions_are_exact_but_for_rounding_and_have_no_bias()
    {
        Random random = new(1);
        double logBias = 0, powerBias = 0;
        const int Points = 100_000;
        for (int i = 0; i < Points; i++)
        {
            float u = (float)Math.Pow(random.NextDouble(), i % 2 == 0 ? 1 : 4);
            float y = (float)((random.NextDouble() - 0.5) * 240);
            double logError = (SingleMath.Log(Vector512.Create(u))[0] / Math.Log(u)) - 1;
            double powerError = (SingleMath.Exp2(Vector512.Create(y))[0] / Math.Pow(2, y)) - 1;
            Assert.InRange(Math.Max(Math.Abs(logError), Math.Abs(powerError)), 0, 3e-7);
            (logBias, powerBias) = (logBias + logError, powerBias + powerError);
        }

        Close.Within(0, logBias / Points, 1e-8);
        Close.Within(0, powerBias / Points, 1e-8);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(8)]
    public void Fifty_million_draws_follow_both_tails(double sigma)
    {
        const int Batches = 50_000;
        double[] deviates = [-4.7, -4, -3, -1, 0, 0.1, 2, 3.7, 4.1, 4.7];
        double[] cuts = [.. deviates.Select(z => Math.Exp(3 + (sigma * z)))];
        long[] below = new long[cuts.Length];
        double[] batch = new double[1024];
        RandomSource random = new(5, 0);
        for (int i = 0; i < Batches; i++)
        {
            random.FillLognormal(3, sigma, batch);
            foreach (Vector<double> draws in Lanes.Of(batch))
            {
                for (int cut = 0; cut < cuts.Length; cut++)
                {
                    below[cut] -= Vector.Sum(Vector.LessThan(draws, new(cuts[cut])));
                }
            }
        }

        double count = (double)Batches * batch.Length;
        Assert.All(deviates.Select(StandardNormal.Cdf), (cdf, cut) =>
            Close.Within(count * cdf, below[cut], 4 * Math.Sqrt(count * cdf * (1 - cdf)), $"below {deviates[cut]}"));
    }

    [Fact]
    public void The_two_draws_of_one_radius_are_independent()
    {
        double[] draws = new double[1 << 20];
        new RandomSource(2, 0).FillLognormal(0, 1, draws);
        double[] z = [.. draws.Select(draw => Math.Log(draw))];

        // Such a pair lies half a block apart.
        Assert.All([1, 2], power => Close.Within(
            0,
            MathNet.Numerics.Statistics.Correlation.Pearson(
                z[256..].Select(x => Math.Pow(x, power)), z[..^256].Select(x => Math.Pow(x, power))),
            4.5 / Math.Sqrt(z.Length)));
    }
}
