using MathNet.Numerics;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Tests.Aggregate;

/// <summary>A compound gamma total by its exact series Σ p_n Gamma(n · shape, scale), which needs no grid.</summary>
internal sealed class GammaSeries
{
    private readonly (double Shape, double Probability)[] _terms;
    private readonly double _scale;

    public GammaSeries(Frequency frequency, double shape, double scale)
    {
        int first = (int)Math.Max(1, frequency.Quantile(1e-17));
        int last = (int)frequency.InverseSurvival(1e-28);
        _terms = [.. Enumerable.Range(first, last - first + 1).Select(n => (n * shape, frequency.Probability(n)))];
        _scale = scale;
    }

    public double Survival(double x) =>
        _terms.Sum(term => term.Probability * IncompleteGamma.Tails(term.Shape, x / _scale).Upper);

    public double StopLoss(double x) => _terms.Sum(term => term.Probability
        * ((term.Shape * _scale * IncompleteGamma.Tails(term.Shape + 1, x / _scale).Upper)
            - (x * IncompleteGamma.Tails(term.Shape, x / _scale).Upper)));

    /// <param name="guess">Any amount above 0; it only shortens the search.</param>
    public (double ValueAtRisk, double TailValueAtRisk) At(double level, double guess)
    {
        double x = 0;
        if (Survival(0) > 1 - level)
        {
            double width = 1e-4;
            double Excess(double log) => Survival(guess * Math.Exp(log)) - (1 - level);
            while (Excess(-width) < 0 || Excess(width) > 0)
            {
                width *= 4;
            }

            x = guess * Math.Exp(FindRoots.OfFunction(Excess, -width, width, 1e-13, 200));
        }

        return (x, x + (StopLoss(x) / (1 - level)));
    }
}
