using MathNet.Numerics.Statistics;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// How payments scatter about their expected amounts: a factor of mean 1. It is lognormal, unless the payments of a
/// group show otherwise; then it is drawn from that group's own ratios of actual to expected.
/// </summary>
internal sealed class Scatter
{
    private const int Stages = 3;
    private const int LeastToResample = 50;

    // Of Jarque and Bera's statistic, which a normal sample of some hundreds passes about once in 300.
    private const double CriticalValue = 20;

    // In standard errors of the skewness.
    private const double CriticalSkew = 2.5;

    private readonly double[]?[] _logRatios = new double[Stages * (1 + (int)PaymentKind.None)][];

    /// <param name="payments">Each with ln(actual / expected), and the deviation that the filter gives it.</param>
    public Scatter(IReadOnlyCollection<(int Group, double LogRatio, double Deviation)> payments)
    {
        // Small amounts often trail further than a lognormal's, which inflates its mean. All groups together show it.
        RunningStatistics all = new(payments.Select(ScoreOf));
        bool isSkewed = all.Count >= LeastToResample
            && Math.Abs(all.Skewness) > CriticalSkew * Math.Sqrt(6.0 / all.Count);
        foreach (IGrouping<int, (int, double LogRatio, double)> group in payments.GroupBy(one => one.Group))
        {
            if (group.Count() >= LeastToResample && (isSkewed || !IsStandardNormal([.. group.Select(ScoreOf)])))
            {
                double logMean = Math.Log(group.Average(one => Math.Exp(one.LogRatio)));
                _logRatios[group.Key] = [.. group.Select(one => one.LogRatio - logMean)];
            }
        }
    }

    public bool IsLognormal => _logRatios.All(ratios => ratios is null);

    /// <summary>Payments of one kind, with none, one or more before them.</summary>
    public static int GroupOf(PaymentKind kind, int events) => (Stages * (int)kind) + Math.Min(events, Stages - 1);

    /// <summary>The logarithms of the factors that a group's are drawn from. Null where they are lognormal.</summary>
    public double[]? LogRatiosOf(int group) => _logRatios[group];

    private static double ScoreOf((int Group, double LogRatio, double Deviation) payment) =>
        (payment.LogRatio / payment.Deviation) + (payment.Deviation / 2);

    // The test of skewness and kurtosis of Jarque and Bera (1987), with a term for the variance.
    private static bool IsStandardNormal(double[] scores)
    {
        RunningStatistics sample = new(scores);
        double departure = (Math.Pow(sample.Variance - 1, 2) / 2)
            + (Math.Pow(sample.Skewness, 2) / 6)
            + (Math.Pow(sample.Kurtosis, 2) / 24);
        return scores.Length * departure < CriticalValue;
    }
}
