using System.Buffers;

namespace Ogive.Calculation.Numerics;

/// <summary>A pooled buffer with unspecified contents, aligned for vectors and returned on disposal.</summary>
internal readonly struct Scratch : IDisposable
{
    // The pool keeps what it is given, so the rare very large buffer is left to the garbage collector.
    private const int LargestPooled = 1 << 19;

    private readonly double[] _array;
    private readonly int _start;
    private readonly int _length;

    public Scratch(int length)
    {
        int room = length + (Lanes.CacheLine / sizeof(double));
        _array = length <= LargestPooled
            ? ArrayPool<double>.Shared.Rent(room)
            : GC.AllocateUninitializedArray<double>(room);
        (_start, _length) = (Lanes.FirstAligned<double>(_array), length);
    }

    public Span<double> Span => _array.AsSpan(_start, _length);

    public void Dispose()
    {
        if (_length <= LargestPooled)
        {
            ArrayPool<double>.Shared.Return(_array);
        }
    }
}
