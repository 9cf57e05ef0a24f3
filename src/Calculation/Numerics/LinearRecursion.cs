using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ogive.Calculation.Numerics;

/// <summary>
/// The recursion g_k = source_k + Σ_{j≥1} (plain_j + weighted_j / k) · g_{k−j}, which is that of Panjer (1981) and of
/// De Pril (1989).
/// </summary>
internal static class LinearRecursion
{
    private const double RescaleAbove = 1e100;

    // So many sums, as many terms and three factors fill the sixteen registers that every processor has.
    private const int VectorsInBlock = 6;

    // The lags whose coefficients and terms stay in the first cache together.
    private const int Stretch = 512;

    private static int Block => VectorsInBlock * (Vector512.IsHardwareAccelerated ? WideVectors.Count : Lanes.Count);

    /// <summary>
    /// g_0 to g_{terms − 1}. The first is given by its logarithm, since it underflows from about 700 expected claims
    /// on: the terms are then held in a unit that grows as they do.
    /// </summary>
    public static double[] Solve(
        double logFirst,
        ReadOnlySpan<double> plain,
        ReadOnlySpan<double> weighted,
        ReadOnlySpan<double> source,
        int terms,
        CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weighted.Length, plain.Length);
        double logUnit = source.IsEmpty ? logFirst : 0;

        // Zeros on each side let the kernel read whole vectors at both ends.
        double[] padded = new double[terms + (3 * Block)];
        Span<double> g = padded.AsSpan(2 * Block);
        g[0] = Math.Exp(logFirst - logUnit);

        // The sums are of k · g_k, in which a lag has the one coefficient k · plain_j + weighted_j.
        Span<double> sums = stackalloc double[Block], ks = stackalloc double[Block];
        (double[] nearPlain, double[] nearWeighted) = (Near(plain), Near(weighted));
        for (int start = 1; start < terms; start += Block)
        {
            cancellation.ThrowIfCancellationRequested();
            int lags = Math.Min(plain.Length, start + Block);
            Lanes.FillSequence(ks, start, 1);
            if (Vector512.IsHardwareAccelerated)
            {
                SumOverEarlierBlocks<Vector512<double>, WideVectors>(
                    padded, (2 * Block) + start, plain[..lags], weighted, ks, sums);
            }
            else
            {
                SumOverEarlierBlocks<Vector<double>, UsualVectors>(
                    padded, (2 * Block) + start, plain[..lags], weighted, ks, sums);
            }

            for (int i = 0; i < Block && start + i < terms; i++)
            {
                int k = start + i;
                g[k] = (sums[i] / k) + (k < source.Length ? source[k] : 0);
                if (Math.Abs(g[k]) > RescaleAbove && source.IsEmpty)
                {
                    Shrink(g[Math.Max(0, g.IndexOfAnyExcept(0.0))..(k + 1)]);
                    Shrink(sums);
                    logUnit += Math.Log(RescaleAbove);
                }

                AddToLaterSums(g[k], i, nearPlain, nearWeighted, ks, sums);
            }
        }

        double[] result = g[..terms].ToArray();
        TensorPrimitives.Multiply(result, Math.Exp(logUnit), result);
        return result;
    }

    // Subnormal numbers would slow every later product many times over, and count for nothing.
    private static void Shrink(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = Math.Abs(value) < 1e-100 ? 0 : value / RescaleAbove;
        }
    }

    // A new term, at its place in the block.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToLaterSums(
        double term, int place, double[] nearPlain, double[] nearWeighted, Span<double> ks, Span<double> sums)
    {
        Span<Vector<double>> plain = Lanes.Of(nearPlain.AsSpan(Block - place, Block));
        Span<Vector<double>> weighted = Lanes.Of(nearWeighted.AsSpan(Block - place, Block));
        for (int i = place / Lanes.Count; i < plain.Length; i++)
        {
            Lanes.Of(sums)[i] += term * Vector.MultiplyAddEstimate(Lanes.Of(ks)[i], plain[i], weighted[i]);
        }
    }

    // The coefficients of the lags from −Block on, of which only those from 1 on count.
    private static double[] Near(ReadOnlySpan<double> coefficients)
    {
        double[] near = new double[2 * Block];
        coefficients[..Math.Min(Block, coefficients.Length)].CopyTo(near.AsSpan(Block));
        near[Block] = 0;
        return near;
    }

    // For a whole block of k at once, whose own terms are still zero. Lags a vector apart read the same terms but for
    // one vector, so those stay in registers. From one vector of k to the next, a coefficient needs only an addition.
    private static void SumOverEarlierBlocks<TVector, T>(
        ReadOnlySpan<double> padded,
        int start,
        ReadOnlySpan<double> plain,
        ReadOnlySpan<double> weighted,
        ReadOnlySpan<double> ks,
        Span<double> sums)
        where TVector : struct
        where T : IVectors<TVector>
    {
        TVector k = MemoryMarshal.Cast<double, TVector>(ks)[0];
        TVector s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
        for (int first = 1; first < plain.Length; first += Stretch)
        {
            int end = Math.Min(plain.Length, first + Stretch);
            for (int least = first; least < first + T.Count; least++)
            {
                ReadOnlySpan<TVector> terms = MemoryMarshal.Cast<double, TVector>(padded[(start - least + T.Count)..]);
                TVector g1 = terms[0], g2 = terms[1], g3 = terms[2], g4 = terms[3], g5 = terms[4];
                for (int j = least; j < end; j += T.Count)
                {
                    TVector g0 = Unsafe.As<double, TVector>(ref Unsafe.AsRef(in padded[start - j]));
                    TVector step = T.Multiply(T.Spread(plain[j]), T.Spread(T.Count));
                    TVector c = T.MultiplyAdd(k, T.Spread(plain[j]), T.Spread(weighted[j]));
                    s0 = T.MultiplyAdd(c, g0, s0);
                    s1 = T.MultiplyAdd(c = T.Add(c, step), g1, s1);
                    s2 = T.MultiplyAdd(c = T.Add(c, step), g2, s2);
                    s3 = T.MultiplyAdd(c = T.Add(c, step), g3, s3);
                    s4 = T.MultiplyAdd(c = T.Add(c, step), g4, s4);
                    s5 = T.MultiplyAdd(T.Add(c, step), g5, s5);
                    (g5, g4, g3, g2, g1) = (g4, g3, g2, g1, g0);
                }
            }
        }

        Span<TVector> result = MemoryMarshal.Cast<double, TVector>(sums);
        (result[0], result[1], result[2], result[3], result[4], result[5]) = (s0, s1, s2, s3, s4, s5);
    }
}
