using MathNet.Numerics;
using Ogive.Calculation.CorrelatedSums;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Fitting.CorrelatedSums;

/// <summary>
/// The parameters that the method of moments searches, for payments in a unit near a claim's mean total.
/// </summary>
internal abstract class GmmParameters
{
    /// <summary>
    /// How far a mean or a standard deviation of a logarithm may stray before the search has run away.
    /// </summary>
    protected const double Range = 5;

    public abstract double[] Start { get; }

    public abstract double[] Lower { get; }

    public abstract double[] Upper { get; }

    /// <summary>For each number of payments from 1, the total's raw moments of orders 0 to the given one.</summary>
    public abstract double[][] RawMoments(double[] point, int order);

    public abstract PaymentModel ToModel(double[] point, double logUnit);

    /// <summary>Whether a parameter lies on a bound that the search has and the model has not.</summary>
    public virtual bool HasRunAway(double[] point) => Enumerable.Range(0, point.Length).Any(i => IsOnBound(point, i));

    /// <summary>Whether a correlation is the largest or the smallest that the model allows.</summary>
    public virtual bool IsOnEdge(double[] point) => false;

    protected bool IsOnBound(double[] point, int i) => point[i] == Lower[i] || point[i] == Upper[i];
}

/// <summary>One mu, one sigma and, if any claim has two payments, one correlation.</summary>
internal sealed class ExchangeableParameters : GmmParameters
{
    private readonly int _longest;

    public ExchangeableParameters(PaymentModel start, double logUnit, int longest, double leastCorrelation)
    {
        (double mu, double variance) = (start.Mu(0) - logUnit, start.Variance(0));
        int count = longest > 1 ? 3 : 2;
        Start = new[] { mu, Math.Sqrt(variance), variance > 0 ? start.Covariance(1, 0) / variance : 0 }[..count];
        Lower = [mu - Range, Start[1] / 100, leastCorrelation];
        Upper = [mu + Range, Math.Min(Start[1] + Range, PaymentModel.LargestSigma), 1];
        _longest = longest;
    }

    public override double[] Start { get; }

    public override double[] Lower { get; }

    public override double[] Upper { get; }

    // The common factor multiplies a moment of order k by exp(k²c / 2). The algebra holds for a negative c too.
    public override double[][] RawMoments(double[] point, int order)
    {
        double common = Covariance(point);
        double own = (point[1] * point[1]) - common;
        double[] ofPayment = new double[order + 1], ofFactor = new double[order + 1], ofSum = new double[order + 1];
        for (int k = 0; k <= order; k++)
        {
            (ofPayment[k], ofFactor[k]) = (Math.Exp((k * point[0]) + (k * k * own / 2)), Math.Exp(k * k * common / 2));
        }

        ofSum[0] = 1;
        double[][] moments = new double[_longest][];
        for (int length = 0; length < _longest; length++)
        {
            moments[length] = new double[order + 1];
            for (int k = order; k >= 0; k--)
            {
                double choices = 1;
                for (int i = 1; i <= k; i++)
                {
                    choices = choices * (k - i + 1) / i;
                    ofSum[k] += choices * ofPayment[i] * ofSum[k - i];
                }

                moments[length][k] = ofFactor[k] * ofSum[k];
            }
        }

        return moments;
    }

    public override PaymentModel ToModel(double[] point, double logUnit) =>
        PaymentModel.Exchangeable(point[0] + logUnit, point[1] * point[1], Covariance(point));

    public override bool HasRunAway(double[] point) => IsOnBound(point, 0) || IsOnBound(point, 1);

    public override bool IsOnEdge(double[] point) => point.Length > 2 && IsOnBound(point, 2);

    private static double Covariance(double[] point) => point.Length > 2 ? point[2] * (point[1] * point[1]) : 0;
}

/// <summary>
/// Each payment's mu, and then the rows of the Cholesky factor, which keeps every trial matrix possible.
/// </summary>
internal sealed class UnstructuredParameters : GmmParameters
{
    private readonly int _length;

    public UnstructuredParameters(PaymentModel start, double logUnit, int length)
    {
        CovarianceFactor factor = start.Factor(length);
        IEnumerable<int> payments = Enumerable.Range(0, _length = length);
        Start = [.. payments.Select(i => start.Mu(i) - logUnit), .. payments.SelectMany(i => factor[i].ToArray())];
        (Lower, Upper) = ([.. Start.Select(x => x - Range)], [.. Start.Select(x => x + Range)]);
    }

    public override double[] Start { get; }

    public override double[] Lower { get; }

    public override double[] Upper { get; }

    // By the multinomial theorem, with E[Π X_i^u_i] = exp(uᵀθ + uᵀΛu / 2), over all powers u up to the order.
    public override double[][] RawMoments(double[] point, int order)
    {
        double[][] covariance = Covariance(point);
        double[][] moments = [.. covariance.Select(_ => new double[order + 1])];
        int[] powers = new int[_length];
        Extend(0, 0, 0);
        return moments;

        void Extend(int payment, int degree, double logTerm)
        {
            double tilt = point[payment];
            for (int k = 0; k < payment; k++)
            {
                tilt += powers[k] * covariance[payment][k];
            }

            for (int u = 0; degree + u <= order; u++)
            {
                double log =
                    logTerm + (u * (tilt + (u * covariance[payment][payment] / 2))) - SpecialFunctions.FactorialLn(u);
                moments[payment][degree + u] += SpecialFunctions.Factorial(degree + u) * Math.Exp(log);
                powers[payment] = u;
                if (payment + 1 < _length)
                {
                    Extend(payment + 1, degree + u, log);
                }
            }
        }
    }

    public override PaymentModel ToModel(double[] point, double logUnit)
    {
        double[][] covariance = Covariance(point);
        return new([.. point.Take(_length).Select(mu => mu + logUnit)], (i, k) => covariance[i][k]);
    }

    private double[][] Covariance(double[] point)
    {
        double[] Row(int i) => point.AsSpan(_length + (i * (i + 1) / 2), i + 1).ToArray();
        double Entry(int i, int k) => Row(i).Zip(Row(k), (a, b) => a * b).Sum();
        return [.. Enumerable.Range(0, _length).Select(i =>
            Enumerable.Range(0, i + 1).Select(k => Entry(i, k)).ToArray())];
    }
}
