namespace Ogive.Calculation;

/// <summary>
/// A calculation that has not been run: its cost, its chunks, and a last step that combines them. Chunks can run in
/// any order, on any thread or machine, and more than once. The cut depends on the input alone, each chunk draws from
/// the random stream of its own index, and they are combined in order: so a seed gives the same figures to the last
/// bit, however the work was spread. Making one is quick, and running it is not.
/// </summary>
internal abstract class Work<T>
{
    /// <summary>Roughly the time that it all takes on one core.</summary>
    public abstract double EstimatedSeconds { get; }

    /// <summary>0 where the last step is all there is.</summary>
    public abstract int ChunkCount { get; }

    /// <summary>Safe to call from several threads.</summary>
    public abstract Chunk RunChunk(int index, CancellationToken cancellation);

    /// <param name="chunks">They come in order, once, and are not all in memory at a time.</param>
    public abstract T Combine(IEnumerable<IChunk> chunks, CancellationToken cancellation);

    /// <summary>Runs it in this process, by default on all cores.</summary>
    public T Run(CancellationToken cancellation, int? threads = null) =>
        Combine(ChunksInOrder(threads ?? Environment.ProcessorCount, cancellation), cancellation);

    public Work<TNext> Select<TNext>(Func<T, TNext> next) => Select((result, _) => next(result));

    /// <param name="seconds">The estimated time of the further step, if that is notable.</param>
    public Work<TNext> Select<TNext>(Func<T, CancellationToken, TNext> next, double seconds = 0) =>
        new ComposedWork<TNext>(
            EstimatedSeconds + seconds,
            ChunkCount,
            RunChunk,
            (chunks, cancellation) => next(Combine(chunks, cancellation), cancellation));

    /// <summary>This work and another, whose chunks follow its own.</summary>
    public Work<(T First, TOther Second)> Zip<TOther>(Work<TOther> other) => new ComposedWork<(T, TOther)>(
        EstimatedSeconds + other.EstimatedSeconds,
        ChunkCount + other.ChunkCount,
        (index, cancellation) =>
            index < ChunkCount ? RunChunk(index, cancellation) : other.RunChunk(index - ChunkCount, cancellation),
        (chunks, cancellation) =>
        {
            using IEnumerator<IChunk> next = chunks.GetEnumerator();
            return (CombineNext(next, cancellation), other.CombineNext(next, cancellation));
        });

    /// <summary>The same work, of which a refusal is a result and stops nothing else.</summary>
    public Work<Outcome<T>> Try() => new ComposedWork<Outcome<T>>(
        EstimatedSeconds,
        ChunkCount,
        (index, cancellation) => Attempt(() => RunChunk(index, cancellation), refusal => new Chunk(refusal)),
        (chunks, cancellation) =>
            Attempt(() => new Outcome<T>(Combine(chunks, cancellation), null), refusal => new(default, refusal)));

    /// <summary>Combines its own chunks out of a longer sequence, and leaves that at the last of them.</summary>
    internal T CombineNext(IEnumerator<IChunk> chunks, CancellationToken cancellation)
    {
        int left = ChunkCount;
        IEnumerable<IChunk> Own()
        {
            while (left > 0 && chunks.MoveNext())
            {
                left--;
                yield return chunks.Current;
            }
        }

        T result = Combine(Own(), cancellation);
        _ = Own().Count();
        return result;
    }

    private static TResult Attempt<TResult>(Func<TResult> calculate, Func<Refusal, TResult> otherwise)
    {
        try
        {
            return calculate();
        }
        catch (UnanswerableException refused)
        {
            return otherwise(Refusal.Of(refused));
        }
    }

    // A wave at a time, so that few are held at once.
    private IEnumerable<IChunk> ChunksInOrder(int threads, CancellationToken cancellation)
    {
        ParallelOptions options = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        int waveLength = Math.Max(16, 2 * threads);
        for (int start = 0; start < ChunkCount; start += waveLength)
        {
            Chunk[] wave = Cores.Each(
                Math.Min(waveLength, ChunkCount - start), i => RunChunk(start + i, cancellation), options);
            foreach (Chunk chunk in wave)
            {
                yield return chunk;
            }
        }
    }
}

/// <summary>Work that is made of other work.</summary>
internal sealed class ComposedWork<T>(
    double seconds,
    int chunkCount,
    Func<int, CancellationToken, Chunk> runChunk,
    Func<IEnumerable<IChunk>, CancellationToken, T> combine) : Work<T>
{
    public override double EstimatedSeconds => seconds;

    public override int ChunkCount => chunkCount;

    public override Chunk RunChunk(int index, CancellationToken cancellation) => runChunk(index, cancellation);

    public override T Combine(IEnumerable<IChunk> chunks, CancellationToken cancellation) =>
        combine(chunks, cancellation);
}
