using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.RiskMeasures;

namespace Ogive.Calculation.Tests.Distributions;

public sealed class SeverityValueTests
{
    public static TheoryData<Func<double, double, Severity>> FromMoments =>
    [
        Gamma.FromMeanAndStandardDeviation,
        Weibull.FromMeanAndStandardDeviation,
        Loglogistic.FromMeanAndStandardDeviation,
        Lognormal.FromMeanAndStandardDeviation,
        Pareto.FromMeanAndStandardDeviation,
        InverseGamma.FromMeanAndStandardDeviation,
    ];

    [Theory]
    [MemberData(nameof(FromMoments))]
    public void A_family_given_by_its_moments_has_them(Func<double, double, Severity> family)
    {
        Moments moments = family(75e6, 150e6).Moments;

        Close.To(75e6, moments.Mean, 1e-12);
        Close.To(150e6, moments.StandardDeviation, 1e-12);
    }

    // The published table for a mean of 75m and a standard deviation of 150m, with its misprints corrected.
    [Fact]
    public void Tail_expectations_match_the_published_table()
    {
        Close.To(
            242.595e6,
            Weibull.FromMeanAndStandardDeviation(75e6, 150e6).TailRisk(0.75).ConditionalTailExpectation,
            2e-6);
        Close.To(
            580.321e6,
            Weibull.FromMeanAndStandardDeviation(75e6, 150e6).TailRisk(0.95).ConditionalTailExpectation,
            2e-6);
        Close.To(
            592.524e6, Gamma.FromMeanAndStandardDeviation(75e6, 150e6).TailRisk(0.95).ConditionalTailExpectation, 2e-6);
    }

    // From R's qgamma and pgamma. Math.NET 5.0.0 has both wrong.
    [Fact]
    public void A_gamma_of_tiny_shape_is_right_near_zero()
    {
        Close.To(5.0687e-16, new Gamma(0.02, 1).Quantile(0.5), 2e-5);
        Close.To(0.40260, new Gamma(0.02, 1).Cdf(1e-20), 2e-5);
    }

    [Theory]
    [InlineData(0.3, 3)]
    [InlineData(0.7, 7)]
    [InlineData(0.9, 9)]
    public void A_level_exactly_on_a_step_belongs_to_it(double level, double expected)
    {
        Assert.Equal(
            expected, DiscreteSeverity.Empirical([.. Enumerable.Range(1, 10).Select(i => (double)i)]).Quantile(level));
        Assert.Equal(
            expected,
            Mixture.Of(Enumerable.Range(1, 10).Select(i => (0.1, (Severity)DiscreteSeverity.Certain(i))))
                .Quantile(level));
    }

    [Fact]
    public void A_premium_that_barely_converges_is_right_and_one_that_does_not_is_infinite()
    {
        Pareto pareto = new(2.02, 1000);

        Close.To(1000 / 0.01, new Premium(PremiumPrinciple.ProportionalHazard, 2).For(pareto, default).Value, 1e-8);
        Assert.Equal(
            double.PositiveInfinity, new Premium(PremiumPrinciple.ProportionalHazard, 2.02).For(pareto, default).Value);
    }

    [Fact]
    public void The_Wang_premium_of_a_lognormal_shifts_its_mu() => Close.To(
        new Lognormal(3 + (0.4 * 1.5), 1.5)
            .Mean, new Premium(PremiumPrinciple.Wang, 0.4)
            .For(new Lognormal(3, 1.5), default)
            .Value, 1e-10);

    [Fact]
    public void Coverage_follows_its_formula()
    {
        var ordinary = PayoutFunction.ForCoverage(100, 500, 0.8, 0.25, franchise: false);
        var franchise = PayoutFunction.ForCoverage(100, 500, 0.8, 0.25, franchise: true);

        Assert.Equal([0, 0, 120, 400], new double[] { 10, 80, 200, 1e6 }.Select(ordinary.At));
        Assert.Equal([0, 0, 200, 400], new double[] { 10, 80, 200, 1e6 }.Select(franchise.At));
    }

    [Fact]
    public void An_infinite_mean_is_explained()
    {
        var summary = RiskSummary.Of(new Pareto(0.9, 1000), new Measures { Levels = [0.99] }, default);

        Close.To(1000 * (Math.Pow(100, 1 / 0.9) - 1), summary.Levels[0].ValueAtRisk, 1e-12);
        Assert.Equal(double.PositiveInfinity, summary.Levels[0].TailValueAtRisk);
        Assert.Equal("infiniteMean", Assert.Single(summary.Warnings).Code);
    }
}
