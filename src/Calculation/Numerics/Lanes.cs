using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ogive.Calculation.Numerics;

/// <summary>
/// A formula applied to each lane of a vector. As a struct, it is compiled into the loop that uses it.
/// </summary>
internal interface ILaneFunction
{
    Vector<double> At(Vector<double> x);
}

/// <summary>Loops that take a span through a vector formula, whatever its length.</summary>
internal static class Lanes
{
    /// <summary>In bytes.</summary>
    public const int CacheLine = 64;

    public static int Count => Vector<double>.Count;

    /// <summary>The length rounded up to whole vectors.</summary>
    public static int Pad(int length) => (length + Count - 1) / Count * Count;

    /// <summary>The whole vectors of a span.</summary>
    public static Span<Vector<double>> Of(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>
    /// The first index at which a line of the cache starts. A vector that straddles two takes twice as long to load. If
    /// the garbage collector moves the values, only that speed is lost.
    /// </summary>
    public static int FirstAligned<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<T>(), ref MemoryMarshal.GetReference(values));
        return (int)(-address & (CacheLine - 1)) / Unsafe.SizeOf<T>();
    }

    /// <summary>Replaces each value by the function of it.</summary>
    public static void Apply<TFunction>(Span<double> values, TFunction function)
        where TFunction : struct, ILaneFunction
    {
        foreach (ref Vector<double> vector in Of(values))
        {
            vector = function.At(vector);
        }

        Span<double> rest = values[(values.Length / Count * Count)..];
        if (!rest.IsEmpty)
        {
            Span<double> padded = stackalloc double[Count];
            padded.Fill(rest[0]);
            rest.CopyTo(padded);
            function.At(new Vector<double>(padded)).CopyTo(padded);
            padded[..rest.Length].CopyTo(rest);
        }
    }

    /// <summary>Writes start, start + step, start + 2·step and so on.</summary>
    public static void FillSequence(Span<double> values, double start, double step)
    {
        Vector<double> index = Vector<double>.Indices;
        foreach (ref Vector<double> vector in Of(values))
        {
            vector = new Vector<double>(start) + (index * step);
            index += new Vector<double>(Count);
        }

        for (int i = values.Length / Count * Count; i < values.Length; i++)
        {
            values[i] = start + (i * step);
        }
    }

    /// <summary>Multiplies value j by exp(logFirst + j · logRatio).</summary>
    public static void MultiplyByGeometric(Span<double> values, double logFirst, double logRatio)
    {
        // One exponential a block, times a table of the powers within a block: no rounding error builds up.
        const int Block = 64;
        Span<double> powers = stackalloc double[Block];
        FillSequence(powers, 0, logRatio);
        Apply(powers, default(Exponential));
        for (int start = 0; start < values.Length; start += Block)
        {
            Span<double> block = values.Slice(start, Math.Min(Block, values.Length - start));
            double first = Math.Exp(logFirst + (start * logRatio));
            Span<Vector<double>> vectors = Of(block);
            for (int i = 0; i < vectors.Length; i++)
            {
                vectors[i] *= Of(powers)[i] * first;
            }

            for (int i = vectors.Length * Count; i < block.Length; i++)
            {
                block[i] *= powers[i] * first;
            }
        }
    }

    /// <summary>exp(x).</summary>
    public readonly struct Exponential : ILaneFunction
    {
        public Vector<double> At(Vector<double> x) => VectorMath.Exp(x);
    }
}
