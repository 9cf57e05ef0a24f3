namespace Ogive.Calculation.Simulation;

/// <summary>
/// Long work cut into chunks that can run in any order, on any thread or machine, and more than once. The cut depends
/// on the request alone, each chunk draws from the random source of its own index, and the results are combined in
/// the order of their indexes: so a seed gives the same figures to the last bit, however the work was spread.
/// </summary>
public interface IChunkedWork<out TResult>
{
    int ChunkCount { get; }

    /// <summary>Roughly the time that all chunks take on one core.</summary>
    double EstimatedSeconds { get; }

    /// <summary>One chunk's result, as plain numbers that can be stored. Safe to call from several threads.</summary>
    double[] RunChunk(int index, CancellationToken cancellation);

    /// <summary>The chunks come in order, once, and are not all in memory at a time.</summary>
    TResult Combine(IEnumerable<double[]> chunks, CancellationToken cancellation);
}
