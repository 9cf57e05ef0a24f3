using System.Numerics.Tensors;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Aggregate.Lattices;

/// <summary>
/// Σ p_n f^{*n}, for any count. Paterson and Stockmeyer's (1973) scheme evaluates this polynomial in f with about
/// 2√n convolutions, where term by term takes n.
/// </summary>
internal sealed class ConvolutionMethod : PartByPartMethod
{
    private const double NegligibleTail = 1e-18;
    private const int MostStoredValues = 1 << 24;

    public static ConvolutionMethod Instance { get; } = new();

    protected override double EstimateSeconds(Frequency frequency, double claimPoints, int points)
    {
        (double first, double last) = CountsThatMatter(frequency);
        double terms = last - first + 1;
        double block = BlockLength(terms, points);
        double convolutions = block + (terms / block) + (2 * Math.Log2(1 + first));
        return (convolutions * ConvolutionSeconds(points)) + (terms * (2e-7 + (5e-10 * points)));
    }

    protected override double[] Compound(
        Frequency frequency, ReadOnlySpan<double> claim, double paying, int points, CancellationToken cancellation)
    {
        if (frequency is Binomial binomial)
        {
            // A binomial sum is one policy's loss convolved with itself.
            double[] policy = new double[claim.Length];
            TensorPrimitives.Multiply(claim, binomial.ClaimProbability, policy);
            policy[0] = 1 - (binomial.ClaimProbability * paying);
            return Convolution.Power(policy, (long)binomial.Trials, points, cancellation);
        }

        (double first, double last) = CountsThatMatter(frequency);
        double[] own = [.. claim];
        (double[] beyondFirst, double[] ofFirst) = Cores.Both(
            () => Polynomial(own, count => frequency.Probability(first + count), last - first, points, cancellation),
            () => Convolution.Power(own, (long)first, points, cancellation));
        return Convolution.Of(beyondFirst, ofFirst, points);
    }

    private static double[] Polynomial(
        double[] claim, Func<double, double> coefficient, double degree, int points, CancellationToken cancellation)
    {
        int block = BlockLength(degree + 1, points);
        Convolution.Factor oneClaim = new(claim, points);
        List<double[]> powers = [[1]];
        while (powers.Count <= block)
        {
            cancellation.ThrowIfCancellationRequested();
            powers.Add(oneClaim.Times(powers[^1]));
        }

        // Horner's rule in f^{*block}, whose coefficients are sums over the lower powers.
        Convolution.Factor oneBlock = new(powers[block], points);
        double[] sum = [0];
        for (double start = block * Math.Floor(degree / block); start >= 0; start -= block)
        {
            cancellation.ThrowIfCancellationRequested();
            sum = oneBlock.Times(sum);
            for (int i = 0; i < block; i++)
            {
                Span<double> target = sum.AsSpan(0, powers[i].Length);
                TensorPrimitives.MultiplyAdd(powers[i], coefficient(start + i), target, target);
            }
        }

        return sum;
    }

    private static (double First, double Last) CountsThatMatter(Frequency frequency) =>
        (frequency.Quantile(NegligibleTail), frequency.InverseSurvival(NegligibleTail));

    private static int BlockLength(double terms, int points) =>
        (int)Math.Clamp(Math.Ceiling(Math.Sqrt(terms)), 1, MostStoredValues / points);
}
