using MathNet.Numerics;
using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.RiskMeasures;

namespace Ogive.Calculation.Tests.Aggregate;

public sealed class RefinedAggregateTests
{
    private static readonly PayoutFunction LimitOfTwo = PayoutFunction.ForCoverage(0, 2, 1, 0, false);

    [Theory]
    [InlineData(0.3, 40)]
    [InlineData(12, 2500)]
    [InlineData(12, 9000)]
    [InlineData(5000, 1_030_000)]
    public void Thresholds_agree_with_the_gamma_series(double claims, double threshold)
    {
        GammaSeries series = new(new Poisson(claims), 2, 100);
        RefinedAggregate total = Total(new Poisson(claims), new Gamma(2, 100));

        Close.To(series.Survival(threshold), total.Survival(threshold), 1e-5);
        Close.To(series.StopLoss(threshold), total.StopLoss(threshold), 1e-5);
        Close.Within(series.Survival(threshold), total.Survival(threshold), total.Accuracy.ProbabilityError!.Value);
    }

    [Fact]
    public void A_probability_lost_to_rounding_is_zero_with_a_warning()
    {
        RefinedAggregate total = Total(new Poisson(3), new Gamma(2, 100));

        Assert.Equal(0, total.Survival(1e6));
        Assert.Equal(0, total.StopLoss(1e6));
        Assert.Contains(total.Warnings, warning => warning.Code == "probabilityNotResolved");
    }

    [Fact]
    public void A_level_inside_the_atom_at_a_limit_gives_the_limit_and_a_higher_CTE()
    {
        // One or two claims of min(X, 2) for an exponential X. Two claims exceed 2 when the unlimited ones do, unless
        // the other is 0: with probability 3·exp(−2).
        RefinedAggregate total = Total(new DiscreteUniform(1, 2), new Exponential(1).Under(LimitOfTwo));
        double survival = 0.5 * 3 * Math.Exp(-2);

        TailRisk risk = total.TailRisk(0.77);

        Assert.Equal(2, risk.ValueAtRisk, 1e-12);
        Close.To(survival, total.Survival(2), 1e-5);
        Close.To((risk.TailValueAtRisk - 2) * 0.23 / survival, risk.ConditionalTailExpectation - 2, 1e-5);
    }

    [Fact]
    public void At_the_largest_outcome_there_is_no_CTE()
    {
        TailRisk risk = Total(DiscreteUniform.Fixed(2), new Exponential(10).Under(LimitOfTwo)).TailRisk(0.9);

        Assert.Equal((4, 4, double.NaN), (risk.ValueAtRisk, risk.TailValueAtRisk, risk.ConditionalTailExpectation));
    }

    [Fact]
    public void Claims_close_to_a_lattice_leave_ripples_that_coarse_grids_miss()
    {
        // The total is all but exactly 1000 times a Poisson count.
        Poisson count = new(400);
        RefinedAggregate total = Total(count, DiscreteSeverity.Empirical([1000, 1000 + (Math.PI * 1e-6)]), 1e-4);

        Close.To(1000 * count.Quantile(0.9), total.Quantile(0.9), total.Accuracy.RelativeError + 4e-9);
        Assert.InRange(total.Accuracy.RelativeError, 0, 1e-4);
    }

    [Fact]
    public void Decimal_claim_sizes_are_exact_and_a_level_on_a_step_stays_there()
    {
        RefinedAggregate total = Total(DiscreteUniform.Fixed(2), new DiscreteSeverity([0.1, 0.35], [0.5, 0.5]));

        Assert.Equal(0.45, total.Quantile(0.75), 1e-15);
        Assert.Equal(0.2, total.Quantile(0.25), 1e-15);
        Assert.Equal(0.75, total.Cdf(0.45), 1e-12);
    }

    [Fact]
    public void A_tolerance_out_of_reach_is_owned_up_to()
    {
        RefinedAggregate total = Total(new Poisson(3), new Gamma(2, 100), 1e-10);
        TailRisk found = total.TailRisk(1 - 1e-9);

        Close.To(
            new GammaSeries(new Poisson(3), 2, 100).At(1 - 1e-9, 5000).ValueAtRisk,
            found.ValueAtRisk,
            total.Accuracy.RelativeError);
        Assert.Contains(total.Warnings, warning => warning.Code == "toleranceNotMet");
    }

    [Fact]
    public void Independent_parts_add_up()
    {
        Gamma claim = new(1.5, 20);
        AggregateModel model = new([new CompoundSum(new Poisson(2), claim), new CompoundSum(new Poisson(5), claim)]);

        Close.To(
            new GammaSeries(new Poisson(7), 1.5, 20).At(0.99, 500).ValueAtRisk,
            new RefinedAggregate(model, 1e-7, default).Quantile(0.99),
            1e-7);
    }

    [Theory]
    [InlineData(PremiumPrinciple.ProportionalHazard, 1.6)]
    [InlineData(PremiumPrinciple.Wang, 0.5)]
    public void Distortion_premiums_agree_with_the_gamma_series(PremiumPrinciple principle, double loading)
    {
        GammaSeries series = new(new Poisson(4), 2, 100);
        Distortion distortion = principle == PremiumPrinciple.Wang
            ? Distortion.Wang(loading)
            : Distortion.ProportionalHazard(loading);
        double exact = Integrate.GaussLegendre(x => distortion.Of(series.Survival(x)), 0, 12_000, 128);

        Estimate premium = new Premium(principle, loading).For(Total(new Poisson(4), new Gamma(2, 100)), default);

        Close.Within(exact, premium.Value, premium.Error);
        Assert.InRange(premium.RelativeError, 0, 1e-5);
    }

    [Fact]
    public void A_distortion_premium_takes_in_a_heavy_tail_beyond_the_grid()
    {
        // With one claim the total is that claim, and the premium is scale / (shape / k − 1).
        Estimate premium = new Premium(PremiumPrinciple.ProportionalHazard, 2)
            .For(Total(DiscreteUniform.Fixed(1), new Pareto(2.5, 100)), default);

        Close.Within(400, premium.Value, premium.Error);
        Assert.InRange(premium.RelativeError, 0, 1e-3);
    }

    [Fact]
    public void Exponential_and_Esscher_premiums_are_those_of_the_compound_Poisson_formula()
    {
        RefinedAggregate total = Total(new Poisson(4), new Exponential(100));

        Close.To(4 * 100 / 0.7, new Premium(PremiumPrinciple.Exponential, 0.003).For(total, default).Value, 1e-12);
        Close.To(4 * 100 / 0.49, new Premium(PremiumPrinciple.Esscher, 0.003).For(total, default).Value, 1e-12);
    }

    [Fact]
    public void A_model_that_never_pays_is_zero()
    {
        var summary = RiskSummary.Of(
            Total(new Poisson(0), new Pareto(0.5, 1)), new Measures { Thresholds = [5], CurvePoints = 3 }, default);

        Assert.Equal(0, summary.Moments.Mean);
        Assert.All(summary.Levels, row => Assert.Equal(0, row.TailValueAtRisk));
        Assert.Equal(1, summary.Thresholds[0].Cdf);
    }

    [Fact]
    public void Cancellation_stops_the_work() => Assert.Throws<OperationCanceledException>(() =>
        new RefinedAggregate(new AggregateModel(new Poisson(3), new Gamma(2, 1)), 1e-5, new CancellationToken(true))
            .Quantile(0.9));

    private static RefinedAggregate Total(Frequency frequency, Severity severity, double tolerance = 1e-5) =>
        new(new AggregateModel(frequency, severity), tolerance, default);
}
