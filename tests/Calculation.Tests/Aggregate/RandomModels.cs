using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Distributions.Severities;

namespace Ogive.Calculation.Tests.Aggregate;

/// <summary>Models drawn from a seed, across families, sizes and currency scales.</summary>
internal sealed class RandomModels(int seed)
{
    private readonly Random _random = new(seed);

    public double Between(double low, double high) => low + ((high - low) * _random.NextDouble());

    public double LogBetween(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    public T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    // Not 0.5 or 0.75: a few counts and narrow claims can put those in a gap, where the VaR has no accurate value.
    public double Level() => OneOf(0.05, 0.48, 0.73, 0.9, 0.99, 0.995, 0.9999, Between(0.01, 0.999));

    public Frequency Frequency(double mean) => _random.Next(mean < 12 ? 7 : 4) switch
    {
        0 => new Poisson(mean),
        1 => NegativeBinomial.FromMeanAndVariance(mean, mean * (1 + LogBetween(0.05, 5))),
        2 => new Binomial(Math.Ceiling(mean * LogBetween(1.05, 30)) is var trials ? trials : 0, mean / trials),
        3 => new ZeroModified(new Poisson(mean), OneOf(0, 0.02, 0.4)),
        4 => new Logarithmic(mean),
        5 => DiscreteUniform.Fixed(Math.Ceiling(mean)),
        _ => new DiscreteUniform(OneOf(0, 1), Math.Ceiling(mean) + 1),
    };

    public Severity Family(double scale) => _random.Next(9) switch
    {
        0 => new Lognormal(Math.Log(scale), LogBetween(0.05, 2.5)),
        1 => new Gamma(LogBetween(0.4, 200), scale),
        2 => new Weibull(LogBetween(0.4, 8), scale),
        3 => new Pareto(LogBetween(0.7, 6), scale),
        4 => new SingleParameterPareto(LogBetween(0.7, 8), scale),
        5 => new Burr(LogBetween(0.6, 3), LogBetween(1, 4), scale),
        6 => new InverseGamma(LogBetween(0.8, 10), scale),
        7 => new InverseGaussian(scale, scale * LogBetween(0.1, 20)),
        _ => new GeneralizedPareto(Between(-1, 0.8), scale, OneOf(0, scale / 3)),
    };

    public Severity Severity()
    {
        double scale = LogBetween(1e-3, 1e9);
        Severity body = Family(scale);
        Severity loss = _random.Next(7) switch
        {
            0 => Mixture.Of([(0.9, body), (0.1, Family(10 * scale))]),
            1 => Mixture.Spliced(body, new GeneralizedPareto(0.4, scale, body.Quantile(0.9)), body.Quantile(0.9), 0.07),
            2 => DiscreteSeverity.Empirical(
                [.. Enumerable.Range(0, OneOf(3, 40)).Select(_ => body.Quantile(Between(0, 1)))]),
            _ => body,
        };
        return _random.Next(2) == 0 ? loss : loss.Under(PayoutFunction.ForCoverage(
            OneOf(0, 0.999 * loss.Quantile(Between(0.1, 0.6))),
            OneOf(double.PositiveInfinity, loss.Quantile(Between(0.5, 0.99))),
            OneOf(1, 0.8),
            OneOf(0, 0.07),
            OneOf(false, false, true)));
    }
}
