using System.Runtime.CompilerServices;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// A claim has N events, whose delays from its report are independent. With j of them seen and the others later than
/// age a, the chance of seeing no more by then is in proportion to G_j(a) = Σ_{l&gt;j} p_l · l!/(l − j)! · S(a)^(l −
/// j). So −ln G_j is the cumulative hazard of the next event, and it is tabulated here.
/// </summary>
internal sealed class DelayClock : Clock
{
    private const double LargestLogOdds = 30;

    private readonly double[] _ages;
    private readonly Guide _guide;
    private readonly PiecewiseHazard[] _hazards;
    private readonly double[][] _closing;

    /// <param name="counts">The probability of each number of events, from 0. The last is above 0.</param>
    /// <param name="ages">The ages of the table, rising from 0.</param>
    /// <param name="survivals">The probability that a delay is longer than each.</param>
    public DelayClock(double[] counts, double[] ages, double[] survivals, double parameters)
    {
        (Counts, Parameters, _ages, _guide) = (counts, parameters, ages, new Guide(ages[..^1]));
        _hazards = new PiecewiseHazard[counts.Length - 1];
        _closing = new double[counts.Length - 1][];
        double[] later = [.. survivals.Select(survival => Unseen(counts, 0, survival).Weight)];
        for (int seen = 0; seen < _hazards.Length; seen++)
        {
            double[] now = later;
            later = [.. survivals.Select(survival => Unseen(counts, seen + 1, survival).Weight)];
            _hazards[seen] = new PiecewiseHazard(
                ages[..^1],
                [.. ages.Skip(1).Select((age, i) => Math.Max(1e-12, Math.Log(now[i] / now[i + 1])) / (age - ages[i]))]);
            _closing[seen] = [.. later.Select(weight => Math.Min(LargestLogOdds, Math.Log(counts[seen + 1] / weight)))];
        }
    }

    public override Timing Timing => Timing.IndependentDelays;

    public override double Parameters { get; }

    public IReadOnlyList<double> Counts { get; }

    /// <summary>
    /// Σ_{l&gt;j} p_l · C(l, j) · S^(l − j), and the mean of l − j under these weights.
    /// </summary>
    /// <param name="shares">If given, each l's share of the weight, times the number of claims, is added to it.</param>
    public static (double Weight, double Mean) Unseen(
        double[] counts, int seen, double survival, double claims = 0, double[]? shares = null)
    {
        Span<double> weights = stackalloc double[counts.Length];
        (double factor, double sum, double moment) = (1, 0, 0);
        for (int count = seen + 1; count < counts.Length; count++)
        {
            factor *= survival * count / (count - seen);
            weights[count] = counts[count] * factor;
            sum += weights[count];
            moment += (count - seen) * weights[count];
        }

        for (int count = seen + 1; count < shares?.Length; count++)
        {
            shares[count] += claims * weights[count] / sum;
        }

        return (sum, moment / sum);
    }

    public override PiecewiseHazard HazardAfter(int events) => _hazards[Math.Min(events, _hazards.Length - 1)];

    public override (double Origin, double Unit) Scale(int events, double lastAge) => (0, 1);

    public override double Waited(int events, double lastAge, double age) => age - lastAge;

    // The tables are read path by path, in short loops so that the processor overlaps many readings.
    public override void WriteWaits(Columns paths, Clock[] clocks, double meanAge)
    {
        ReadOnlySpan<float> ages = paths[PathColumn.Age], waited = paths[PathColumn.Waited];
        ReadOnlySpan<float> events = paths[PathColumn.Events], exposures = paths[PathColumn.Exposure];
        Span<float> waits = paths[PathColumn.Wait];
        Span<double> cumulatives = stackalloc double[Columns.Slots];
        for (int slot = 0; slot < Columns.Slots; slot++)
        {
            (var clock, double age) = ((DelayClock)clocks[slot], (meanAge * ages[slot]) + waited[slot]);
            PiecewiseHazard hazard = clock.HazardAfter(Whole(events[slot]));
            cumulatives[slot] = exposures[slot] + hazard.Cumulative(age, clock.CellOf(age));
        }

        double perMeanAge = 1 / meanAge;
        for (int slot = 0; slot < Columns.Slots; slot++)
        {
            double age = ((DelayClock)clocks[slot]).HazardAfter(Whole(events[slot])).TimeOf(cumulatives[slot]);
            waits[slot] = (float)((age * perMeanAge) - ages[slot]);
        }
    }

    public override void WriteClosingLogOdds(Columns paths, Clock[] clocks, double meanAge, double before)
    {
        ReadOnlySpan<float> ages = paths[PathColumn.Age], events = paths[PathColumn.Events];
        Span<float> logOdds = paths[PathColumn.LogOdds];
        for (int slot = 0; slot < Columns.Slots; slot++)
        {
            logOdds[slot] =
                (float)((DelayClock)clocks[slot]).ClosingLogOdds(Whole(events[slot]), (meanAge * ages[slot]) - before);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double ClosingLogOdds(int events, double age)
    {
        double[] odds = _closing[Math.Min(events, _closing.Length - 1)];
        int i = CellOf(age);
        return odds[i] + ((odds[i + 1] - odds[i]) * double.MinNative(1, (age - _ages[i]) / (_ages[i + 1] - _ages[i])));
    }

    private static int Whole(float count) => float.ConvertToIntegerNative<int>(count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(double age) => _guide.PieceOf(double.MaxNative(age, 0));
}
