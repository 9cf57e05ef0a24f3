using Ogive.Calculation.Reserving.Claims.Regressions;
using Ogive.Calculation.Reserving.Data;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// A claim as a series of events. Given its past, the model says when the next comes, whether it is the last, what
/// kind of payment it brings and how large that is. The likelihood is the product of these four, so each is fitted
/// alone.
/// </summary>
internal sealed record HistoryModel(FeatureWriter Writer, TimingModel Timing, KindModel Kinds, SizeModel Sizes)
{
    public const double MostLogSpeed = 20;

    public required double LumpSumRatio { get; init; }

    /// <inheritdoc cref="EventTable.TimeStep"/>
    public required double TimeStep { get; init; }

    public required double MaxDelay { get; init; }

    /// <inheritdoc cref="ClaimBook.SettledBy"/>
    public required double? SettledBy { get; init; }

    public required ClosingLag Lag { get; init; }

    /// <summary>Of all the events seen, the log-odds that one closed its claim.</summary>
    public required double AverageClosingLogOdds { get; init; }

    /// <summary>Those that it has, beginning with that of size.</summary>
    public IEnumerable<(ModelPart Part, Regression Fit)> Regressions
    {
        get
        {
            (ModelPart Part, Regression? Fit)[] parts =
            [
                (ModelPart.Size, Sizes.Size),
                (ModelPart.SizeCorrection, Sizes.Correction),
                (ModelPart.Speed, Timing.Speed),
                (ModelPart.Closing, Timing.Closing),
                (ModelPart.ClosingWithoutPayment, Kinds.WithoutPayment),
                (ModelPart.Recovery, Kinds.Recovery),
                (ModelPart.LumpSum, Kinds.LumpSum),
            ];
            return parts.Where(part => part.Fit is not null).Select(part => (part.Part, part.Fit!));
        }
    }

    /// <returns>The model, and what can be said of it.</returns>
    public static (HistoryModel Model, HistoryFit Report) Fit(
        ClaimBook book, double maxDelay, GivenTerms? given, CancellationToken cancellation)
    {
        ClosingLag lag = new(book);
        EventTable table = new(lag.Hindsight(book), given?.LumpSumRatio, cancellation);
        var sizes = SizeModel.Fit(table, given, cancellation);
        TimingModel[] timings = new TimingFit(table, maxDelay, given, cancellation).Candidates();
        double closings = table.Spells.Count(spell => spell.End.Closes);
        double others = table.Spells.Count(spell => spell.Pays && !spell.End.Closes);
        HistoryModel model = new(table.Writer, timings[0], KindModel.Fit(table, given, cancellation), sizes)
        {
            LumpSumRatio = table.LumpSumRatio,
            TimeStep = table.TimeStep,
            MaxDelay = maxDelay,
            SettledBy = book.SettledBy,
            Lag = lag,
            AverageClosingLogOdds = Math.Log((closings + 0.5) / (others + 0.5)),
        };
        return (Extrapolation.Bounded(model, table), new HistoryFit(model, table, timings));
    }

    /// <summary>Follows an open claim through its events so far, and leaves its own features written.</summary>
    /// <returns>Its state, and the probability that it has made its last payment and only waits to be closed.</returns>
    /// <inheritdoc cref="SizeModel.Observe"/>
    public (ClaimState State, double Finished) Replay(
        Claim claim, double claimAge, Span<double> features, Span<double> sensitivity)
    {
        (ClaimState state, double logOdds) = (default, double.NegativeInfinity);
        sensitivity.Clear();
        Writer.WriteClaim(claim, features);
        foreach (ClaimEvent next in ClaimEvent.Of(claim, LumpSumRatio))
        {
            Writer.WritePast(state, features);
            Writer.WriteTime(next.Age, next.Age - state.Age, features);
            logOdds = Lag.Survival(claimAge - next.Age) > 0 ? LogOddsOfLast(next, state, features) : logOdds;
            FeatureWriter.WriteKind(next.Kind, next.Closes, features);
            Sizes.Observe(next, ref state, features, sensitivity);
            state.Pass(next.Age, next.Kind, features);
        }

        // Since then, a finished claim has not been closed, or an unfinished one has had no event.
        Writer.WritePast(state, features);
        double exposure = Timing.Clock.Exposure(new Wait(0, state.Events, state.Age, claimAge, false, false));
        logOdds += Math.Log(Lag.Survival(claimAge - state.Age)) + (exposure * Math.Exp(LogSpeed(features)));
        return (state, 1 / (1 + Math.Exp(-logOdds)));
    }

    public bool IsAtMaxDelay(double age) => age * PiecewiseHazard.PastRounding >= MaxDelay;

    /// <summary>The time so long before another, or as near as the steps in which times are recorded allow.</summary>
    public double Before(double time, double length) =>
        time - (TimeStep > 0 ? TimeStep * Math.Ceiling(length / PiecewiseHazard.PastRounding / TimeStep) : length);

    private double LogSpeed(ReadOnlySpan<double> features) =>
        Math.Clamp(Timing.Speed.At(features), Timing.LeastLogSpeed, MostLogSpeed);

    private double ClosingLogOdds(int events, double age, ReadOnlySpan<double> features) =>
        Timing.Clock.ClosingLogOdds(events, age - (TimeStep / 2)) + Timing.Closing.At(features);

    // That a payment was the claim's last, by Bayes' rule from its time, its kind and its amount.
    private double LogOddsOfLast(ClaimEvent payment, in ClaimState state, Span<double> features)
    {
        ClaimEvent last =
            payment with { Closes = true, Kind = payment.Amount < 0 ? payment.Kind : PaymentKind.Closing };
        return ClosingLogOdds(state.Events, payment.Age, features)
            + Kinds.LogProbability(last, state.MayBeLumpSum, features) + Sizes.LogDensity(last, state, features)
            - Kinds.LogProbability(payment, state.MayBeLumpSum, features) - Sizes.LogDensity(payment, state, features);
    }
}
