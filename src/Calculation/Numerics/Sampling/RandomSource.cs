using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ogive.Calculation.Numerics.Sampling;

/// <summary>
/// The random numbers of one chunk of a simulation: xoshiro256++ (Blackman and Vigna, 2021), eight generators
/// side by side. Its bits depend on the seed and the chunk's index, and on nothing else.
/// It is not safe to share between threads.
/// </summary>
internal sealed class RandomSource
{
    private const int Generators = 8;
    private const int Buffered = 128;

    private readonly double[] _uniforms = new double[Buffered];
    private readonly double[] _normals = new double[Buffered];
    private int _uniformsLeft;
    private int _normalsLeft;
    private State _state;

    public RandomSource(long seed, long index)
    {
        ulong counter = Mix(Mix((ulong)seed) + (ulong)index);
        Span<ulong> words = stackalloc ulong[4 * Generators];
        foreach (ref ulong word in words)
        {
            counter += 0x9E3779B97F4A7C15;
            word = Mix(counter);
        }

        Span<Vector512<ulong>> vectors = MemoryMarshal.Cast<ulong, Vector512<ulong>>(words);
        _state = new State(vectors[0], vectors[1], vectors[2], vectors[3]);
    }

    /// <summary>A uniform number strictly between 0 and 1.</summary>
    public double NextUniform()
    {
        if (_uniformsLeft == 0)
        {
            FillUniform(_uniforms);
            _uniformsLeft = Buffered;
        }

        return _uniforms[--_uniformsLeft];
    }

    public double NextNormal()
    {
        if (_normalsLeft == 0)
        {
            FillNormal(_normals);
            _normalsLeft = Buffered;
        }

        return _normals[--_normalsLeft];
    }

    /// <summary>A whole number from 0 to count − 1.</summary>
    public int NextIndex(int count) => (int)(NextUniform() * count);

    /// <summary>Uniform numbers strictly between 0 and 1.</summary>
    public void FillUniform(Span<double> values)
    {
        State state = _state;
        foreach (ref Vector512<double> vector in MemoryMarshal.Cast<double, Vector512<double>>(values))
        {
            vector = state.NextUniform();
        }

        _state = state;
        for (int i = values.Length / Generators * Generators; i < values.Length; i++)
        {
            values[i] = NextUniform();
        }
    }

    /// <summary>Random bits.</summary>
    public void FillBits(Span<Vector512<ulong>> words)
    {
        State state = _state;
        foreach (ref Vector512<ulong> word in words)
        {
            word = state.NextBits();
        }

        _state = state;
    }

    /// <summary>Standard exponential numbers.</summary>
    public void FillExponential(Span<double> values)
    {
        FillUniform(values);
        Lanes.Apply(values, default(NegativeLog));
    }

    /// <summary>Standard normal numbers, by Box and Muller (1958). They reach 8.5 standard deviations.</summary>
    public void FillNormal(Span<double> values)
    {
        int half = values.Length / (2 * Lanes.Count) * Lanes.Count;
        FillUniform(values[..(2 * half)]);

        // Two short loops, since the processor overlaps more of their iterations than of one long loop's.
        Span<Vector<double>> radii = Lanes.Of(values[..half]);
        Span<Vector<double>> angles = Lanes.Of(values.Slice(half, half));
        foreach (ref Vector<double> radius in radii)
        {
            radius = Vector.SquareRoot(-2 * VectorMath.Log(radius));
        }

        for (int i = 0; i < radii.Length; i++)
        {
            (Vector<double> sin, Vector<double> cos) = VectorMath.SinCosOfTurns(angles[i]);
            angles[i] = radii[i] * sin;
            radii[i] *= cos;
        }

        for (int i = 2 * half; i < values.Length; i++)
        {
            values[i] = NextNormal();
        }
    }

    // The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), which spreads neighbouring seeds over all states.
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft(Vector512<ulong> x, [ConstantExpected] byte bits) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(x, bits) : (x << bits) | (x >>> (64 - bits));

    private readonly struct NegativeLog : ILaneFunction
    {
        public Vector<double> At(Vector<double> x) => -VectorMath.Log(x);
    }

    private struct State(Vector512<ulong> a, Vector512<ulong> b, Vector512<ulong> c, Vector512<ulong> d)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<ulong> NextBits()
        {
            Vector512<ulong> bits = RotateLeft(a + d, 23) + a;
            Vector512<ulong> shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = RotateLeft(d, 45);
            return bits;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> NextUniform()
        {
            // 52 bits make a number in [1, 2); taking off just under 1 centres it in its step of (0, 1).
            var oneToTwo = Vector512.AsDouble((NextBits() >>> 12) | Vector512.AsUInt64(Vector512<double>.One));
            return oneToTwo - Vector512.Create(1 - (1.0 / (1L << 53)));
        }
    }
}
