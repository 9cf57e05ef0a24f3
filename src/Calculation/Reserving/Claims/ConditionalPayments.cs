using System.Numerics.Tensors;
using Ogive.Calculation.CorrelatedSums;
using Ogive.Calculation.Numerics;
using Ogive.Calculation.Numerics.Sampling;

namespace Ogive.Calculation.Reserving.Claims;

/// <summary>
/// A claim's later payments under jointly normal logarithms, given its earlier ones or only their total. The
/// logarithms are a Cholesky factor times independent normals, and what is known fixes the first of these.
/// </summary>
internal sealed class ConditionalPayments
{
    /// <summary>The most histories over which a total is averaged.</summary>
    public const int MostHistories = 2048;

    // Payments that move as one have differences without variance, which rounding could make negative.
    private const double Jitter = 1e-9;

    private static readonly Lazy<double[]>[] Sobol =
    [
        .. Enumerable.Range(0, SobolSequence.Dimensions)
            .Select(dimension => new Lazy<double[]>(() => SobolNormals(dimension))),
    ];

    private readonly CovarianceFactor _factor;
    private readonly int _seen;
    private readonly double[] _chances;
    private readonly double[] _weights;

    // For each history, the conditional mean logarithm of each later payment.
    private readonly double[][] _means;

    private ConditionalPayments(
        PaymentModel model, CovarianceFactor factor, int seen, double[] chances, double[][] histories, double[] weights)
    {
        (_factor, _seen, _chances, _weights) = (factor, seen, chances, weights);
        _means = new double[histories.Length][];
        for (int history = 0; history < histories.Length; history++)
        {
            _means[history] = new double[chances.Length];
            for (int k = 0; k < chances.Length; k++)
            {
                _means[history][k] = model.Mu(seen + k) + Dot(factor[seen + k][..seen], histories[history]);
            }
        }
    }

    /// <summary>The expected sum of the later payments.</summary>
    public double Mean => _chances.Select((chance, k) => chance * MeanOf(k)).Sum();

    /// <summary>How many equally weighted histories the weighted ones are worth.</summary>
    public double EffectiveHistories => 1 / _weights.Sum(weight => weight * weight);

    /// <param name="chances">The probability of a first further payment, of a second, and so on.</param>
    public static ConditionalPayments GivenHistory(PaymentModel model, double[] amounts, double[] chances)
    {
        double[] normals = model.Factor(amounts.Length)
            .Loadings([.. amounts.Select((amount, i) => Math.Log(amount) - model.Mu(i))]);
        return new(model, model.Factor(amounts.Length + chances.Length), amounts.Length, chances, [normals], [1]);
    }

    /// <summary>
    /// Averages over the histories that have this total. The differences from the first logarithm are normal and,
    /// with the total, fix that logarithm, whose conditional density is then the history's weight.
    /// </summary>
    /// <inheritdoc cref="GivenHistory"/>
    public static ConditionalPayments GivenTotal(PaymentModel model, double[] amounts, double[] chances)
    {
        int seen = amounts.Length;
        if (seen < 2 || chances.Length == 0)
        {
            return GivenHistory(model, amounts, chances);
        }

        var factor = CovarianceFactor.OfLeading(seen + chances.Length, (i, k) => Reordered(model, seen, i, k));
        (double[][] histories, double[] logWeights) = Nodes(seen);
        double logTotal = Math.Log(amounts.Sum());
        foreach ((int node, double[] normals) in histories.Index())
        {
            double overFirst = 1;
            for (int i = 0; i < seen - 1; i++)
            {
                overFirst += Math.Exp(model.Mu(i + 1) - model.Mu(0) + Dot(factor[i], normals));
            }

            ReadOnlySpan<double> first = factor[seen - 1];
            normals[^1] = (logTotal - Math.Log(overFirst) - model.Mu(0) - Dot(first[..^1], normals)) / first[^1];
            logWeights[node] -= normals[^1] * normals[^1] / 2;
        }

        TensorPrimitives.Subtract(logWeights, logWeights.Max(), logWeights);
        TensorPrimitives.SoftMax<double>(logWeights, logWeights);
        return new(model, factor, seen, chances, histories, logWeights);
    }

    /// <summary>Draws sums of the later payments.</summary>
    public void Sample(RandomSource random, Span<double> sums, CancellationToken cancellation)
    {
        IndexSampler histories = new(_weights);
        Span<double> normals = stackalloc double[_chances.Length];
        foreach (ref double sum in sums)
        {
            cancellation.ThrowIfCancellationRequested();
            (double[] means, double uniform) = (_means[histories.At(random.NextUniform())], random.NextUniform());
            sum = 0;
            for (int k = 0; k < _chances.Length && uniform < _chances[k]; k++)
            {
                normals[k] = random.NextNormal();
                sum += Math.Exp(means[k] + Dot(_factor[_seen + k][_seen..], normals));
            }
        }
    }

    private static double Dot(ReadOnlySpan<double> loadings, ReadOnlySpan<double> normals) =>
        TensorPrimitives.Dot(loadings, normals[..loadings.Length]);

    // The covariance of y₂ − y₁, …, y_j − y₁, then y₁, then the later logarithms.
    private static double Reordered(PaymentModel model, int seen, int i, int k)
    {
        double Of(int a, int b) => model.Covariance(a, b) + (a == b ? Jitter * (1 + model.Variance(a)) : 0);
        (int Payment, int Less) Variable(int place) =>
            place < seen - 1 ? (place + 1, 1) : (place == seen - 1 ? 0 : place, 0);
        ((int a, int lessA), (int b, int lessB)) = (Variable(i), Variable(k));
        return Of(a, b) - (lessA * Of(0, b)) - (lessB * Of(a, 0)) + (lessA * lessB * Of(0, 0));
    }

    // The trapezoidal rule in one or two dimensions, where it converges geometrically; Sobol points in more.
    private static (double[][] Normals, double[] LogWeights) Nodes(int seen)
    {
        int side = seen == 2 ? 201 : 41;
        int count = seen > 3 ? MostHistories : (int)Math.Pow(side, seen - 1);
        double[][] nodes = new double[count][];
        double[] logWeights = new double[count];
        for (int node = 0; node < count; node++)
        {
            nodes[node] = new double[seen];
            for (int i = 0; i < seen - 1; i++)
            {
                double onGrid = 16 * (((i == 0 ? node % side : node / side) / (side - 1.0)) - 0.5);
                nodes[node][i] = seen > 3 ? Sobol[i].Value[node] : onGrid;
                logWeights[node] -= seen > 3 ? 0 : onGrid * onGrid / 2;
            }
        }

        return (nodes, logWeights);
    }

    private static double[] SobolNormals(int dimension)
    {
        double[] normals = new double[MostHistories];
        SobolSequence.FillNormal(dimension, new RandomSource(0, dimension), normals);
        return normals;
    }

    private double MeanOf(int later)
    {
        double halfVariance = TensorPrimitives.SumOfSquares(_factor[_seen + later][_seen..]) / 2;
        double mean = 0;
        for (int history = 0; history < _weights.Length; history++)
        {
            mean += _weights[history] > 0 ? _weights[history] * Math.Exp(_means[history][later] + halfVariance) : 0;
        }

        return mean;
    }
}
