using Ogive.Calculation.Reserving.Claims;
using Ogive.Calculation.Reserving.Claims.History;
using Ogive.Calculation.Reserving.Data;
using Ogive.Calculation.Reserving.Methods;
using Ogive.Calculation.Reserving.Methods.Claims;
using Ogive.Calculation.RiskMeasures;
using Ogive.Calculation.Time;

namespace Ogive.Calculation.Reserving.Diagnostics;

/// <summary>What the caller stated, or left open, besides the claims and the method.</summary>
internal readonly record struct ClaimsAssumptions(bool HasValuation, bool HasModel, bool HasMaxDelay);

/// <summary>A reserve of claims with its distribution, and the checks that a reader must see beside it.</summary>
internal sealed record ClaimsAnalysis(
    ClaimsReserve Reserve,
    RiskSummary? Summary,
    UnreportedClaims? Unreported,
    CrossCheck? CrossCheck,
    IReadOnlyList<Warning> Warnings)
{
    private const int LeastDefaultSimulations = 400;
    private const int MostDefaultSimulations = 10_000;
    private const double DefaultSimulationSeconds = 1.25;
    private const int OutcomesInTail = 50;

    // A book of so many claims, with so many open, is not silent for this share of its span by chance.
    private const int FewestClaimsToBeStale = 100;
    private const int FewestOpenToBeStale = 20;
    private const double LongestSilence = 0.05;

    /// <summary>Set where there is an estimate of the unreported claims.</summary>
    public (ClaimsReserve Reserve, RiskSummary? Summary)? WithUnreported { get; init; }

    public static Work<ClaimsAnalysis> Of(
        Segment segment, ClaimsReservingMethod method, Measures measures, ClaimsAssumptions given)
    {
        ClaimBook book = segment.RequireClaims();
        return method.Estimate(segment).Select(Analyse, seconds: 8e-6 * book.Claims.Count);

        ClaimsAnalysis Analyse(ReserveEstimate estimate, CancellationToken cancellation)
        {
            var reserve = (ClaimsReserve)estimate;
            RiskSummary? summary = ReserveDistribution.Of(reserve, measures, cancellation)?.Summary;
            var unreported = UnreportedClaims.Estimate(book, reserve, cancellation);
            ClaimsReserve? all = unreported is null ? null : AllClaims.Of(reserve, unreported);
            CrossCheck? check = ClaimCrossChecks.Of(method, book, cancellation);
            return new(reserve, summary, unreported, check, Warn.Of(
            [
                .. reserve.Warnings.About("method"),
                ClaimCrossChecks.Compare(book, reserve.Total, reserve.StandardError, check)?.About("crossCheck"),
                unreported?.Warning?.About("unreported"),
                AboutValuation(book, segment.TimeScale, given)?.About("valuation"),
                .. AboutScope(book, reserve, unreported, given),
                .. segment.Warnings,
                .. summary?.Warnings.About("summary") ?? [],
            ]))
            {
                WithUnreported = all is null ? null : (all, all.Outcomes?.Summarise(measures, cancellation)),
            };
        }
    }

    /// <summary>
    /// As many as the furthest level asked for needs, if about a second allows. The curve does not count: a report adds
    /// one, and must show the same figures.
    /// </summary>
    public static int DefaultSimulations(ClaimBook book, Measures measures)
    {
        bool asksOnlyLevels = measures is { Levels.Count: > 0, Thresholds: [], Premiums: [] };
        double needed = asksOnlyLevels
            ? OutcomesInTail / measures.Levels.Min(level => Math.Min(level, 1 - level))
            : double.MaxValue;
        double affordable = DefaultSimulationSeconds / (PaymentHistory.SecondsPerPath(book) * book.Open.Count);
        double hundreds = Math.Min(Math.Ceiling((Math.Max(needed, 1000) / 100) - 1e-9), Math.Floor(affordable / 100));
        return (int)Math.Clamp(100 * hundreds, LeastDefaultSimulations, MostDefaultSimulations);
    }

    private static Warning? AboutValuation(ClaimBook book, TimeScale scale, ClaimsAssumptions given)
    {
        if (!given.HasValuation)
        {
            return new(
                "valuationAssumed",
                $"No valuation is given, so it is the latest time in the claims: {scale.Name(book.Valuation)}.");
        }

        double lastSeen = book.Claims.Max(claim => claim.LastSeen);
        return Warn.When(
            !given.HasModel && book.Claims.Count >= FewestClaimsToBeStale && book.Open.Count >= FewestOpenToBeStale
                && book.Valuation - lastSeen > LongestSilence * book.Span,
            "staleHistory",
            $"Nothing happens between {scale.Name(lastSeen)} and the valuation. If the data end earlier than "
            + "the valuation, open claims look slower than they are: value them where the data end.");
    }

    private static Warning?[] AboutScope(
        ClaimBook book, ClaimsReserve reserve, UnreportedClaims? unreported, ClaimsAssumptions given) =>
    [
        Warn.When(
            given.HasMaxDelay && book.Open.Count > 0 && reserve.Fit is not HistoryFit,
            "maxDelayOnlyChecked",
            "The payments so far are within maxDelay, but this method or model has no timing that it could bound.")
            ?.About("maxDelay"),
        Warn.When(
            book.SettledBy is not null,
            "settledClaimsOnly",
            "Every claim in the data is settled, even the latest, so those that were still open seem to be left out. "
            + "The reserve is only of claims that settle by the end of the data, and is too low for the book. Send "
            + "the open claims too.")?.About("claims"),
        Warn.When(
            reserve.ByClaim is null,
            "totalOnly",
            "This method answers in total only, so no claim has a reserve of its own.")?.About("method"),
        Warn.When(
            unreported is null && book.Claims.Any(claim => claim.Occurred is not null),
            "noUnreportedEstimate",
            "The claims not yet reported are estimated only where 30 claims, and nine in ten, have a time "
            + "of occurrence.")?.About("unreported"),
    ];
}
