using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Ogive.Calculation.Numerics.Sampling;

namespace Ogive.Calculation.Reserving.Claims.Regressions;

/// <summary>The product of two features, by their indexes. Feature 0 is the constant 1.</summary>
internal readonly record struct Term(int First, int Second = 0)
{
    public static Term Constant => default;

    public bool IsProduct => Second != 0;

    public static Term Product(int one, int other) => new(Math.Max(one, other), Math.Min(one, other));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(ReadOnlySpan<double> features) => features[First] * features[Second];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(float[][] columns, int row) => (double)columns[First][row] * columns[Second][row];
}

/// <summary>A linear predictor, with the normal approximation to the uncertainty of its coefficients.</summary>
/// <param name="Root">A matrix whose product with its transpose is the coefficients' covariance.</param>
internal sealed record Regression(Term[] Terms, double[] Coefficients, double[][] Root)
{
    public static Regression Empty { get; } = new([], [], []);

    /// <summary>What holds the predictor near the data when a claim is run off. Null for nothing.</summary>
    public TermBounds? Bounds { get; init; }

    /// <summary>Solves the normal equations, which hold the response in their last row.</summary>
    public static Regression Solve(Term[] terms, double[][] equations)
    {
        int count = terms.Length;
        if (count == 0)
        {
            return Empty;
        }

        Matrix<double> information = Matrix<double>.Build.Dense(count, count, (i, j) => equations[i][j]);
        Matrix<double> root = information.Cholesky().Factor.Inverse().Transpose();
        Vector<double> response = Vector<double>.Build.Dense(equations[count][..count]);
        return new Regression(terms, [.. root * root.TransposeThisAndMultiply(response)], root.ToRowArrays());
    }

    public double CoefficientOf(Term term) => Array.IndexOf(Terms, term) is >= 0 and var i ? Coefficients[i] : 0;

    public double StandardError(int term) => Math.Sqrt(Root[term].Sum(entry => entry * entry));

    public double At(ReadOnlySpan<double> features)
    {
        if (Bounds is not null)
        {
            return Bounds.Predictor(Terms, Coefficients, features);
        }

        double sum = 0;
        for (int i = 0; i < Terms.Length; i++)
        {
            sum += Coefficients[i] * Terms[i].At(features);
        }

        return sum;
    }

    public double At(float[][] columns, int row)
    {
        double sum = 0;
        for (int i = 0; i < Terms.Length; i++)
        {
            sum += Coefficients[i] * Terms[i].At(columns, row);
        }

        return sum;
    }

    /// <summary>Coefficients that the data could as well have come from.</summary>
    /// <param name="sign">The same random numbers with the other sign give the mirror image.</param>
    public Regression Draw(RandomSource random, int sign)
    {
        double[] normals = new double[Terms.Length];
        random.FillNormal(normals);
        double[] drawn = [.. Coefficients];
        for (int i = 0; i < drawn.Length; i++)
        {
            drawn[i] += sign * System.Numerics.Tensors.TensorPrimitives.Dot<double>(Root[i], normals);
        }

        return this with { Coefficients = drawn };
    }
}
