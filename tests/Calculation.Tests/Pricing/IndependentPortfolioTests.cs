using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Numerics;
using Ogive.Calculation.Pricing.Portfolios;
using Ogive.Calculation.RiskMeasures;
using Ogive.Calculation.Tests.Aggregate;

namespace Ogive.Calculation.Tests.Pricing;

public sealed class IndependentPortfolioTests
{
    private static readonly Frequency[] Counts =
    [
        new Poisson(6), new NegativeBinomial(2, 3), new Binomial(9, 0.5), DiscreteUniform.Fixed(1), new Logarithmic(3),
        new DiscreteUniform(0, 7), new DiscreteUniform(3, 9), new DiscreteFrequency([0.1, 0, 0.6, 0.3]),
        new ZeroModified(new Poisson(4), 0.3),
    ];

    public static TheoryData<int> CountIndexes => [.. Enumerable.Range(0, Counts.Length)];

    // Given the counts, gamma claims of one scale add up to a gamma total, of which each line has a beta share.
    [Theory]
    [MemberData(nameof(CountIndexes))]
    public void Allocations_meet_the_gamma_series_for_every_count(int index)
    {
        (Frequency first, Frequency second) = (Counts[index], new Poisson(3));
        (double Mine, double Both, double Probability)[] terms =
        [
            .. from n in Enumerable.Range(0, 130)
               from m in Enumerable.Range(0, 30)
               where first.Probability(n) * second.Probability(m) > 1e-17 && n + m > 0
               select (0.7 * n, (0.7 * n) + (4 * m), first.Probability(n) * second.Probability(m)),
        ];

        PortfolioFigures found = Of([new(first, new Gamma(0.7, 1)), new(second, new Gamma(4, 1))], 0.5, 0.995);

        foreach ((TailRisk row, Estimate[] shares) in found.Total.Summary.Levels.Zip(found.Allocations))
        {
            double Survival(double x) =>
                terms.Sum(term => term.Probability * IncompleteGamma.Tails(term.Both, x).Upper);
            double quantile = MathNet.Numerics.FindRoots.OfFunction(x => Survival(x) - (1 - row.Level), 1, 200, 1e-12);
            double Share(Func<double, double, double> shape) => terms.Sum(term => shape(term.Mine, term.Both)
                * term.Probability * IncompleteGamma.Tails(term.Both + 1, quantile).Upper) / (1 - row.Level);
            Close.To(Share((mine, _) => mine), shares[0].Value, 1e-5);
            Close.To(Share((mine, both) => both - mine), shares[1].Value, 1e-5);
            Close.To(row.TailValueAtRisk, shares.Sum(share => share.Value), 1e-14);
        }
    }

    [Theory]
    [InlineData(3, 20, 0.3, 0)]
    [InlineData(50, 40, 2, 0)]
    [InlineData(10, 3000, 0.5, 0)]
    [InlineData(20, 100, 1, 0.5)]
    [InlineData(4, 500, 60, 3)]
    public void Many_like_lines_add_up_to_one_and_share_by_size(int lines, double claims, double shape, double beta)
    {
        Frequency Count(double size) =>
            beta == 0 ? new Poisson(claims * size) : new NegativeBinomial(claims * size / beta, beta);
        double[] sizes = [.. Enumerable.Range(0, lines).Select(i => 1.0 + (i % 3))];
        GammaSeries series = new(Count(sizes.Sum()), shape, 100);

        PortfolioFigures found = Of(
            [.. sizes.Select(size => new CompoundSum(Count(size), new Gamma(shape, 100)))], 0.1, 0.995);

        foreach ((TailRisk row, Estimate[] shares) in found.Total.Summary.Levels.Zip(found.Allocations))
        {
            (double quantile, double tail) = series.At(row.Level, row.ValueAtRisk);
            Close.To(quantile, row.ValueAtRisk, found.Total.RelativeError);
            Close.To(tail, row.TailValueAtRisk, found.Total.RelativeError);
            Assert.All(sizes.Zip(shares), line => Close.To(tail * line.First / sizes.Sum(), line.Second.Value, 1e-5));
        }

        Assert.InRange(found.Total.RelativeError, 0, 1e-5);
    }

    // Beside one exponential claim of scale b, P(total > x) is exp(−x / b) · E[exp(small / b)] wherever the small line
    // cannot reach x. So the small line's allocation is its Esscher mean.
    [Theory]
    [InlineData(30, 1e3)]
    [InlineData(1000, 1e3)]
    [InlineData(1e5, 1e6)]
    public void A_line_of_far_smaller_claims_has_its_own_allocation(double claims, double scale)
    {
        CompoundSum small = new(new Poisson(claims), new Exponential(1));
        double tilted = 1 / (1 - (1 / scale));

        PortfolioFigures found = Of([small, new(DiscreteUniform.Fixed(1), new Exponential(scale))], 0.995);

        Close.To(scale * ((claims * (tilted - 1)) + Math.Log(200)), found.Total.Summary.Levels[0].ValueAtRisk, 1e-5);
        Close.To(claims * tilted * tilted, found.Allocations[0][0].Value, 1e-5);
    }

    [Fact]
    public void An_atom_at_the_VaR_is_shared_in_proportion()
    {
        // The totals 0, 10 and 20 have probabilities 0.72, 0.26 and 0.02, and 8 in 26 of the tens are the first line's.
        CompoundSum Policy(double probability) => new(new Binomial(1, probability), DiscreteSeverity.Certain(10));

        PortfolioFigures found = Of([Policy(0.1), Policy(0.2), Policy(0)], 0.5, 0.9, 0.99);

        double[][] expected = [[2, 4, 0], [2 + (8 * 8 / 26.0), 2 + (8 * 18 / 26.0), 0], [10, 10, 0]];
        IEnumerable<Estimate> shares = found.Allocations.SelectMany(level => level);
        foreach ((double share, Estimate actual) in expected.SelectMany(level => level).Zip(shares))
        {
            Close.To(share, actual.Value, 1e-9);
        }
    }

    [Fact]
    public void An_atom_among_continuous_outcomes_is_shared_by_its_own_make_up()
    {
        // With probability 0.1 a claim of 5, and with probability 0.3 an exponential one. The 95% VaR is the atom at 5.
        PortfolioFigures found = Of(
            [new(new Binomial(1, 0.1), DiscreteSeverity.Certain(5)), new(new Binomial(1, 0.3), new Exponential(1))],
            0.95);

        double second = (0.03 + (0.27 * 6 * Math.Exp(-5))) / 0.05;
        double first = 5 * (0.05 - (0.27 * Math.Exp(-5))) / 0.05;
        Close.To(first, found.Allocations[0][0].Value, 1e-5);
        Close.To(second, found.Allocations[0][1].Value, 1e-5);
    }

    private static PortfolioFigures Of(CompoundSum[] lines, params double[] levels) =>
        PortfolioFigures.OfIndependent(lines, new Measures { Levels = levels }, 1e-5, default);
}
