using System.Numerics.Tensors;
using Ogive.Calculation.Numerics.Sampling;
using Ogive.Calculation.Reserving.Data;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>What the model would have reserved for a claim at a time.</summary>
/// <param name="Noise">The variance of that mean, which is simulated.</param>
internal readonly record struct PastReserve(double Time, double Mean, double Noise)
{
    public static PastReserve Of(double time, ReadOnlySpan<double> outcomes)
    {
        double deviation = TensorPrimitives.StdDev(outcomes);
        return new(time, TensorPrimitives.Average(outcomes), deviation * deviation / (outcomes.Length - 1));
    }
}

/// <summary>A claim with the model's reserve for it now, and at some earlier times at which it was open.</summary>
internal sealed record PastReserves(Claim Claim, double Today, PastReserve[] Earlier)
{
    private const int MostClaims = 10_000;
    private const int DrawsThen = 6;
    private const int DrawsNow = 16;

    // These reserves correct the whole run-off, and their sampling error with it. So a draw is run several times, as
    // long as that stays within so many paths, and within half of those of the run-off itself.
    private const double MostPaths = 200_000;

    // How long before the valuation the earlier reserves are set, as shares of the book's span.
    private static readonly double[] SharesOfSpan = [0.1, 0.2, 0.3, 0.4, 0.5];

    /// <summary>For the book's claims, evenly thinned if they are very many.</summary>
    public static PastReserves[] Of(
        ClaimBook book, ModelDraws draws, ReserveSettings settings, CancellationToken cancellation)
    {
        HistoryModel model = draws.Model;
        RandomSource random = new(settings.Seed, long.MinValue);
        int stride = 1 + ((book.Claims.Count + (book.PaymentCount / 10)) / MostClaims);
        double[] times =
            [.. SharesOfSpan.Select(share => model.Before(book.Valuation, share * book.Span) + book.TimeTolerance)];
        Claim[] claims = [.. book.Claims.Where((_, i) => i % stride == 0)];
        (Claim, double)[] today = [.. claims.Where(claim => claim.IsOpen).Select(claim => (claim, book.Valuation))];
        (Claim, double)[] before =
            [.. claims.SelectMany(claim => times.Where(claim.WasOpenAt).Select(time => (claim.AsAt(time), time)))];
        double affordable = Math.Min(MostPaths, 0.5 * settings.Simulations * book.Open.Count);
        int runs = Math.Max(1, (int)(affordable / (1 + (DrawsNow * today.Length) + (DrawsThen * before.Length))));
        (PastReserve[] now, PastReserve[] then) = (Reserves(today, DrawsNow), Reserves(before, DrawsThen));
        (int open, int earlier) = (0, 0);
        return
        [
            .. claims.Select(claim => new PastReserves(
                claim, claim.IsOpen ? now[open++].Mean : 0, then[earlier..(earlier += times.Count(claim.WasOpenAt))])),
        ];

        PastReserve[] Reserves((Claim Claim, double Time)[] states, int count)
        {
            OpenClaim[] read = Array.ConvertAll(states, one =>
            {
                cancellation.ThrowIfCancellationRequested();
                return new OpenClaim(model, one.Claim, one.Time - one.Claim.Reported);
            });
            double[] outcomes = new double[states.Length * count * runs];
            PathBatch batch = new(read, draws, outcomes, random, cancellation);
            for (int i = 0; i < states.Length * count; i++)
            {
                batch.Add(i / count, random.NextIndex(draws.Draws.Length), i * runs, runs);
            }

            batch.Finish();
            double[] means = [.. outcomes.Chunk(runs).Select(ofDraw => ofDraw.Average())];
            return [.. states.Select((one, i) => PastReserve.Of(one.Time, means.AsSpan(i * count, count)))];
        }
    }
}
