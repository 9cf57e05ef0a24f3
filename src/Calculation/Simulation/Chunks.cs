namespace Ogive.Calculation.Simulation;

/// <summary>Runs chunked work in this process, on all cores.</summary>
public static class Chunks
{
    public static TResult Run<TResult>(
        this IChunkedWork<TResult> work, CancellationToken cancellation, int? threads = null) =>
        work.Combine(
            InOrder(work.ChunkCount, work.RunChunk, threads ?? Environment.ProcessorCount, cancellation), cancellation);

    /// <summary>The results of all chunks, computed a wave at a time so that few are held at once.</summary>
    public static IEnumerable<double[]> InOrder(
        int count, Func<int, CancellationToken, double[]> runChunk, int threads, CancellationToken cancellation)
    {
        ParallelOptions options = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        int waveLength = Math.Max(16, 2 * threads);
        for (int start = 0; start < count; start += waveLength)
        {
            double[][] wave = new double[Math.Min(waveLength, count - start)][];
            try
            {
                Parallel.For(0, wave.Length, options, i => wave[i] = runChunk(start + i, cancellation));
            }
            catch (AggregateException failures)
            {
                System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            }

            foreach (double[] result in wave)
            {
                yield return result;
            }
        }
    }
}
