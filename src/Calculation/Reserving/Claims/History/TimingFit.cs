using Ogive.Calculation.Estimation;
using Ogive.Calculation.Reserving.Claims.Regressions;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>When a claim's next event comes, and whether it is the last.</summary>
/// <param name="Speed">The logarithm of the factor on the clock's hazard.</param>
/// <param name="Closing">What is added to the clock's log-odds of closing.</param>
/// <param name="Criterion">The information criterion, by which timings are compared: lower is better.</param>
internal sealed record TimingModel(Clock Clock, Regression Speed, Regression Closing, double Criterion)
{
    /// <summary>No simulated claim is much slower than the slowest that were seen.</summary>
    public required double LeastLogSpeed { get; init; }

    /// <summary>Set where the clock's own uncertainty is not carried by the regressions' constants.</summary>
    public DelayFit? Delays { get; init; }
}

/// <summary>
/// Fits each timing to the same events by maximum likelihood. An open claim counts for the time that it has waited,
/// which is how the slow claims, missing among the settled ones, are learnt from.
/// </summary>
internal sealed class TimingFit
{
    // No claim is simulated slower than the slowest one in so many, less a margin on the log scale.
    private const int SlowestOneIn = 200;
    private const double SpeedMargin = 0.3;

    // Above this, fitting both timings at once would set the call's peak of memory.
    private const int MostRowsSideBySide = 50_000;

    private readonly EventTable _table;
    private readonly double _maxDelay;
    private readonly GivenTerms? _given;
    private readonly CancellationToken _cancellation;
    private readonly Wait[] _all;
    private readonly Wait[] _timed;

    public TimingFit(EventTable table, double maxDelay, GivenTerms? given, CancellationToken cancellation)
    {
        (_table, _maxDelay, _given, _cancellation) = (table, maxDelay, given, cancellation);
        _all = [.. table.Spells.Select(ToWait)];

        // An event at the very time of the report says nothing of waits: every open claim is past that moment.
        _timed = [.. _all.Where(wait => wait.To > wait.From)];
        if (!_timed.Any(wait => wait.Ended))
        {
            throw new UnanswerableException(
                "noDevelopment",
                "Every payment and settlement is at the time of its claim's report, so nothing shows what an open "
                + "claim does later. Give the payments their own times, or use the method sampleMean.");
        }
    }

    /// <summary>The timings that could be fitted, the best first.</summary>
    public TimingModel[] Candidates()
    {
        bool triesDelays = _table.Writer.MostEvents <= DelayFit.MostEvents && _given?.Timing != Timing.SuccessiveWaits;
        TimingModel[] candidates = !triesDelays ? [SuccessiveWaits()]
            : _given is not null ? [IndependentDelays()]
            : _all.Length > MostRowsSideBySide ? [IndependentDelays(), SuccessiveWaits()]
            : Cores.Each(IndependentDelays, SuccessiveWaits);
        return [.. candidates.OrderBy(model => double.IsNaN(model.Criterion) ? double.MaxValue : model.Criterion)];
    }

    private TimingModel SuccessiveWaits()
    {
        TermSearch search = SearchFor(ModelPart.Speed, [Term.Constant]);
        Regression? speed = null;
        var clock = WaitClock.Best(_timed, _table.Writer.MeanWait, _table.TimeStep);
        for (int round = 0; round < 2; round++)
        {
            speed = SpeedGlm(clock).Search(search, speed);
            clock = clock.Refit(_timed, [.. LogSpeeds(speed).Select(Math.Exp)]);
        }

        return Complete(clock, speed, [Term.Constant]) with { Clock = clock.OverSteps() };
    }

    private IEnumerable<double> LogSpeeds(Regression speed) =>
        _timed.Select(wait => Math.Clamp(speed.At(_table.Columns, wait.Row), -20, 20));

    private TimingModel IndependentDelays()
    {
        DelayFit fit = new(_all, _maxDelay, _table.TimeStep, _cancellation);
        return Complete(fit.Clock, null, []) with { Delays = fit };
    }

    private TimingModel Complete(Clock clock, Regression? start, Term[] required)
    {
        (Glm speeds, TermSearch speedSearch) = (SpeedGlm(clock), SearchFor(ModelPart.Speed, required));
        Regression speed = speeds.Search(speedSearch, start);

        Observation[] events =
        [
            .. _all.Where(wait => wait.Ended).Select(
                wait => new Observation(wait.Row, wait.Closes ? 1 : 0, clock.ClosingLogOdds(wait.Events, wait.To))),
        ];
        Glm closings = new(Response.Logistic, _table.Columns, events, _cancellation);
        TermSearch closingSearch = SearchFor(ModelPart.Closing, required);
        Regression closing = closings.Search(closingSearch);

        // The Poisson likelihood has an event's exposure where the density of its time has the hazard.
        double density = _timed.Where(wait => wait.Ended)
            .Sum(wait => Math.Log(clock.Rate(wait)) - LogExposure(clock, wait));
        double criterion = speeds.Criterion(speed, speedSearch) + closings.Criterion(closing, closingSearch)
            - (2 * density) + (clock.Parameters * Math.Log(events.Length));
        double[] logSpeeds = [.. LogSpeeds(speed)];
        Array.Sort(logSpeeds);
        double slowest = logSpeeds[logSpeeds.Length / SlowestOneIn];
        return new TimingModel(clock, speed, closing, criterion) { LeastLogSpeed = slowest - SpeedMargin };
    }

    private static double LogExposure(Clock clock, Wait wait) => Math.Log(Math.Max(clock.Exposure(wait), 1e-12));

    private Glm SpeedGlm(Clock clock) => new(
        Response.Poisson,
        _table.Columns,
        [.. _timed.Select(wait => new Observation(wait.Row, wait.Ended ? 1 : 0, LogExposure(clock, wait)))],
        _cancellation);

    private TermSearch SearchFor(ModelPart part, Term[] required) =>
        _table.SearchAmong(GivenTerms.FeaturesOf(part))
            with
        { Required = required, Given = _given?.For(part, _table.Writer) };

    // Where times are recorded in steps, an event happened on average half a step before it was recorded.
    private Wait ToWait(Spell spell, int row)
    {
        double age = Math.Min(spell.End.Age, _maxDelay);
        double to = spell.IsCutShort
            ? EventTable.LastRecorded(age, spell.From, _table.TimeStep)
            : age - (_table.TimeStep / 2);
        return new Wait(row, spell.Events, spell.From, Math.Max(to, spell.From), !spell.IsCutShort, spell.End.Closes);
    }
}
