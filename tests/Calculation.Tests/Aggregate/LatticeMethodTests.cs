using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Approximations;
using Ogive.Calculation.Aggregate.Lattices;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Tests.Distributions;

namespace Ogive.Calculation.Tests.Aggregate;

public sealed class LatticeMethodTests
{
    private static readonly ILatticeMethod[] Methods =
        [FourierMethod.Instance, PanjerMethod.Instance, ConvolutionMethod.Instance];

    [Theory]
    [MemberData(nameof(Families.FrequencyNames), MemberType = typeof(Families))]
    public void Every_method_gives_the_term_by_term_convolution(string name)
    {
        Frequency frequency = Families.Frequencies[name];
        double[] claim = [0.2, 0.3, 0, 0.4, 0.1];
        double[] exact = new double[150];
        double[] power = [1];
        for (int count = 0; count < 1000; count++)
        {
            double[] next = new double[exact.Length];
            for (int i = 0; i < power.Length; i++)
            {
                exact[i] += frequency.Probability(count) * power[i];
                for (int j = 0; j < claim.Length && i + j < next.Length; j++)
                {
                    next[i + j] += power[i] * claim[j];
                }
            }

            power = next;
        }

        AggregateModel model = new(frequency, new DiscreteSeverity([0, 2.5, 5, 7.5, 10], claim));
        foreach (ILatticeMethod method in Methods.Where(
            method => method is not PanjerMethod || frequency.Panjer is not null))
        {
            double[] found =
                method.Solve(model, Lattice.FromZero(2.5, exact.Length), Discretization.Rounding.Fill, default).Values;
            Assert.All(
                Enumerable.Range(0, exact.Length),
                j => Close.Within(exact[j], found[j], 2e-13, $"{method}, point {j}"));
        }
    }

    [Fact]
    public void Panjer_survives_the_underflow_of_no_claims()
    {
        Poisson count = new(20_000);
        LatticeAggregate total = new(
            new AggregateModel(count, DiscreteSeverity.Certain(1)),
            PanjerMethod.Instance,
            1,
            22_000,
            Discretization.Rounding,
            default);

        Close.To(count.Cdf(20_100), total.Cdf(20_100), 1e-10);
    }

    [Fact]
    public void An_unstable_binomial_recursion_is_detected()
    {
        AggregateModel model = new(new Binomial(300, 0.95), new DiscreteSeverity([1, 2, 7], [0.2, 0.5, 0.3]));
        LatticeAggregate panjer = new(model, PanjerMethod.Instance, 1, 1500, Discretization.Rounding, default);
        LatticeAggregate convolution = new(
            model, ConvolutionMethod.Instance, 1, 1500, Discretization.Rounding, default);

        Close.To(convolution.Survival(1050), panjer.Survival(1050), 1e-8);
        Assert.Contains(panjer.Warnings, warning => warning.Code == "unstableRecursion");
    }

    [Fact]
    public void Without_a_grid_every_method_meets_the_tolerance() => Assert.All(Methods, method => Close.To(
        new GammaSeries(new Poisson(30), 0.7, 50).At(0.995, 2000).ValueAtRisk,
        new RefinedAggregate(new AggregateModel(new Poisson(30), new Gamma(0.7, 50)), 1e-6, default, method)
            .Quantile(0.995),
        1e-6));

    [Fact]
    public void The_rules_bound_the_truth_and_have_the_means_of_their_geometric_series()
    {
        AggregateModel model = new(DiscreteUniform.Fixed(1), new Exponential(10));
        LatticeAggregate On(Discretization rule) => new(model, FourierMethod.Instance, 1, 16, rule, default);
        double ratio = Math.Exp(-0.1);

        Close.To(1 - Math.Exp(-0.5), On(Discretization.Lower).Cdf(5), 1e-11);
        Close.To(1 - Math.Exp(-0.6), On(Discretization.Upper).Cdf(5), 1e-11);
        Close.To(1 / (1 - ratio), On(Discretization.Lower).StopLoss(0), 1e-11);
        Close.To(ratio / (1 - ratio), On(Discretization.Upper).StopLoss(0), 1e-11);
        Close.To(Math.Sqrt(ratio) / (1 - ratio), On(Discretization.Rounding).StopLoss(0), 1e-11);
        Close.To(10, On(Discretization.MeanPreserving).StopLoss(0), 1e-11);
    }

    [Fact]
    public void A_figure_beyond_a_short_grid_is_missing_with_a_warning()
    {
        LatticeAggregate total = new(
            new AggregateModel(new Poisson(10), DiscreteSeverity.Certain(1)),
            FourierMethod.Instance,
            1,
            8,
            Discretization.Rounding,
            default);

        Close.To(Math.Exp(-10), total.Cdf(0), 1e-8);
        Assert.Equal(double.NaN, total.TailRisk(0.9).TailValueAtRisk);
        Assert.Contains(total.Warnings, warning => warning.Code == "gridTooShort");
    }

    [Fact]
    public void The_approximations_follow_their_formulas()
    {
        // Three gamma(2, 5) claims are gamma(6, 5), which the shifted gamma must reproduce.
        AggregateModel model = new(DiscreteUniform.Fixed(3), new Gamma(2, 5));
        const double Z = 2.3263478740408408;
        double deviation = 5 * Math.Sqrt(6);

        Close.To(new Gamma(6, 5).Quantile(0.99), ShiftedApproximation.Gamma(model).Quantile(0.99), 1e-12);
        Close.To(30 + (deviation * Z), NormalPower.Normal(model).Quantile(0.99), 1e-12);
        Close.To(
            30 + (deviation * (Z + (2 / Math.Sqrt(6) * ((Z * Z) - 1) / 6))),
            NormalPower.Skewed(model).Quantile(0.99),
            1e-12);
        Close.To(
            30 + (0.4 * deviation), NormalPower.Normal(model).DistortedMean(Distortion.Wang(0.4), default).Value, 1e-9);
    }

    [Fact]
    public void An_approximation_has_the_moments_and_the_TVaR_of_its_own_quantiles()
    {
        AggregateModel model = new(new Poisson(50), new Lognormal(0, 0.8));
        double Average(Func<double, double> ofLevel, double from) =>
            MathNet.Numerics.Integrate.DoubleExponential(
                level => ofLevel(Math.Clamp(level, 1e-16, 1 - 1e-16)), from, 1, 1e-10) / (1 - from);

        Distribution lognormal = ShiftedApproximation.Lognormal(model);
        Close.To(
            model.Moments.ThirdCentral, Average(level => Math.Pow(lognormal.Quantile(level) - model.Mean, 3), 0), 1e-6);
        Assert.All(
            [lognormal, NormalPower.Skewed(model), NormalPower.Normal(model)],
            total => Close.To(Average(total.Quantile, 0.9), total.TailRisk(0.9).TailValueAtRisk, 1e-8));
    }
}
