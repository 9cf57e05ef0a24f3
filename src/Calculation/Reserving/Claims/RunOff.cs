using System.Numerics.Tensors;
using Ogive.Calculation.Numerics;
using Ogive.Calculation.Numerics.Sampling;
using Ogive.Calculation.Reserving.Data;
using Ogive.Calculation.Simulation;

namespace Ogive.Calculation.Reserving.Claims;

/// <summary>
/// Simulates what a book's open claims will pay. A chunk is a run of claims, each followed through every simulation,
/// so the simulations' totals are the sums of the chunks'.
/// </summary>
/// <param name="secondsPerPath">Roughly the time to follow one claim to its end, once.</param>
internal abstract class RunOff(ClaimBook book, ReserveSettings settings, double secondsPerPath, double secondsToFit)
    : NumericWork<ClaimsReserve>
{
    private readonly ChunkLayout _layout = book.Open.Count == 0
        ? default
        : ChunkLayout.For(book.Open.Count, settings.Simulations * secondsPerPath);

    public override int ChunkCount => _layout.Count;

    // The fit keeps the other cores waiting, so it counts double.
    public override double EstimatedSeconds =>
        (2 * secondsToFit) + (secondsPerPath * settings.Simulations * book.Open.Count);

    protected ClaimBook Book => book;

    protected ReserveSettings Settings => settings;

    protected virtual int ClaimsAtOnce => 1;

    /// <summary>The totals, the cash flows, and then the mean and standard deviation of each claim.</summary>
    protected override double[] Compute(int index, CancellationToken cancellation)
    {
        (int simulations, int claims) = (settings.Simulations, _layout.SizeOf(index));
        double[] result = new double[simulations + ReserveSettings.MostPeriods + (2 * claims)];
        Span<double> totals = result.AsSpan(0, simulations);
        Span<double> cashFlows = result.AsSpan(simulations, ReserveSettings.MostPeriods);
        Span<double> moments = result.AsSpan(^(2 * claims));

        RandomSource random = new(settings.Seed, index);
        int first = (int)_layout.StartOf(index);
        using Scratch outcomes = new(simulations * Math.Min(ClaimsAtOnce, claims));
        for (int i = 0; i < claims; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (i % ClaimsAtOnce == 0)
            {
                int count = Math.Min(ClaimsAtOnce, claims - i);
                Simulate(first + i, outcomes.Span[..(count * simulations)], cashFlows, random, cancellation);
            }

            Span<double> own = outcomes.Span.Slice(i % ClaimsAtOnce * simulations, simulations);
            TensorPrimitives.Add(totals, own, totals);
            moments[2 * i] = TensorPrimitives.Average<double>(own);
            moments[(2 * i) + 1] = TensorPrimitives.StdDev<double>(own);
        }

        return result;
    }

    protected override ClaimsReserve Gather(IEnumerable<double[]> chunks, CancellationToken cancellation)
    {
        int simulations = settings.Simulations;
        double[] sums = new double[simulations + ReserveSettings.MostPeriods];
        List<double> moments = [];
        foreach (double[] chunk in chunks)
        {
            TensorPrimitives.Add(sums, chunk.AsSpan(0, sums.Length), sums);
            moments.AddRange(chunk.AsSpan(sums.Length));
        }

        if (!moments.All(double.IsFinite))
        {
            throw new UnanswerableException(
                "outOfRange", "The simulated payments are too large to compute. Look for a mistyped amount.");
        }

        double[] means = [.. moments.Where((_, i) => i % 2 == 0)];
        if (book.Open.Count > 0)
        {
            Widen(sums.AsSpan(0, simulations), means, cancellation);
        }

        OutcomeSketch sketch = new(simulations);
        sketch.Add(OutcomeSketch.Pack(sums.AsSpan(0, simulations), simulations));
        ClaimsReserve simulated = new([.. sums.Skip(simulations).Select(sum => sum / simulations)], settings.Period)
        {
            ByClaim = means,
            ErrorByClaim = [.. moments.Where((_, i) => i % 2 == 1)],
            Outcomes = sketch.ToDistribution(double.PositiveInfinity, rate => rate <= 0 || book.Open.Count == 0),
        };
        return book.Open.Count == 0 ? simulated : Complete(simulated, cancellation);
    }

    /// <summary>Writes what an open claim pays in each simulation, and adds every payment to its period.</summary>
    /// <param name="outcomes">With several <see cref="ClaimsAtOnce"/>, those of the next claims follow.</param>
    protected abstract void Simulate(
        int claim, Span<double> outcomes, Span<double> cashFlows, RandomSource random, CancellationToken cancellation);

    /// <summary>Adds to the simulated totals a doubt that is of no one claim, if the method has any.</summary>
    protected virtual void Widen(Span<double> totals, double[] byClaim, CancellationToken cancellation)
    {
    }

    /// <summary>Adds what only the method knows.</summary>
    protected abstract ClaimsReserve Complete(ClaimsReserve simulated, CancellationToken cancellation);
}
