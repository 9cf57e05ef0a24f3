using System.Numerics.Tensors;
using Ogive.Calculation.Numerics.Sampling;
using Ogive.Calculation.Reserving.Claims.History;
using Ogive.Calculation.Reserving.Triangles;
using Ogive.Calculation.Simulation;

namespace Ogive.Calculation.Reserving.Claims.Methods;

/// <summary>
/// Learns how claims develop from all of them, open ones included, and runs each open claim forward from its own
/// history. Every simulation has parameters of its own, so the distribution includes their uncertainty.
/// </summary>
/// <param name="maxDelay">The greatest age at which a claim can pay.</param>
/// <param name="given">The structure and coefficients, where they are not to be chosen from the claims.</param>
public sealed class PaymentHistory(double maxDelay = double.PositiveInfinity, GivenTerms? given = null) : IClaimsMethod
{
    private const int LeastSettled = 5;
    private const int FewSettled = 50;
    private const int MostModels = 2000;

    /// <summary>Roughly the time to follow one open claim to its end, once.</summary>
    public static double SecondsPerPath(ClaimBook book) =>
        2e-7 * (1 + (0.6 * (book.PaymentCount + 1.0) / (book.Settled.Count + 1)));

    public IChunkedWork<ClaimsReserve> Prepare(ClaimBook book, ReserveSettings settings)
    {
        book.RequireSettled(LeastSettled);
        if (book.Claims.FirstOrDefault(IsPaidTooLate) is { } late)
        {
            throw new UnanswerableException(
                "paymentBeyondMaxDelay",
                $"Claim '{late.Id}' has a payment {late.Payments[^1].Time - late.Reported:G6} after its report, which is "
                + $"later than maxDelay, {maxDelay:G6}. Raise maxDelay, or leave it out.");
        }

        return new Simulation(book, settings, new Once<Fitted>(cancellation => Fit(book, settings, cancellation)));
    }

    private static double SecondsToFit(ClaimBook book) =>
        0.02 + (3e-5 * (1 + (book.Covariates.Count / 4.0)) * Math.Min(EventTable.MostRows, book.PaymentCount + book.Open.Count));

    private bool IsPaidTooLate(Claim claim) =>
        claim.Payments is [.., var last] && last.Time - claim.Reported > maxDelay * (1 + 1e-9);

    private Fitted Fit(ClaimBook book, ReserveSettings settings, CancellationToken cancellation)
    {
        (HistoryModel model, HistoryFit report) = HistoryModel.Fit(book, maxDelay, given, cancellation);
        HistoryModel[] draws = model.Draw(Math.Min(settings.Simulations, MostModels), settings.Seed, cancellation);
        return new Fitted(model, draws, report);
    }

    private sealed record Fitted(HistoryModel Model, HistoryModel[] Draws, HistoryFit Report);

    private sealed class Simulation(ClaimBook book, ReserveSettings settings, Once<Fitted> fit)
        : RunOff(book, settings, SecondsPerPath(book), SecondsToFit(book))
    {
        protected override void Simulate(
            int claim, Span<double> outcomes, Span<double> cashFlows, RandomSource random, CancellationToken cancellation)
        {
            (HistoryModel model, HistoryModel[] draws, _) = fit.Get(cancellation);
            double age = Book.AgeOf(Book.Open[claim]);
            Span<double> features = stackalloc double[model.Writer.Count];
            Span<double> sensitivity = stackalloc double[model.Sizes.Size.Terms.Length];
            (ClaimState start, double finished) = model.Replay(Book.Open[claim], age, features, sensitivity);

            // Other coefficients would have read another level from the same payments.
            double level = start.Level.Mean + TensorPrimitives.Dot<double>(sensitivity, model.Sizes.Size.Coefficients);
            outcomes.Clear();
            for (int i = 0; i < outcomes.Length && age < model.MaxDelay; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (finished > 0 && random.NextUniform() < finished)
                {
                    continue;
                }

                HistoryModel drawn = draws[i % draws.Length];
                ClaimState state = start;
                double shift = TensorPrimitives.Dot<double>(sensitivity, drawn.Sizes.Size.Coefficients);
                state.Level = start.Level with { Mean = level - shift };
                ClaimEvent next;
                do
                {
                    next = drawn.Next(ref state, age, features, random);
                    outcomes[i] += next.Amount;
                    cashFlows[Settings.PeriodOf(next.Age - age)] += next.Amount;
                }
                while (!next.Closes);
            }
        }

        protected override ClaimsReserve Complete(ClaimsReserve simulated, CancellationToken cancellation)
        {
            (HistoryModel model, _, HistoryFit report) = fit.Get(cancellation);
            return simulated with { Fit = report, Warnings = Findings.Of(Doubts(model, simulated)) };
        }

        private IEnumerable<Warning?> Doubts(HistoryModel model, ClaimsReserve reserve)
        {
            yield return model.Writer.Covariates.Doubt;
            yield return Findings.When(
                Book.Settled.Count < FewSettled,
                "fewSettledClaims",
                $"Only {Book.Settled.Count} claims have settled. That is too few to find most effects, and the range "
                + "does not allow for those that were missed.");
            yield return Findings.Listing(
                "openBeyondMaxDelay",
                Book.Open.Where(claim => Book.AgeOf(claim) >= model.MaxDelay).Select(claim => $"'{claim.Id}'"),
                claims => $"These open claims are as old as maxDelay or older, so nothing is reserved for them: {claims}.");

            // Of the oldest tenth of the claims, many still open means that the end of a claim's life is unobserved.
            Claim[] oldest = [.. Book.Claims.Take(Math.Max(10, Book.Claims.Count / 10))];
            double open = oldest.Count(claim => claim.IsOpen) / (double)oldest.Length;
            yield return Findings.When(
                open > 0.2 && model.MaxDelay > 1.2 * Book.Span && reserve.Total != 0,
                "immatureBook",
                $"{open:P0} of the oldest claims are still open, so much of the reserve falls at ages that no claim has "
                + "reached. It assumes that claims go on there as at the greatest ages seen, and the range does not "
                + "allow for that being wrong.");
        }
    }
}
