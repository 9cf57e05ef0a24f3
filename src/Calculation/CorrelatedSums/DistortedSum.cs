using Ogive.Calculation.Distributions;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.CorrelatedSums;

/// <summary>
/// ∫ g(S(x)) dx for a correlated sum: from a method's readings as far as they hold, and a lognormal beyond.
/// </summary>
/// <param name="amountExceededBy">The amount that a given share of the totals above 0 exceeds.</param>
internal sealed class DistortedSum(
    CorrelatedSum sum, Distortion distortion, Func<double, SumReading> read, Func<double, double> amountExceededBy)
{
    // At each amount read: how far the error of the reading could move the integrand.
    private readonly SortedDictionary<double, double> _shifts = [];
    private readonly double _positive = sum.PositiveProbability;

    /// <summary>How many amounts the integral took.</summary>
    public int Readings => _shifts.Count;

    public Estimate Mean(double smallestTail, double tolerance)
    {
        // The rule need be no closer than the readings are.
        double ofMedian = read(amountExceededBy(0.5)).ProbabilityError / _positive;
        double ofRule = Math.Max(Math.Min(tolerance, 1e-5) / 10, ofMedian);
        double cut = amountExceededBy(smallestTail);
        double body = Math.Exp(Quadrature.LogIntegral(LogIntegrand, cut, amountExceededBy(0.999), ofRule / 2));
        double ofReadings = _shifts.Zip(_shifts.Skip(1), (a, b) => (b.Key - a.Key) * (a.Value + b.Value) / 2).Sum();
        return new Estimate(body, (ofRule * body) + ofReadings) + Beyond(cut, smallestTail);
    }

    private double LogIntegrand(double x)
    {
        SumReading reading = read(x);
        double survival = reading.Tails.Upper;
        _shifts[x] = distortion.Of(survival + reading.ProbabilityError) - distortion.Of(survival);
        return distortion.LogOf(Math.Log(survival));
    }

    // The tail leaves the cut with the slope that it has there, and ends with that of the widest payment.
    private Estimate Beyond(double cut, double share)
    {
        double score = StandardNormal.InverseSurvival(share);
        double LogSurvival(double beyond, double sigma) =>
            Math.Log(_positive) + StandardNormal.LogSurvival(score + (Elementary.Log1p(beyond / cut) / sigma));
        double Tail(double sigma) => !(sigma > 1e-14) ? 0 : Math.Exp(Quadrature.LogIntegral(
            beyond => distortion.LogOf(LogSurvival(beyond, sigma)), double.PositiveInfinity, cut * sigma, 1e-10));

        double widest = Math.Sqrt(sum.Payments.LargestVariance);
        double local = widest == 0
            ? 0
            : Math.Log(cut / amountExceededBy(100 * share)) / (score - StandardNormal.InverseSurvival(100 * share));
        double tail = Tail(local);
        return new Estimate(tail, Math.Abs(tail - Tail(widest)));
    }
}
