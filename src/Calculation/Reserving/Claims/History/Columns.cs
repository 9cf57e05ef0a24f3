using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// Some quantities of each of the paths that are run together, in single precision, as the features were fitted. A path
/// has the same slot in every column.
/// </summary>
internal sealed class Columns
{
    /// <summary>Enough to keep the processor busy, and few enough for all columns to stay in its cache.</summary>
    public const int Slots = 128;

    private readonly float[] _values;
    private readonly int _start;
    private readonly int _length;

    public Columns(int count)
    {
        (_values, _length) = (new float[(count * Slots) + Lanes.CacheLine], count * Slots);
        _start = Lanes.FirstAligned<float>(_values);
    }

    /// <summary>The number of vectors in a column.</summary>
    public static int Length => Slots / Vector512<float>.Count;

    public Span<float> this[int column] => _values.AsSpan(_start + (column * Slots), Slots);

    // With a length that the compiler can see, loops over columns need no checks of their index.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector512<float>> Vectors(int column) => MemoryMarshal.CreateSpan(
        ref Unsafe.As<float, Vector512<float>>(ref _values[_start + (column * Slots)]), Length);

    /// <summary>One vector of every column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row At(int vector) =>
        new(_values.AsSpan(_start + (vector * Vector512<float>.Count), _length - Slots + Vector512<float>.Count));

    /// <summary>From a slot in the first column to the same slot in another.</summary>
    public Span<float> From(int slot, int lastColumn) => _values.AsSpan(_start + slot, (lastColumn * Slots) + 1);

    /// <summary>Writes the same values, from the first column on, for all the paths that a mask has.</summary>
    public void Write(ReadOnlySpan<Vector512<float>> mask, ReadOnlySpan<float> values)
    {
        mask = mask[..Length];
        for (int column = 0; column < values.Length; column++)
        {
            Span<Vector512<float>> vectors = Vectors(column);
            var value = Vector512.Create(values[column]);
            for (int i = 0; i < Length; i++)
            {
                vectors[i] = Vector512.ConditionalSelect(mask[i], value, vectors[i]);
            }
        }
    }

    /// <summary>Writes one path's values, from a column on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int slot, int first, ReadOnlySpan<float> values)
    {
        (float[] all, int place) = (_values, _start + (first * Slots) + slot);
        foreach (float value in values)
        {
            all[place] = value;
            place += Slots;
        }
    }

    public readonly ref struct Row(Span<float> values)
    {
        private readonly Span<float> _values = values;

        public ref Vector512<float> this[int column]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => ref Unsafe.As<float, Vector512<float>>(ref _values[column * Slots]);
        }
    }
}
