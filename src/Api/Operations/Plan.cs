using Ogive.Calculation.Simulation;
using Ogive.Contracts;

namespace Ogive.Api.Operations;

/// <summary>
/// The work of one request: any number of chunks, which may run anywhere, and a last step that makes the answer.
/// A job's progress is the share of its chunks that is done.
/// </summary>
/// <param name="EstimatedSeconds">Roughly the time that it all takes on one core.</param>
public sealed record Plan(
    double EstimatedSeconds,
    int ChunkCount,
    Func<int, CancellationToken, double[]> RunChunk,
    Func<IEnumerable<double[]>, CancellationToken, Answer> Finish)
{
    /// <summary>The time to expect when it is run here, on all cores.</summary>
    public double EstimatedWait => EstimatedSeconds / Math.Clamp(ChunkCount, 1, Environment.ProcessorCount);

    /// <summary>Work that is done in one piece.</summary>
    public static Plan Whole(double estimatedSeconds, Func<CancellationToken, Answer> calculate) =>
        new(estimatedSeconds, 0, (_, _) => [], (_, cancellation) => calculate(cancellation));

    /// <summary>Work that spreads over threads and replicas.</summary>
    /// <param name="extraSeconds">The estimated time of making the answer, if that is notable.</param>
    public static Plan Chunked<TResult>(
        IChunkedWork<TResult> work, Func<TResult, CancellationToken, Answer> answer, double extraSeconds = 0) => new(
        work.EstimatedSeconds + extraSeconds,
        work.ChunkCount,
        work.RunChunk,
        (chunks, cancellation) => answer(work.Combine(chunks, cancellation), cancellation));

    public Answer Run(CancellationToken cancellation) =>
        Finish(Chunks.InOrder(ChunkCount, RunChunk, Environment.ProcessorCount, cancellation), cancellation);
}
