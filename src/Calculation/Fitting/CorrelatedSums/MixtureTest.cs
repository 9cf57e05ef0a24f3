using MathNet.Numerics;
using Ogive.Calculation.CorrelatedSums.Matching;

namespace Ogive.Calculation.Fitting.CorrelatedSums;

/// <summary>
/// The Cramér–von Mises test of a mixture. It compares the totals above 0 with the mixture given a payment, since the
/// test is for continuous distributions, and ties at zero would reject a perfect model.
/// </summary>
/// <param name="Totals">Those above 0, in rising order.</param>
/// <param name="Cdf">The mixture's at each.</param>
public sealed record MixtureTest(IReadOnlyList<double> Totals, IReadOnlyList<double> Cdf)
{
    /// <summary>At 5%, for a distribution that is given in advance.</summary>
    public const double CriticalValue = 0.461;

    public double Statistic { get; } =
        (1.0 / 12 / Cdf.Count) + Cdf.Select((cdf, i) => Math.Pow(cdf - ((i + 0.5) / Cdf.Count), 2)).Sum();

    public bool Rejects => Statistic > CriticalValue;

    public static MixtureTest Of(PaymentSample sample, LognormalMixture mixture, CancellationToken cancellation)
    {
        sample.Need(1, 1, "The test");
        double[] totals = [.. sample.Totals.Where(total => total > 0)];
        Array.Sort(totals);
        return new(totals, mixture.CdfGivenPositive(totals, cancellation));
    }

    /// <summary>The large-sample probability of a statistic above this, by Anderson and Darling's series.</summary>
    public static double PValue(double statistic)
    {
        // Beyond this the probability is below 1e-11, and lost in the series' rounding.
        if (statistic > 5)
        {
            return 0;
        }

        double sum = 0;
        double coefficient = 1;
        for (int j = 0; Math.Pow((4 * j) + 1, 2) < 400 * statistic; j++)
        {
            double q = Math.Pow((4 * j) + 1, 2) / (16 * statistic);
            sum += coefficient * Math.Sqrt((4 * j) + 1) * Math.Exp(-q) * SpecialFunctions.BesselK(0.25, q);
            coefficient *= (j + 0.5) / (j + 1);
        }

        return Math.Clamp(1 - (sum / (Math.PI * Math.Sqrt(statistic))), 0, 1);
    }
}
