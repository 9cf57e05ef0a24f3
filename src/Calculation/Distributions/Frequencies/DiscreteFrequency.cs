using Ogive.Calculation.Numerics;
using Ogive.Calculation.Numerics.Sampling;

namespace Ogive.Calculation.Distributions.Frequencies;

/// <summary>A count given by its probabilities, from 0.</summary>
public sealed class DiscreteFrequency : Frequency
{
    private readonly PointMasses _masses;
    private readonly IndexSampler _sampler;
    private readonly double[] _probabilities;

    public DiscreteFrequency(IReadOnlyCollection<double> probabilities)
    {
        _masses = PointMasses.From(
            Enumerable.Range(0, probabilities.Count).Select(count => (double)count), probabilities);
        double total = probabilities.Sum();
        _probabilities = [.. probabilities.Select(probability => probability / total)];
        _sampler = new IndexSampler(_probabilities);
    }

    public IReadOnlyList<double> Probabilities => _probabilities;

    public override Moments Moments => _masses.Moments;

    public override double Minimum => _masses.Minimum;

    public override double Maximum => _masses.Maximum;

    public override double GeneratingFunctionCost => 1 + ((Maximum - Minimum) / 30);

    public override double LogProbability(double count) =>
        count <= Maximum ? Math.Log(_probabilities[(int)count]) : double.NegativeInfinity;

    public override ComplexVector LogGeneratingFunction(ComplexVector u)
    {
        ComplexVector sum = default;
        for (int count = (int)Maximum; count >= Minimum; count--)
        {
            sum = sum - (sum * u) + _probabilities[count];
        }

        return (Minimum * ComplexVector.Log1p(-u)) + ComplexVector.Log(sum);
    }

    public override ComplexVector LogGeneratingDerivative(ComplexVector u)
    {
        ComplexVector sum = default;
        double least = Math.Max(1, Minimum);
        for (int count = (int)Maximum; count >= least; count--)
        {
            sum = sum - (sum * u) + (count * _probabilities[count]);
        }

        return ((least - 1) * ComplexVector.Log1p(-u)) + ComplexVector.Log(sum);
    }

    public override Tilt ExponentialTilt(double rate) => _masses.ExponentialTilt(rate);

    public override void Sample(RandomSource random, Span<double> counts)
    {
        random.FillUniform(counts);
        foreach (ref double count in counts)
        {
            count = _sampler.At(count);
        }
    }

    protected override Tails TailsAt(double count) => _masses.Tails(count);

    protected override double MeanAbove(double count) => _masses.StopLoss(count) + (count * _masses.Survival(count));
}
