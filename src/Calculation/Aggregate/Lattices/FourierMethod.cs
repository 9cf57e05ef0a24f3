using System.Numerics;
using System.Numerics.Tensors;
using Ogive.Calculation.Distributions.Frequencies;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Aggregate.Lattices;

/// <summary>
/// The count's generating function at the claim's transform. The transform is taken on a circle of radius just below
/// 1 (exponential tilting, Grübel and Hermesmeier 1999), which damps what would wrap around.
/// </summary>
public sealed class FourierMethod : ILatticeMethod
{
    private const int Block = 64;

    // A term this many e-folds below the first is lost in rounding.
    private const double Negligible = 50;

    public static FourierMethod Instance { get; } = new();

    public bool CanStartAboveZero => true;

    public double EstimateSeconds(AggregateModel model, Lattice lattice) =>
        lattice.TransformLength * (3e-8 + (4e-8 * model.Parts.Sum(part => part.Frequency.GeneratingFunctionCost)));

    public LatticeMasses Solve(
        AggregateModel model, Lattice lattice, Discretiser discretise, CancellationToken cancellation)
    {
        int length = lattice.TransformLength;
        double decay = lattice.Damping / length;
        using Scratch work = new(length + 2);
        using Scratch logs = new(2 * Lanes.Pad((length / 2) + 1));
        Span<Vector<double>> logTransform = Lanes.Of(logs.Span);
        logTransform.Clear();

        foreach (CompoundSum part in model.Parts)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> survival = work.Span[..lattice.ClaimPoints];
            discretise(part.Severity, lattice.Step, survival);
            double beyond = survival[^1];
            TensorPrimitives.Subtract(survival, beyond, survival);
            Lanes.MultiplyByGeometric(survival, 0, -decay);
            work.Span[survival.Length..].Clear();
            AddLogTransform(part.Frequency, RealFourier.Forward(work.Span), beyond, decay, logTransform, cancellation);
        }

        // Untilting starts from the first point, not from 0, or it would overflow beneath many claims.
        double logTotal = logTransform[0][0] + (decay * lattice.First);
        Exponentiate(logTransform, decay * lattice.First, work.Span);
        RealFourier.Inverse(work.Span);

        double[] masses = GC.AllocateUninitializedArray<double>(lattice.Points);
        int first = (int)(lattice.First % length);
        int beforeWrap = Math.Min(masses.Length, length - first);
        work.Span.Slice(first, beforeWrap).CopyTo(masses);
        work.Span[..(masses.Length - beforeWrap)].CopyTo(masses.AsSpan(beforeWrap));
        Lanes.MultiplyByGeometric(masses, 0, decay);
        return new LatticeMasses(masses, 1e-15 * (2 + Math.Abs(logTransform[0][0])) * Math.Exp(logTotal), decay);
    }

    // 1 − φ(z) = beyond + (1 − z) · Σ (S_j − beyond) z^j keeps its digits where φ is close to 1, and leaves out the
    // claims that lie beyond the lattice. The real and imaginary parts of the result alternate, a vector of each.
    private static void AddLogTransform(
        Frequency frequency,
        ReadOnlySpan<Complex> survivalTransform,
        double beyond,
        double decay,
        Span<Vector<double>> logTransform,
        CancellationToken cancellation)
    {
        double radius = Math.Exp(-decay);
        Vector<double> inside = new(-Elementary.Expm1(-decay));
        double halfTurnsPerTerm = 0.25 / (survivalTransform.Length - 1);
        Span<double> real = stackalloc double[Block];
        Span<double> imaginary = stackalloc double[Block];
        for (int start = 0; start < survivalTransform.Length; start += Block)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<Complex> block = survivalTransform.Slice(
                start, Math.Min(Block, survivalTransform.Length - start));
            for (int i = 0; i < block.Length; i++)
            {
                (real[i], imaginary[i]) = (block[i].Real, block[i].Imaginary);
            }

            for (int i = 0; i < block.Length; i += Lanes.Count)
            {
                Vector<double> term = new Vector<double>(start + i) + Vector<double>.Indices;
                (Vector<double> sin, Vector<double> cos) = VectorMath.SinCosOfTurns(term * halfTurnsPerTerm);
                ComplexVector oneLessZ = new(inside + (2 * radius * sin * sin), 2 * radius * sin * cos);
                ComplexVector u = (oneLessZ * new ComplexVector(new(real[i..]), new(imaginary[i..]))) + beyond;
                ComplexVector log = frequency.LogGeneratingFunction(u);
                int at = 2 * ((start + i) / Lanes.Count);
                logTransform[at] += log.Real;
                logTransform[at + 1] += log.Imaginary;
            }
        }
    }

    private static void Exponentiate(ReadOnlySpan<Vector<double>> logTransform, double shift, Span<double> spectrum)
    {
        spectrum.Clear();
        Vector<double> floor = new(logTransform[0][0] - Negligible);
        for (int at = 0; at < logTransform.Length; at += 2)
        {
            if (Vector.LessThanAll(logTransform[at], floor))
            {
                continue;
            }

            ComplexVector value = ComplexVector.Exp(new ComplexVector(logTransform[at], logTransform[at + 1]) + shift);
            Span<double> terms = spectrum[(at * Lanes.Count)..];
            for (int lane = 0; lane < Lanes.Count && 2 * lane < terms.Length; lane++)
            {
                (terms[2 * lane], terms[(2 * lane) + 1]) = (value.Real[lane], value.Imaginary[lane]);
            }
        }
    }
}
