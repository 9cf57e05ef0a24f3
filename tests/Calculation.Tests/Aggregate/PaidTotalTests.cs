using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.RiskMeasures;

namespace Ogive.Calculation.Tests.Aggregate;

public sealed class PaidTotalTests
{
    private const double Unlimited = double.PositiveInfinity;

    private static readonly Measures Wanted = new()
    {
        Levels = [0.2, 0.7, 0.95, 0.999],
        Thresholds = [0, 3],
        Premiums =
        [
            new(PremiumPrinciple.Exponential, 0.02), new(PremiumPrinciple.Esscher, 0.02),
            new(PremiumPrinciple.Wang, 0.4), new(PremiumPrinciple.ProportionalHazard, 1.3),
        ],
    };

    // A geometric number of exponential claims is 0, or else exponential; one claim of any kind is itself. Either way
    // the payment is a severity under the same function, whose figures need no grid.
    [Theory]
    [InlineData(false, 5, 20, false)]
    [InlineData(false, 30, Unlimited, false)]
    [InlineData(false, 5, 20, true)]
    [InlineData(false, 0, 1e12, false)]
    [InlineData(true, 2, 40, false)]
    [InlineData(true, 10, Unlimited, false)]
    [InlineData(true, 2, 4, true)]
    public void Every_figure_meets_its_closed_form(bool isHeavy, double start, double width, bool isRemainder)
    {
        PayoutBand[] band = [PayoutBand.Layer(start, width, 0.8)];
        PayoutFunction payout = isRemainder ? PayoutFunction.Remainder(band) : new(band);
        (AggregateModel model, Severity total) = isHeavy
            ? (new(DiscreteUniform.Fixed(1), new Pareto(3.6, 10)), new Pareto(3.6, 10))
            : (new AggregateModel(new NegativeBinomial(1, 3), new Exponential(2)),
                Mixture.Of([(1, DiscreteSeverity.Certain(0)), (3, new Exponential(8))]));
        Measures wanted = width == 1e12 ? Wanted with { Premiums = [.. Wanted.Premiums.Skip(2)] } : Wanted;

        var found = RiskSummary.Of(new PaidTotal(model, payout, 1e-5, 1, default), wanted, default);

        var exact = RiskSummary.Of(total.Under(payout), wanted, default);
        Close.To(exact.Moments.Mean, found.Moments.Mean, 1e-5, "mean");
        Close.To(exact.Moments.Variance, found.Moments.Variance, 1e-5, "variance");
        Close.To(exact.Moments.Skewness, found.Moments.Skewness, 1e-3, "skewness");
        foreach ((TailRisk expected, TailRisk row) in exact.Levels.Zip(found.Levels))
        {
            Close.To(expected.ValueAtRisk, row.ValueAtRisk, 1e-5, "VaR");
            Close.To(expected.TailValueAtRisk, row.TailValueAtRisk, 1e-5, "TVaR");
            Assert.Equal(
                double.IsNaN(expected.ConditionalTailExpectation), double.IsNaN(row.ConditionalTailExpectation));
        }

        foreach ((ThresholdRisk expected, ThresholdRisk row) in exact.Thresholds.Zip(found.Thresholds))
        {
            Close.To(expected.Survival, row.Survival, 1e-5, "survival");
            Close.To(expected.StopLoss, row.StopLoss, 1e-5, "stop loss");
        }

        foreach ((PricedPremium expected, PricedPremium row) in exact.Premiums.Zip(found.Premiums))
        {
            Close.To(expected.Price.Value, row.Price.Value, 1e-4, $"{row.Premium}");
        }
    }

    [Fact]
    public void The_atom_at_a_limit_is_read_on_a_coarse_grid()
    {
        // Below the limit L the total is compound geometric, and on it lies exactly one claim that was capped.
        Severity capped = new Exponential(2).Under(new([PayoutBand.Layer(0, 5)]));
        RefinedAggregate total = new(new AggregateModel(new NegativeBinomial(1, 3), capped), 1e-5, default);
        double below = 1 - (0.75 * Math.Exp(-5.0 / 8));
        double atom = 0.25 * 0.75 * Math.Exp(-5.0 / 2);

        Close.To(below + atom, total.Cdf(5), 1e-6);
        Assert.InRange(total.LongestGrid!.Value.Points, 1, 8192);
    }

    [Fact]
    public void A_layer_that_hardly_any_claim_reaches_still_has_its_mean()
    {
        Severity remote = new Exponential(1).Under(new([PayoutBand.Layer(35, 2)]));
        PaidTotal paid = new(new(new Poisson(4), remote), new([PayoutBand.Layer(1, 5)]), 1e-5, 1, default);

        Close.To(4 * (Math.Exp(-36) - Math.Exp(-37)), paid.Mean, 1e-5);
    }

    [Fact]
    public void A_payment_on_a_payment_keeps_the_atom_of_the_first()
    {
        Severity limited = new Exponential(1).Under(new([PayoutBand.Layer(0, 2)]));

        Severity layer = limited.Under(new([PayoutBand.Layer(1, 5)]));

        Close.To(Math.Exp(-1) - Math.Exp(-2), layer.ContinuousShare, 1e-14);
    }
}
