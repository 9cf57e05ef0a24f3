using System.Numerics;
using System.Runtime.InteropServices;

namespace Ogive.Calculation.Numerics.Sampling;

/// <summary>Gamma numbers of scale 1, by Marsaglia and Tsang (2000).</summary>
internal static class GammaSampler
{
    private const int Block = 256;
    private const double Rejected = -1;

    public static double NextGamma(this RandomSource random, double shape)
    {
        if (shape < 1)
        {
            return random.NextGamma(shape + 1) * Math.Pow(random.NextUniform(), 1 / shape);
        }

        double d = shape - (1.0 / 3);
        double c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double z = random.NextNormal();
            double root = 1 + (c * z);
            double v = root * root * root;
            double u = random.NextUniform();
            if (v > 0
                && (u < 1 - (0.0331 * z * z * z * z) || Math.Log(u) < (0.5 * z * z) + (d * (1 - v + Math.Log(v)))))
            {
                return d * v;
            }
        }
    }

    /// <summary>The logarithm of a gamma number, which for a tiny shape would itself underflow.</summary>
    public static double NextLogGamma(this RandomSource random, double shape) =>
        Math.Log(random.NextGamma(shape + 1)) + (Math.Log(random.NextUniform()) / shape);

    public static void FillGamma(this RandomSource random, double shape, Span<double> values)
    {
        values.Fill(shape);
        random.DrawGammas(values);
    }

    /// <summary>Replaces each shape by a gamma number of that shape. Shape 0 gives 0.</summary>
    public static void DrawGammas(this RandomSource random, Span<double> shapes)
    {
        int whole = shapes.Length / Lanes.Count * Lanes.Count;
        for (int start = 0; start < whole; start += Block)
        {
            DrawBlock(random, shapes.Slice(start, Math.Min(Block, whole - start)));
        }

        foreach (ref double shape in shapes[whole..])
        {
            shape = random.NextGamma(shape);
        }
    }

    // One attempt in every lane; the few that are rejected are drawn again one by one.
    private static void DrawBlock(RandomSource random, Span<double> shapes)
    {
        Span<double> draws = stackalloc double[Block];
        Span<double> exponentials = stackalloc double[Block];
        draws = draws[..shapes.Length];
        exponentials = exponentials[..shapes.Length];
        random.FillNormal(draws);
        random.FillExponential(exponentials);

        Span<Vector<double>> shape = Lanes.Of(shapes);
        Span<Vector<double>> draw = Lanes.Of(draws);
        Span<Vector<double>> exponential = Lanes.Of(exponentials);
        Vector<double> one = Vector<double>.One;
        Vector<long> anySmall = default;
        for (int i = 0; i < shape.Length; i++)
        {
            Vector<long> small = Vector.LessThan(shape[i], one);
            Vector<double> d = Vector.ConditionalSelect(small, shape[i] + one, shape[i]) - new Vector<double>(1.0 / 3);
            Vector<double> z = draw[i];
            Vector<double> root = one + (z / Vector.SquareRoot(9 * d));
            Vector<double> v = root * root * root;
            Vector<double> slack = (0.5 * z * z) + (d * (one - v + VectorMath.Log(Vector.Abs(v)))) + exponential[i];
            Vector<long> accepted = Vector.GreaterThan(v, default) & Vector.GreaterThan(slack, default);
            draw[i] = Vector.ConditionalSelect(accepted, d * v, new(Rejected));
            anySmall |= small;
        }

        Span<long> bits = MemoryMarshal.Cast<double, long>(draws);
        while (bits.IndexOf(BitConverter.DoubleToInt64Bits(Rejected)) is >= 0 and var i)
        {
            draws[i] = random.NextGamma(shapes[i] < 1 ? shapes[i] + 1 : shapes[i]);
        }

        if (anySmall != Vector<long>.Zero)
        {
            // Gamma(shape) is Gamma(shape + 1) · U^(1 / shape).
            random.FillExponential(exponentials);
            for (int i = 0; i < shape.Length; i++)
            {
                Vector<double> factor = VectorMath.Exp(-exponential[i] / Vector.Abs(shape[i]));
                draw[i] *= Vector.ConditionalSelect(Vector.LessThan(shape[i], one), factor, one);
            }
        }

        draws.CopyTo(shapes);
    }
}
