using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Lattices;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Individual;
using Ogive.Calculation.Tests.Aggregate;

namespace Ogive.Calculation.Tests.Individual;

public sealed class IndividualModelTests
{
    private static readonly ILatticeMethod[] Methods =
        [PooledFourierMethod.Instance, DePrilMethod.Instance, ConvolutionMethod.Instance];

    [Theory]
    [InlineData(1, 0.05)]
    [InlineData(2, 0.3)]
    [InlineData(3, 0.46)]
    [InlineData(4, 1)]
    public void Every_method_agrees_with_adding_the_policies_one_by_one(int seed, double largestProbability)
    {
        PolicyClass[] classes = RandomBook(seed, largestProbability);
        PointMasses exact = OneByOne(classes);
        foreach (ILatticeMethod method in Methods)
        {
            RefinedAggregate total = new(new IndividualModel(classes).Exact(), 1e-5, default, method);
            foreach (double level in new[] { 0.9995, 0.9, 0.3 })
            {
                Assert.Equal(exact.Quantile(level), total.Quantile(level));
                Close.To(exact.TailRisk(level).TailValueAtRisk, total.TailRisk(level).TailValueAtRisk, 1e-8);
            }
        }
    }

    [Theory]
    [InlineData(25)]
    [InlineData(400)]
    public void A_grid_shorter_than_some_claims_still_gives_its_own_points(int points)
    {
        PolicyClass[] classes = RandomBook(5, 0.02);
        PointMasses exact = OneByOne(classes);
        foreach (ILatticeMethod method in Methods)
        {
            AggregateModel model = new IndividualModel(classes).Exact();
            LatticeAggregate total = new(model, method, 1, points, Discretization.Rounding, default);

            Close.Within(exact.Cdf(points - 1), total.Cdf(points - 1), 1e-12);
            Assert.DoesNotContain(total.Warnings, warning => warning.Code == "unstableRecursion");
        }
    }

    [Theory]
    [InlineData(0.01, false)]
    [InlineData(0.9, true)]
    public void De_Pril_is_right_where_no_claim_at_all_underflows(double probability, bool handsOver)
    {
        IndividualModel book = new([new PolicyClass(300_000, probability, DiscreteSeverity.Certain(3))]);
        RefinedAggregate total = new(book.Exact(), 1e-5, default, DePrilMethod.Instance);

        Assert.Equal(3 * new Binomial(300_000, probability).Quantile(0.995), total.Quantile(0.995));
        Assert.Equal(handsOver, total.Warnings.Any(warning => warning.Code == "unstableRecursion"));
    }

    [Fact]
    public void Continuous_claims_meet_the_tolerance_of_the_gamma_series()
    {
        IndividualModel book = new([new(150, 0.1, new Gamma(2, 500)), new(250, 0.1, new Gamma(2, 500))]);
        (double quantile, double tail) = new GammaSeries(new Binomial(400, 0.1), 2, 500).At(0.995, 60_000);

        Assert.All(Methods, method =>
        {
            TailRisk found = new RefinedAggregate(book.Exact(), 1e-5, default, method).TailRisk(0.995);
            Close.To(quantile, found.ValueAtRisk, 1e-5);
            Close.To(tail, found.TailValueAtRisk, 1e-5);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_compound_Poisson_approximation_keeps_within_its_bounds(bool oneSeverity)
    {
        PolicyClass[] classes = RandomBook(6, 0.03);
        classes = oneSeverity ? [.. classes.Select(each => each with { Severity = classes[0].Severity })] : classes;
        IndividualModel book = new(classes);
        PointMasses exact = OneByOne(classes);
        RefinedAggregate approximate = new(book.CompoundPoisson(), 1e-5, default);

        Close.To(exact.Mean, approximate.Mean, 1e-12);
        Assert.InRange(book.ProbabilityErrorBound, 0, 0.2);
        for (int x = 300; x >= 0; x -= 10)
        {
            Close.Within(exact.Cdf(x), approximate.Cdf(x), book.ProbabilityErrorBound);
            Assert.InRange(approximate.StopLoss(x) - exact.StopLoss(x), -1e-9, book.StopLossErrorBound);
        }
    }

    private static PolicyClass[] RandomBook(int seed, double largestProbability)
    {
        Random random = new(seed);
        return [.. Enumerable.Range(0, 12).Select(i => new PolicyClass(
            random.Next(1, 30),
            largestProbability * (i == 0 ? 1 : random.NextDouble()),
            new DiscreteSeverity([random.Next(1, 40), random.Next(0, 9)], [1, i % 2])))];
    }

    private static PointMasses OneByOne(PolicyClass[] classes)
    {
        double[] total = [1];
        foreach (PolicyClass policy in classes.SelectMany(each => Enumerable.Repeat(each, (int)each.Policies)))
        {
            double[] next = new double[total.Length + (int)policy.Severity.Maximum];
            for (int x = 0; x < total.Length; x++)
            {
                next[x] += total[x] * (1 - policy.ClaimProbability);
                foreach ((double value, double probability) in policy.Severity.Atoms)
                {
                    next[x + (int)value] += total[x] * policy.ClaimProbability * probability;
                }
            }

            total = next;
        }

        return PointMasses.From(total.Select((_, x) => (double)x), total);
    }
}
