using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Fitting.Severities;

namespace Ogive.Calculation.Tests.Fitting;

public sealed class GoodnessOfFitTests
{
    private static readonly Lognormal Model = new(7, 1.2);

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public void The_distances_equal_the_sums_over_ordered_claims_also_with_ties(double floor)
    {
        double[] claims = [.. Draws.From(new Gamma(1.2, 1500), 700)
            .Select(x => 10 * Math.Ceiling(x / 10))
            .Where(x => x > floor)
            .Order()];
        double[] u = [.. claims.Select(claim => 1 - (Model.Survival(claim) / Model.Survival(floor)))];
        double n = u.Length;

        var distances = GoodnessOfFit.Of(Model, new ProductLimit(ClaimSample.Of(claims, null, _ => floor)), default);

        Close.To(
            u.Select((p, i) => Math.Max(((i + 1) / n) - p, p - (i / n))).Max(), distances.KolmogorovSmirnov, 1e-11);
        Close.To(
            (1 / (12 * n)) + u.Select((p, i) => Math.Pow(p - ((i + 0.5) / n), 2)).Sum(),
            distances.CramerVonMises,
            1e-11);
        Close.To(
            -n - u.Select((p, i) => ((2 * i) + 1) / n * Math.Log(p * (1 - u[^(i + 1)])))
                .Sum(), distances.AndersonDarling, 1e-10);
    }

    [Fact]
    public void With_censoring_the_distances_are_integrals_against_the_product_limit_estimate()
    {
        // At risk at 500, 900 and 2,000: four, then three of the five with the late entry, then two.
        double[] amounts = [500, 700, 900, 2000, 3000];
        double[] entries = [0, 0, 0, 800, 0];
        static double Estimate(double x) => 1 - (x < 500 ? 1 : x < 900 ? 0.75 : x < 2000 ? 0.5 : 0.25);
        const int Slices = 200_000;
        double top = Model.Cdf(3000);
        (double Level, double Gap)[] gaps = [.. Enumerable.Range(0, Slices)
            .Select(slice => (slice + 0.5) / Slices * top)
            .Select(level => (level, Estimate(Model.Quantile(level)) - level))];

        var distances = GoodnessOfFit.Of(
            Model, new ProductLimit(ClaimSample.Of(amounts, i => i is 1 or 4, i => entries[i])), default);

        Close.To(gaps.Max(point => Math.Abs(point.Gap)), distances.KolmogorovSmirnov, 1e-4);
        Close.To(5 * top * gaps.Average(point => point.Gap * point.Gap), distances.CramerVonMises, 1e-4);
        Close.To(
            5 * top * gaps.Average(p => p.Gap * p.Gap / (p.Level * (1 - p.Level))), distances.AndersonDarling, 1e-4);
    }

    [Fact]
    public void The_plots_show_order_statistics_and_mean_excesses_out_to_the_extremes()
    {
        double[] claims = [.. Draws.From(Model, 5000).Order()];
        Exponential memoryless = new(800);

        FitPlots plots = new(new ProductLimit(ClaimSample.Of(claims)));

        Assert.Equal(
            [claims[0], claims[^2], claims[^1]], [plots.Quantiles[0], plots.Quantiles[^2], plots.Quantiles[^1]]);
        foreach ((double level, double claim, double fitted)
            in plots.Levels.Zip(plots.Quantiles, plots.QuantilesOf(memoryless)))
        {
            Close.To((Array.IndexOf(claims, claim) + 0.5) / 5000, level, 1e-10);
            Close.To(-800 * Math.Log(1 - level), fitted, 1e-9);
        }

        foreach ((double over, double excess, double fitted)
            in plots.Thresholds.Zip(plots.MeanExcesses, plots.MeanExcessesOf(memoryless)))
        {
            Close.To(claims.Where(claim => claim > over).Average() - over, excess, 1e-10);
            Close.To(800, fitted, 1e-10);
        }
    }
}
