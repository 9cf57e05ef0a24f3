using Ogive.Calculation.Simulation;

namespace Ogive.Calculation.Reserving.Claims;

/// <summary>The work of a method that is done in one piece.</summary>
internal sealed class WholeWork(double seconds, Func<CancellationToken, ClaimsReserve> estimate)
    : IChunkedWork<ClaimsReserve>
{
    public int ChunkCount => 0;

    public double EstimatedSeconds => seconds;

    public double[] RunChunk(int index, CancellationToken cancellation) => [];

    public ClaimsReserve Combine(IEnumerable<double[]> chunks, CancellationToken cancellation) =>
        estimate(cancellation);
}
