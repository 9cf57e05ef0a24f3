using System.Runtime.Intrinsics;
using Ogive.Calculation.Reserving.Claims.Regressions;
using static Ogive.Calculation.Numerics.SingleMath;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>A regression for all the paths that are run together, each with its own draw of the coefficients.</summary>
/// <param name="coefficients">Those of its terms are in the columns from the first on.</param>
internal sealed class RegressionColumns(Regression regression, Columns coefficients, int firstColumn)
{
    private const int Free = 0;
    private const int Held = 1;
    private const int Edge = 2;

    private readonly Columns _sums = new(3);
    private readonly TermBounds _bounds = regression.Bounds ?? TermBounds.None(regression.Terms.Length);

    /// <summary>What <see cref="Regression.At(ReadOnlySpan{double})"/> gives, until the next call.</summary>
    public Span<Vector512<float>> At(Columns features)
    {
        Span<Vector512<float>> free = _sums.Vectors(Free), held = _sums.Vectors(Held), edge = _sums.Vectors(Edge);
        Span<Vector512<float>> moving = features.Vectors(_bounds.Moving), excess = features.Vectors(_bounds.Excess);
        for (int i = 0; i < Columns.Length; i++)
        {
            (free[i], held[i], edge[i]) = (default, default, moving[i] - excess[i]);
        }

        for (int term = 0; term < regression.Terms.Length; term++)
        {
            Add(term, features);
        }

        Vector512<float> margin = Spread(_bounds.Margin);
        for (int i = 0; i < Columns.Length; i++)
        {
            free[i] = Vector512.ClampNative(free[i], held[i] - margin, held[i] + margin);
        }

        return free;
    }

    private void Add(int term, Columns features)
    {
        (int one, int other) = regression.Terms[term];
        Span<Vector512<float>> first = features.Vectors(one), second = features.Vectors(other);
        Span<Vector512<float>> free = _sums.Vectors(Free), held = _sums.Vectors(Held);
        Span<Vector512<float>> factors = coefficients.Vectors(firstColumn + term);
        Span<Vector512<float>> firstInside = (one == _bounds.Moving ? _sums : features).Vectors(Inside(one));
        Span<Vector512<float>> secondInside = (other == _bounds.Moving ? _sums : features).Vectors(Inside(other));
        Vector512<float> least = Spread(_bounds.Ranges[term].Least), most = Spread(_bounds.Ranges[term].Most);
        for (int i = 0; i < Columns.Length; i++)
        {
            Vector512<float> factor = factors[i], value = first[i] * second[i];
            Vector512<float> inside = Vector512.ClampNative(firstInside[i] * secondInside[i], least, most);
            free[i] = Vector512.MultiplyAddEstimate(factor, value, free[i]);
            held[i] = Vector512.MultiplyAddEstimate(factor, inside, held[i]);
        }
    }

    private int Inside(int feature) => feature == _bounds.Moving ? Edge : feature;
}
