using Ogive.Calculation.Distributions;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.CorrelatedSums;

/// <summary>
/// ∫ g(S(x)) dx for a correlated sum: from a method's readings as far as they hold, and a lognormal beyond.
/// </summary>
/// <param name="amountExceededBy">The amount that a given share of the totals above 0 exceeds.</param>
internal sealed class DistortedSum(
    Func<double, SumReading> read, Func<double, double> amountExceededBy, double positiveProbability)
{
    public Estimate Mean(Distortion distortion, double smallestTail, double largestVariance, double tolerance)
    {
        (double scale, double cut) = (amountExceededBy(0.999), amountExceededBy(smallestTail));

        // The floor keeps the rule from chasing rounding errors.
        double LogShift(double x)
        {
            (double survival, double error) = (read(x).Tails.Upper, read(x).ProbabilityError);
            return Math.Log(Math.Max(0, distortion.Of(survival + error) - ((1 - 1e-12) * distortion.Of(survival))));
        }

        // The rule need be no closer than the readings are.
        double ofRule = Math.Max(
            Math.Min(tolerance, 1e-5) / 10, read(amountExceededBy(0.5)).ProbabilityError / positiveProbability);
        double body = Integral(x => distortion.LogOf(Math.Log(read(x).Tails.Upper)), cut, scale, ofRule / 2);
        double ofReadings = Integral(LogShift, cut, scale, 0.1);
        if (largestVariance == 0)
        {
            return new Estimate(body, (ofRule * body) + ofReadings);
        }

        // The tail leaves the cut with the slope that it has there, and ends with that of the widest payment.
        double score = StandardNormal.InverseSurvival(smallestTail);
        double local = Math.Log(cut / amountExceededBy(100 * smallestTail))
            / (score - StandardNormal.InverseSurvival(100 * smallestTail));
        double LogSurvival(double beyond, double sigma) => Math.Log(positiveProbability)
            + StandardNormal.LogSurvival(score + (Elementary.Log1p(beyond / cut) / sigma));
        double Tail(double sigma) => sigma > 0
            ? Integral(t => distortion.LogOf(LogSurvival(t, sigma)), double.PositiveInfinity, cut * sigma, 1e-10)
            : 0;

        double tail = Tail(local);
        double ofTail = Math.Abs(tail - Tail(Math.Sqrt(largestVariance)));
        return new Estimate(body + tail, (ofRule * body) + ofReadings + ofTail);
    }

    private static double Integral(Func<double, double> logIntegrand, double length, double scale, double tolerance) =>
        Math.Exp(Quadrature.LogIntegral(logIntegrand, length, scale, tolerance));
}
