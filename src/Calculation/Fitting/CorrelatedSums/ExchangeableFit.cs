using Ogive.Calculation.CorrelatedSums;

namespace Ogive.Calculation.Fitting.CorrelatedSums;

/// <summary>
/// Fits one mean, one variance and one correlation to all payments. A claim then tells only its length, the mean of its
/// logarithms, and their spread around that mean.
/// </summary>
internal sealed class ExchangeableFit
{
    private readonly (int Length, int Claims, double Mean, double Spread)[] _groups;
    private readonly double _within;
    private readonly double _payments;
    private readonly double _leastCorrelation;

    /// <param name="leastCorrelation">
    /// What the count leaves possible: 0, or −1 / (n − 1) for at most n payments.
    /// </param>
    public ExchangeableFit(PaymentSample sample, double leastCorrelation)
    {
        sample.Need(2, 1, "Estimating a variance");
        static double Mean(IEnumerable<double> values, double first) => first + values.Average(value => value - first);
        static double Spread(double[] values, double mean) => values.Sum(value => (value - mean) * (value - mean));

        double[][] claims = [.. sample.Logs.Where(claim => claim.Length > 0)];
        _groups = [.. claims.GroupBy(claim => claim.Length, claim => Mean(claim, claim[0])).Select(group =>
        {
            double[] means = [.. group];
            double mean = Mean(means, means[0]);
            return (group.Key, means.Length, mean, Spread(means, mean));
        })];
        _within = claims.Sum(claim => Spread(claim, Mean(claim, claim[0])));
        (_payments, _leastCorrelation) = (claims.Sum(claim => claim.Length), leastCorrelation);
    }

    private bool HasPairs => _groups.Any(group => group.Length > 1);

    /// <summary>
    /// The mean and the variance of all logarithms, and the mean product of all pairs within a claim.
    /// </summary>
    public PaymentModel Pooled()
    {
        double mu = WeightedMean(length => length);
        double squares = _within + Between(mu, length => length);
        double pairs = _groups.Sum(group => group.Claims * group.Length * (group.Length - 1.0));
        double products = Between(mu, length => length * length) - squares;
        double correlation = HasPairs && squares > 0 ? products / pairs / (squares / _payments) : 0;
        return Model(mu, squares / (_payments - 1), Math.Clamp(correlation, _leastCorrelation, 1));
    }

    /// <summary>
    /// Given the correlation, the best mean and variance are closed forms, which leaves a search in one.
    /// </summary>
    public PaymentModel MostLikely()
    {
        if (_within == 0)
        {
            double mean = WeightedMean(_ => 1);
            return Model(mean, Between(mean, _ => 1) / _groups.Sum(group => group.Claims), HasPairs ? 1 : 0);
        }

        // The profile can have two peaks, so a grid comes first. On the lower edge it is unbounded if the mean fits
        // the longest claims exactly, as it can one or two, and the search then keeps its distance.
        const int Steps = 32;
        double margin = _groups.MaxBy(group => group.Length).Claims > 2 ? 1e-13 : 1e-3;
        (double low, double high) = ((1 - margin) * _leastCorrelation, 1 - 1e-13);
        double best = 0;
        for (int round = 0; round < 10; round++)
        {
            (double from, double step) = (low, (high - low) / Steps);
            best = Enumerable.Range(0, Steps + 1).Select(i => from + (i * step)).MaxBy(x => Profile(x).LogLikelihood);
            (low, high) = (Math.Max(low, best - step), Math.Min(high, best + step));
        }

        (double mu, double variance, _) = Profile(best);
        return Model(mu, variance, best);
    }

    private static PaymentModel Model(double mu, double variance, double correlation) =>
        PaymentFit.CheckSpread(PaymentModel.Exchangeable(mu, variance, correlation * variance));

    private (double Mu, double Variance, double LogLikelihood) Profile(double correlation)
    {
        double Inflation(double length) => 1 + ((length - 1) * correlation);
        double mu = WeightedMean(length => length / Inflation(length));
        double variance =
            ((_within / (1 - correlation)) + Between(mu, length => length / Inflation(length))) / _payments;
        double logDeterminants = _groups.Sum(group =>
            group.Claims * (((group.Length - 1) * Math.Log(1 - correlation)) + Math.Log(Inflation(group.Length))));
        return (mu, variance, -((_payments * Math.Log(variance)) + logDeterminants) / 2);
    }

    private double WeightedMean(Func<double, double> weight) => _groups[0].Mean
        + (_groups.Sum(group => weight(group.Length) * group.Claims * (group.Mean - _groups[0].Mean))
            / _groups.Sum(group => weight(group.Length) * group.Claims));

    private double Between(double mu, Func<double, double> weight) => _groups.Sum(group =>
        weight(group.Length) * (group.Spread + (group.Claims * (group.Mean - mu) * (group.Mean - mu))));
}
