using System.Numerics;
using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Numerics;
using Ogive.Calculation.Numerics.Sampling;

namespace Ogive.Calculation.Simulation;

/// <summary>
/// Hands out simulated claims one year's worth at a time, while drawing them in long vectorised runs.
/// </summary>
public sealed class ClaimSupply(Severity severity, RandomSource random, CancellationToken cancellation)
{
    private readonly double[] _claims = new double[1024];
    private int _left;

    /// <summary>At least one claim and at most the number wanted. They are valid until the next call.</summary>
    public Span<double> Take(double wanted)
    {
        if (_left == 0)
        {
            cancellation.ThrowIfCancellationRequested();
            severity.Sample(random, _claims);
            _left = _claims.Length;
        }

        Span<double> taken = _claims.AsSpan(_claims.Length - _left, wanted < _left ? (int)wanted : _left);
        _left -= taken.Length;
        return taken;
    }

    /// <summary>The total of the next claims.</summary>
    public double Sum(double count)
    {
        // TensorPrimitives.Sum groups its terms by their address, so its last bits would differ from run to run.
        Vector<double> lanes = default;
        double sum = 0;
        while (count > 0)
        {
            Span<double> claims = Take(count);
            Span<Vector<double>> vectors = Lanes.Of(claims);
            foreach (Vector<double> vector in vectors)
            {
                lanes += vector;
            }

            foreach (double claim in claims[(vectors.Length * Lanes.Count)..])
            {
                sum += claim;
            }

            count -= claims.Length;
        }

        return sum + Vector.Sum(lanes);
    }
}
