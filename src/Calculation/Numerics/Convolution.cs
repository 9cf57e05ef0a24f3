using System.Numerics;
using System.Numerics.Tensors;

namespace Ogive.Calculation.Numerics;

/// <summary>Products of power series, cut off at a given length. Nothing wraps around.</summary>
internal static class Convolution
{
    // Up to this length of the shorter series, the direct sum is the faster, and it keeps tiny terms exact.
    private const int LongestDirect = 96;

    /// <summary>The first terms of the convolution of two sequences: at most the given number.</summary>
    public static double[] Of(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int terms)
    {
        a = a[..Math.Min(a.Length, terms)];
        b = b[..Math.Min(b.Length, terms)];
        double[] result = new double[Math.Min(terms, a.Length + b.Length - 1)];
        if (Math.Min(a.Length, b.Length) > LongestDirect)
        {
            ByTransform(a, b, result);
        }
        else if (a.Length < b.Length)
        {
            Directly(a, b, result);
        }
        else
        {
            Directly(b, a, result);
        }

        return result;
    }

    /// <summary>The first terms of a sequence convolved with itself, by repeated squaring.</summary>
    public static double[] Power(
        ReadOnlySpan<double> sequence, long exponent, int terms, CancellationToken cancellation)
    {
        double[] result = [1];
        for (int bit = BitOperations.Log2((ulong)exponent); bit >= 0; bit--)
        {
            cancellation.ThrowIfCancellationRequested();
            result = Of(result, result, terms);
            if (((exponent >> bit) & 1) == 1)
            {
                result = Of(result, sequence, terms);
            }
        }

        return result;
    }

    private static void Directly(ReadOnlySpan<double> shorter, ReadOnlySpan<double> longer, Span<double> result)
    {
        for (int i = 0; i < shorter.Length; i++)
        {
            Span<double> target = result.Slice(i, Math.Min(longer.Length, result.Length - i));
            TensorPrimitives.MultiplyAdd(longer[..target.Length], shorter[i], target, target);
        }
    }

    private static void ByTransform(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
    {
        int length = RealFourier.LengthFor(a.Length + b.Length - 1);
        using Scratch first = new(length);
        using Scratch second = new(length);
        Transform(a, first.Span);
        if (a != b)
        {
            Transform(b, second.Span);
        }

        InvertProduct(first.Span, a == b ? first.Span : second.Span, result);
    }

    private static void Transform(ReadOnlySpan<double> sequence, Span<double> buffer)
    {
        sequence.CopyTo(buffer);
        buffer[sequence.Length..].Clear();
        ProductTransform.Forward(buffer);
    }

    // The first transform is overwritten.
    private static void InvertProduct(Span<double> first, Span<double> second, Span<double> result)
    {
        ProductTransform.InvertProduct(first, second);
        first[..result.Length].CopyTo(result);
    }

    /// <summary>A sequence that many others are convolved with in turn, so that its transform is kept.</summary>
    internal sealed class Factor(double[] sequence, int terms)
    {
        private double[] _transform = [];

        public double[] Times(ReadOnlySpan<double> other)
        {
            if (Math.Min(other.Length, sequence.Length) <= LongestDirect)
            {
                return Of(other, sequence, terms);
            }

            int whole = other.Length + sequence.Length - 1;
            using Scratch product = new(RealFourier.LengthFor(whole));
            if (_transform.Length != product.Span.Length)
            {
                Transform(sequence, _transform = GC.AllocateUninitializedArray<double>(product.Span.Length));
            }

            double[] result = GC.AllocateUninitializedArray<double>(Math.Min(terms, whole));
            Transform(other, product.Span);
            InvertProduct(product.Span, _transform, result);
            return result;
        }
    }
}
