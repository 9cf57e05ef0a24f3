using Ogive.Calculation.Distributions;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.CorrelatedSums;

/// <summary>
/// The exact moments of sums of lognormal payments. With means m and b_ij = exp(λ_ij) − 1, two payments have
/// covariance m_i m_j b_ij, and three have the joint third cumulant
/// m_i m_j m_k (b_ij b_ik + b_ij b_jk + b_ik b_jk + b_ij b_ik b_jk).
/// </summary>
internal static class PartialSums
{
    /// <summary>The moments of the sums of the first 0, 1, 2 … payments.</summary>
    public static Moments[] UpTo(PaymentModel payments, int largest)
    {
        double[] m = [.. Enumerable.Range(0, largest).Select(payments.Mean)];
        double[][] b = new double[largest][];
        var sums = new Moments[largest + 1];
        for (int i = 0; i < largest; i++)
        {
            b[i] = [.. Enumerable.Range(0, i + 1).Select(j => Elementary.Expm1(payments.Covariance(i, j)))];
            double variance = m[i] * b[i][i];
            double third = m[i] * m[i] * Triple(b[i][i], b[i][i], b[i][i]);
            for (int j = 0; j < i; j++)
            {
                variance += 2 * m[j] * b[i][j];
                double triples = (3 * m[i] * Triple(b[i][i], b[i][j], b[i][j]))
                    + (3 * m[j] * Triple(b[j][j], b[i][j], b[i][j]));
                for (int k = 0; k < j; k++)
                {
                    triples += 6 * m[k] * Triple(b[i][j], b[i][k], b[j][k]);
                }

                third += m[j] * triples;
            }

            sums[i + 1] = sums[i] + new Moments(m[i], m[i] * variance, m[i] * third);
        }

        return sums;
    }

    /// <summary>The moments of a sum of exchangeable payments, from those of their number.</summary>
    public static Moments OfExchangeable(PaymentModel payments, Moments count)
    {
        double own = Elementary.Expm1(payments.Variance(0));
        double shared = Elementary.Expm1(payments.CommonCovariance!.Value);
        (double singles, double pairs, double triples) = FactorialMoments(count);
        double pairsWithCount = count.ThirdCentral + (((2 * singles) - 1) * count.Variance);
        double withinCount = (singles * Triple(own, own, own)) + (3 * pairs * Triple(own, shared, shared))
            + (triples * Triple(shared, shared, shared));
        return new Moments(
            singles,
            (singles * own) + (pairs * shared) + count.Variance,
            withinCount + (3 * ((own * count.Variance) + (shared * pairsWithCount))) + count.ThirdCentral)
            .Scaled(payments.Mean(0));
    }

    /// <summary>E[N], E[N(N − 1)] and E[N(N − 1)(N − 2)].</summary>
    public static (double Singles, double Pairs, double Triples) FactorialMoments(Moments count)
    {
        (double mean, double variance, double third) = count;
        return (
            mean,
            Math.Max(0, variance + (mean * (mean - 1))),
            Math.Max(0, third + (3 * (mean - 1) * variance) + (mean * (mean - 1) * (mean - 2))));
    }

    private static double Triple(double a, double b, double c) => (a * b) + (c * (a + b + (a * b)));
}
