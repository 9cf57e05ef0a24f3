using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.RiskMeasures;
using Ogive.Calculation.Simulation;
using Ogive.Calculation.Tests.Aggregate;

namespace Ogive.Calculation.Tests.Simulation;

public sealed class SimulationTests
{
    private static readonly AggregateModel Light = new(new Poisson(4), new Gamma(2, 100));

    [Fact]
    public void A_seed_gives_the_same_bits_on_any_number_of_threads()
    {
        AggregateSimulation simulation = new(new AggregateModel(new Poisson(40), new Lognormal(1, 1)), 60_000, 5);

        Assert.True(simulation.ChunkCount > 1);
        Assert.Equal(
            simulation.Run(default, threads: 1).Sample.Values, simulation.Run(default, threads: 5).Sample.Values);
        Assert.NotEqual(
            new AggregateSimulation(Light, 100, 5).Run(default).Mean,
            new AggregateSimulation(Light, 100, 6).Run(default).Mean);
    }

    [Fact]
    public void Random_models_agree_with_the_numerical_engine() => Assert.All(Enumerable.Range(1, 40), seed =>
    {
        const int Years = 40_000;
        RandomModels random = new(seed);
        AggregateModel model = new(random.Frequency(random.LogBetween(0.5, 20)), random.Severity());
        double x = new RefinedAggregate(model, 1e-3, default).Quantile(0.9);
        SimulatedDistribution simulated = new AggregateSimulation(model, Years, seed).Run(default);

        double slack = 4.5 * Math.Sqrt(0.09 / Years);
        Assert.InRange(0.9, simulated.Cdf((x * 0.999) - 1e-300) - slack, simulated.Cdf(x * 1.001) + slack);
    });

    [Fact]
    public void Each_standard_error_is_the_spread_of_its_figure_over_many_runs()
    {
        Measures measures = new()
        {
            Levels = [0.95],
            Thresholds = [1200],
            Premiums =
            [
                new(PremiumPrinciple.ExpectedValue, 0.5), new(PremiumPrinciple.StandardDeviation, 1), new(
                    PremiumPrinciple.Variance, 0.002),
                new(PremiumPrinciple.Exponential, 5e-4), new(PremiumPrinciple.Esscher, 5e-4),
                new(PremiumPrinciple.ProportionalHazard, 1.3), new(PremiumPrinciple.Wang, 0.4),
            ],
        };
        static double[] Flatten(
            double[] moments, TailRisk level, ThresholdRisk threshold, IEnumerable<double> premiums) =>
        [
            .. moments, level.ValueAtRisk, level.TailValueAtRisk, level.ConditionalTailExpectation,
            threshold.Cdf, threshold.StopLoss, threshold.LimitedExpectedValue, .. premiums,
        ];

        RiskSummary[] runs = [.. Enumerable.Range(0, 300)
            .Select(seed => new AggregateSimulation(Light, 4000, seed).Run(default).Summarise(measures, default))];
        double[][] figures = [.. runs.Select(run => Flatten(
            [run.Moments.Mean, run.Moments.Variance, run.Moments.StandardDeviation, run.Moments.Skewness],
            run.Levels[0],
            run.Thresholds[0],
            run.Premiums.Select(row => row.Price.Value)))];
        double[][] errors = [.. runs.Select(run => run.StandardErrors!).Select(e => Flatten(
            [e.Mean, e.Variance, e.StandardDeviation, e.Skewness], e.Levels[0], e.Thresholds[0], e.Premiums))];

        // The spread over 300 runs is itself known to about 4%.
        Assert.All(Enumerable.Range(0, figures[0].Length), i => Close.To(
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(figures.Select(run => run[i])),
            errors.Average(run => run[i]),
            0.15,
            $"figure {i}"));
    }

    [Fact]
    public void Pooling_a_long_run_keeps_its_mean_and_atoms_and_barely_moves_its_quantiles()
    {
        const int Chunks = 200, Size = 20_000, Total = Chunks * Size;
        Severity claim = new Lognormal(0, 1).Under(PayoutFunction.ForCoverage(0.5, 20, 1, 0, false));
        double[] all = new double[Total];
        claim.Sample(new(3, 0), all);
        OutcomeSketch sketch = new(Total);
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            sketch.Add(OutcomeSketch.Pack(all.AsSpan(chunk * Size, Size), Total));
        }

        SimulatedDistribution pooled = sketch.ToDistribution();

        Assert.InRange(pooled.Sample.Values.Length, 1000, Total / 5);
        Close.To(all.Average(), pooled.Mean, 1e-12);
        Close.To(all.Count(x => x == 0), pooled.Cdf(0) * Total, 1e-12);
        Assert.All([0.3, 0.9, 0.998], level => Close.Within(
            level * Total, all.Count(x => x <= pooled.Quantile(level)), 0.25 * Math.Sqrt(Total * level * (1 - level))));
    }

    [Theory]
    [InlineData(0.9, "infiniteMean")]
    [InlineData(1.5, "noStandardError")]
    [InlineData(9, "fewOutcomesInTail")]
    public void What_a_sample_cannot_show_is_warned_of(double shape, string code)
    {
        AggregateSimulation simulation = new(new AggregateModel(new Poisson(2), new Pareto(shape, 1)), 5000, 1);
        RiskSummary summary = simulation.Run(default).Summarise(new Measures { Levels = [0.999] }, default);

        Assert.Contains(summary.Warnings, warning => warning.Code == code);
        Assert.Equal(shape > 1, double.IsFinite(summary.Levels[0].TailValueAtRisk));
        Assert.Equal(shape > 2, double.IsFinite(summary.StandardErrors!.Mean));
    }

    [Fact]
    public void One_endless_year_can_be_cancelled()
    {
        using CancellationTokenSource source = new(TimeSpan.FromMilliseconds(20));
        AggregateSimulation simulation = new(new AggregateModel(new Poisson(1e9), new Gamma(2, 1)), 100_000, 1);

        Assert.ThrowsAny<OperationCanceledException>(() => simulation.Run(source.Token));
    }
}
