using System.Numerics;
using Ogive.Calculation.Numerics;
using Ogive.Calculation.Numerics.Sampling;

namespace Ogive.Calculation.CorrelatedSums.QuasiMonteCarlo;

/// <summary>The quasi-random lines for one number of payments, under several independent scrambles.</summary>
internal sealed class LineSample(
    PaymentModel payments, CovarianceFactor factor, int count, long seed, CancellationToken cancellation)
{
    public const int Replicates = 8;
    public const int FewestLines = 8;

    private double[][] _intercepts = [];
    private double[][] _weights = [];
    private double[] _slopes = [];
    private int _lines;
    private bool _isExact;

    public double LargestResidualVariance { get; private set; }

    /// <summary>The means over the first lines of one scramble, whose number is a power of two.</summary>
    public LineSums Read(double logX, int replicate, int lines)
    {
        if (lines > _lines && !_isExact)
        {
            Draw(lines);
        }

        lines = Math.Min(lines, _lines);
        bool allRise = _slopes.All(slope => slope > 0);
        Span<Vector<double>> intercepts = Lanes.Of(_intercepts[replicate]);
        LineSums sums = default;
        for (int block = 0; block < lines / Lanes.Count; block++)
        {
            Vector<double> weights = new(_weights[replicate], block * Lanes.Count);
            sums = sums.Plus(
                1.0 / lines, LineIntegral.At(logX, intercepts.Slice(block * count, count), _slopes, allRise, weights));
        }

        return sums;
    }

    // A larger sample begins with the lines of a smaller one, so a stage gives the same figures whenever it is read.
    private void Draw(int lines)
    {
        var split = LineSplit.Of(payments, factor, count);
        (_slopes, LargestResidualVariance, _isExact) = (split.Slopes, split.LargestResidualVariance, split.Dimensions == 0);
        _lines = _isExact ? FewestLines : lines;
        (_intercepts, _weights) = (new double[Replicates][], new double[Replicates][]);
        double[][] normals = [.. Enumerable.Range(0, split.Dimensions).Select(_ => new double[_lines])];
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            cancellation.ThrowIfCancellationRequested();
            RandomSource random = new(seed, (count * Replicates) + replicate);
            for (int k = 0; k < normals.Length; k++)
            {
                SobolSequence.FillNormal(k, random, normals[k]);
            }

            _weights[replicate] = Widen(normals);
            _intercepts[replicate] = Intercepts(split, normals);
        }
    }

    // The tail comes from points far out. Drawing them from a wider normal, with weights that undo it, finds more of
    // those and smooths the edges of the cube. Weights grow uneven with the dimension, so the widening shrinks.
    private double[] Widen(double[][] normals)
    {
        double width = 1 + (1.3 / (normals.Length + 0.3));
        double[] logWeights = new double[_lines];
        foreach (double[] coordinate in normals)
        {
            for (int i = 0; i < _lines; i++)
            {
                logWeights[i] += coordinate[i] * coordinate[i] * (1 - (width * width)) / 2;
                coordinate[i] *= width;
            }
        }

        return [.. logWeights.Select(log => Math.Exp(log + (normals.Length * Math.Log(width))))];
    }

    private double[] Intercepts(LineSplit split, double[][] normals)
    {
        double[] all = new double[_lines * count];
        Span<Vector<double>> intercepts = Lanes.Of(all);
        var point = new Vector<double>[normals.Length];
        for (int block = 0; block < _lines / Lanes.Count; block++)
        {
            for (int k = 0; k < point.Length; k++)
            {
                point[k] = new Vector<double>(normals[k], block * Lanes.Count);
            }

            for (int i = 0; i < count; i++)
            {
                double[] loadings = split.Loadings[i];
                Vector<double> intercept = new(payments.Mu(i));
                for (int k = 0; k < point.Length; k++)
                {
                    intercept += loadings[k] * point[k];
                }

                intercepts[(block * count) + i] = intercept;
            }
        }

        return all;
    }
}
