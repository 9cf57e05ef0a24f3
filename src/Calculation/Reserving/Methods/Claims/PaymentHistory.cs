using Ogive.Calculation.Numerics.Sampling;
using Ogive.Calculation.Reserving.Claims;
using Ogive.Calculation.Reserving.Claims.Estimates;
using Ogive.Calculation.Reserving.Claims.History;
using Ogive.Calculation.Reserving.Data;

namespace Ogive.Calculation.Reserving.Methods.Claims;

/// <summary>
/// Learns how claims develop from all of them, open ones included, and runs each open claim forward from its own
/// history. That is corrected by how its earlier reserves have run off, and blended with what the case estimates say.
/// Every simulation has parameters of its own, and the total also has a doubt about the structure.
/// </summary>
/// <param name="MaxDelay">The greatest age at which a claim can pay.</param>
/// <param name="Given">The structure and coefficients, where they are not to be chosen from the claims.</param>
internal sealed record PaymentHistory(double MaxDelay = double.PositiveInfinity, GivenTerms? Given = null)
    : ClaimsReservingMethod
{
    private const int LeastSettled = 5;
    private const int FewSettled = 50;
    private const int MostModels = 2000;
    private const int MostOutcomesAtOnce = 500_000;
    private const double WideGap = 0.25;

    /// <summary>The share of a claim's reserve that its case estimates set. Null to learn it from the book.</summary>
    public double? EstimatesWeight { get; init; }

    /// <summary>Roughly the time to follow one open claim to its end, once.</summary>
    public static double SecondsPerPath(ClaimBook book) =>
        5e-8 * (1 + (0.6 * (book.PaymentCount + 1.0) / (book.Settled.Count + 1)));

    protected override Work<ClaimsReserve> WorkFor(ClaimBook book, ReserveSettings settings)
    {
        book.RequireSettled(LeastSettled);
        book.RequirePaidWithin(MaxDelay);
        return new Simulation(book, settings, new LazyFit<Fitted>(cancellation => Fit(book, settings, cancellation)));
    }

    private static double SecondsToFit(ClaimBook book)
    {
        double rows = Math.Min(EventTable.MostRows, book.PaymentCount + book.Claims.Count);
        return 0.02 + (2.5e-5 * rows * (1 + (book.Covariates.Count / 4.0)));
    }

    private Fitted Fit(ClaimBook book, ReserveSettings settings, CancellationToken cancellation)
    {
        (HistoryModel model, HistoryFit report) = HistoryModel.Fit(book, MaxDelay, Given, cancellation);
        var draws = ModelDraws.Of(model, Math.Min(settings.Simulations, MostModels), settings.Seed, cancellation);
        PastReserves[] past = PastReserves.Of(book, draws, settings, cancellation);
        var check = RunOffCheck.Of(past);
        double factor = Given?.RunOffFactor ?? check?.Factor ?? 1;
        CaseModel? cases = EstimatesWeight == 0 ? null : CaseModel.Fit(book, past, factor, cancellation);
        Blend blend = new(
            factor,
            cases,
            cases is null ? 0 : EstimatesWeight ?? cases.Weight,
            [.. book.Open.Select(claim => model.IsAtMaxDelay(book.AgeOf(claim)) ? null : cases?.Reserve(claim))]);
        report = report with { RunOffCheck = check, Model = report.Model with { RunOffFactor = factor } };
        return new Fitted(model, draws, report, blend) { WantsEstimates = EstimatesWeight != 0 };
    }

    private sealed record Fitted(HistoryModel Model, ModelDraws Draws, HistoryFit Report, Blend Blend)
    {
        public bool WantsEstimates { get; init; }
    }

    private sealed class Simulation(ClaimBook book, ReserveSettings settings, LazyFit<Fitted> fit)
        : RunOff(book, settings, SecondsPerPath(book), SecondsToFit(book))
    {
        protected override int ClaimsAtOnce => Math.Clamp(MostOutcomesAtOnce / Settings.Simulations, 1, 256);

        protected override void Simulate(
            int claim,
            Span<double> outcomes,
            Span<double> cashFlows,
            RandomSource random,
            CancellationToken cancellation)
        {
            (HistoryModel model, ModelDraws draws, _, Blend blend) = fit.Get(cancellation);
            int simulations = Settings.Simulations;
            OpenClaim[] open =
            [
                .. Enumerable.Range(claim, outcomes.Length / simulations)
                    .Select(i => new OpenClaim(model, Book.Open[i], Book.AgeOf(Book.Open[i]))),
            ];
            PathBatch batch = new(open, draws, outcomes, random, cancellation) { Periods = Settings };

            // The paths of one draw follow each other, so that many are given its coefficients at once.
            ChunkLayout byDraw = new(simulations, draws.Draws.Length);
            for (int draw = 0; draw < byDraw.Count; draw++)
            {
                (int first, int count) = ((int)byDraw.StartOf(draw), byDraw.SizeOf(draw));
                for (int i = 0; i < open.Length; i++)
                {
                    batch.Add(i, draw, (i * simulations) + first, count);
                }
            }

            batch.Finish();
            for (int i = 0; i < open.Length; i++)
            {
                Span<double> own = batch.CashFlows.AsSpan(i * ReserveSettings.MostPeriods, ReserveSettings.MostPeriods);
                blend.Apply(claim + i, outcomes.Slice(i * simulations, simulations), own, cashFlows);
            }
        }

        protected override void Widen(Span<double> totals, double[] byClaim, CancellationToken cancellation)
        {
            Fitted fitted = fit.Get(cancellation);
            double ofAge = GoesBeyondData(fitted.Model) ? StructureDoubt.OfAge(Book, byClaim) : 0;
            StructureDoubt.Widen(totals, double.Hypot(ofAge, fitted.Blend.Disagreement(byClaim)), Settings.Seed);
        }

        protected override ClaimsReserve Complete(ClaimsReserve simulated, CancellationToken cancellation)
        {
            Fitted fitted = fit.Get(cancellation);
            (HistoryModel model, _, HistoryFit report, Blend blend) = fitted;
            report = report with { Estimates = blend.Findings(Book, simulated.ByClaim!) };
            Warning? bounded = Extrapolation.Warning(Book, model, Settings, cancellation);
            return simulated with
            {
                Fit = report,
                Warnings = Warn.Of(
                    [bounded, .. Warnings(model, report, simulated), .. AboutEstimates(fitted, report)]),
            };
        }

        private bool GoesBeyondData(HistoryModel model) => model.MaxDelay > 1.2 * Book.Span;

        private Warning?[] AboutEstimates(Fitted fitted, HistoryFit report) =>
        [
            Warn.When(
                fitted.WantsEstimates && report.Estimates is null && Book.Open.Any(claim => claim.CaseReserve > 0),
                "estimatesNotUsed",
                "The case estimates are not used, since too few settled claims had one at an earlier time to show how "
                + "they run off. Send each claim's history of estimates, and not only the latest."),
            Warn.When(
                report.Estimates is { } found
                    && Math.Abs(found.FromEstimates - found.FromPayments)
                        > WideGap * Math.Max(found.FromEstimates, found.FromPayments),
                "estimatesDisagree",
                $"The case estimates lead to a reserve of {report.Estimates?.FromEstimates:N0}, and the payments alone "
                + $"to {report.Estimates?.FromPayments:N0}. If the way of setting case reserves has changed, lower "
                + "estimatesWeight; if that of paying has, raise it."),
            fitted.Blend.Cases?.Shift,
        ];

        private IEnumerable<Warning?> Warnings(HistoryModel model, HistoryFit report, ClaimsReserve reserve)
        {
            yield return model.Writer.Covariates.Warning;
            yield return Warn.When(
                report.RunOffCheck is { ShowsLackOfFit: true },
                "runOffMisfit",
                $"Claims open at earlier times have paid {report.RunOffCheck?.Ratio:P0} of what the model expects of "
                + "them, which is more than chance explains. Its payments are multiplied by "
                + $"{report.Model.RunOffFactor:F3}, which may not be all that is wrong. Compare the methods with "
                + "reserves/backtest.");

            double trend = report.MeanAge * Math.Log(1 + report.Inflation);
            yield return Warn.When(
                trend is < -0.02 or > 0.3,
                "doubtfulTrend",
                $"Payments change by {report.Inflation:P1} in a unit of calendar time, which may come from a change in "
                + "the mix of claims or in what was recorded. The reserve continues it. To assume otherwise, send the "
                + "model back with its calendar terms changed.");
            yield return Warn.When(
                Book.Settled.Count < FewSettled,
                "fewSettledClaims",
                $"Only {Book.Settled.Count} claims have settled. That is too few to find most effects, and the range "
                + "does not allow for those that were missed.");
            yield return Warn.Listing(
                "openBeyondMaxDelay",
                Book.Open.Where(claim => model.IsAtMaxDelay(Book.AgeOf(claim))).Select(claim => $"'{claim.Id}'"),
                claims =>
                    $"These open claims are as old as maxDelay or older, so nothing is reserved for them: {claims}.");
            yield return Warn.When(
                Book.OpenShareOfOldest > 0.2 && GoesBeyondData(model) && reserve.Total != 0,
                "immatureBook",
                $"{Book.OpenShareOfOldest:P0} of the oldest claims are still open, so much of the reserve falls at "
                + "ages that no claim has reached. It assumes that claims go on there much as at the greatest ages "
                + "seen, and the range allows little for that being wrong.");
        }
    }
}
