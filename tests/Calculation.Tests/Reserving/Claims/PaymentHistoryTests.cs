using Ogive.Calculation.Distributions.Severities;
using Ogive.Calculation.Reserving.Claims;
using Ogive.Calculation.Reserving.Claims.History;
using Ogive.Calculation.Reserving.Data;
using Ogive.Calculation.Reserving.Methods.Claims;

namespace Ogive.Calculation.Tests.Reserving.Claims;

public sealed class PaymentHistoryTests
{
    [Fact]
    public void It_finds_the_published_design_and_its_closed_form_reserve()
    {
        ClaimGenerator design = new();
        ClaimBook book = Books.Of(design, 8000).Cut();

        ClaimsReserve reserve = book.By(new PaymentHistory(MaxDelay: 10), 60);

        var fit = (HistoryFit)reserve.Fit!;
        Close.To(design.ExpectedOutstanding(book), reserve.Total, 0.1);
        Assert.Equal(Timing.IndependentDelays, fit.Model.Timing);
        Assert.All(fit.EventCounts!.Skip(1), probability => Close.Within(0.2, probability, 0.025));
        Close.Within(1, fit.Variations[0].StandardDeviation, 0.03);
        Close.Within(0.62, fit.Variations[0].Correlation, 0.03);
    }

    [Fact]
    public void Without_memory_every_open_claim_has_the_same_reserve_paid_at_an_exponential_rate()
    {
        ClaimBook book = Books.Of(Books.Memoryless, 6000).Cut();

        ClaimsReserve reserve = book.By(new PaymentHistory());

        Close.To(Books.MemorylessReserve * book.Open.Count, reserve.Total, 0.04);
        Close.Within(1 - Math.Exp(-1 / (3 * 0.7)), reserve.CashFlows[0] / reserve.Total, 0.015);
        Close.To(reserve.Total, reserve.CashFlows.Sum(), 1e-10);
        Close.To(reserve.Total, reserve.Outcomes!.Mean, 1e-10);
    }

    [Fact]
    public void The_seed_hardly_moves_the_check_that_corrects_a_small_book()
    {
        ClaimBook book = Books.Of(Books.Memoryless, 250).Cut();
        (HistoryModel model, _) = HistoryModel.Fit(book, double.PositiveInfinity, null, default);

        double RatioBy(int seed) => RunOffCheck.Of(PastReserves.Of(
            book, ModelDraws.Of(model, 2000, seed, default), new(1, 10_000, seed), default))!.Ratio;
        double[] ratios = [.. Enumerable.Range(1, 8).Select(RatioBy)];

        Assert.InRange(ratios.Max() / ratios.Min(), 1.0001, 1.025);
    }

    [Fact]
    public void Claims_that_only_wait_to_be_closed_are_not_reserved_as_if_they_had_more_to_pay()
    {
        Claim[] claims = Books.Of(Books.Memoryless with { ClosingDelay = new Exponential(0.2) }, 6000);
        int unfinished = claims.Count(claim => claim.Payments[^1].Time > Books.Valuation);

        ClaimBook book = claims.Cut();

        Assert.True(book.Open.Count > 1.07 * unfinished);
        Close.To(Books.MemorylessReserve * unfinished, book.By(new PaymentHistory()).Total, 0.04);
    }

    [Fact]
    public void It_recovers_inflation_closing_payments_recoveries_and_claims_without_payment()
    {
        Claim[] claims = Books.Of(
            Books.Memoryless with
            {
                Inflation = 0.08,
                ClosingFactor = 4,
                NoPaymentProbability = 0.2,
                RecoveryProbability = 0.1,
            },
            5000);

        ClaimsReserve reserve = claims.Cut().By(new PaymentHistory());

        var fit = (HistoryFit)reserve.Fit!;
        Close.Within(0.08, fit.Inflation, 0.01);
        Close.Within(claims.Outstanding(), reserve.Total, 3 * reserve.Outcomes!.Moments.StandardDeviation);
        Assert.Contains(fit.Model.Terms, term => term.Part == ModelPart.Recovery);
        Assert.Contains(fit.Model.Terms, term => term.Part == ModelPart.ClosingWithoutPayment);
        Assert.Contains(fit.Model.Terms, term => term is { Part: ModelPart.Size, Name: "closing", Coefficient: > 1.2 });
    }

    [Fact]
    public void A_lump_sum_before_the_closing_payment_is_recognised()
    {
        static Claim WithLumpSum(Claim claim) => claim with
        {
            Payments = [.. claim.Payments.Select((paid, k) =>
                k > 0 && k == claim.Payments.Count - 2 ? paid with { Amount = 40 * paid.Amount } : paid)],
        };
        Claim[] claims = [.. Books.Of(Books.Memoryless, 3000).Select(WithLumpSum)];
        ClaimBook book = claims.Cut();

        ClaimsReserve reserve = book.By(new PaymentHistory());

        // One routine payment is left after a lump sum, and the other claims may still have theirs to come.
        ILookup<bool, double> byLumpSum = book.Open.Zip(reserve.ByClaim!)
            .ToLookup(one => one.First.Payments is [.., { Amount: > 15_000 }], one => one.Second);
        Assert.InRange(byLumpSum[true].Average(), 1000, byLumpSum[false].Average() / 10);
        Close.Within(claims.Outstanding(), reserve.Total, 3 * reserve.Outcomes!.Moments.StandardDeviation);
    }

    [Fact]
    public void The_range_is_wider_than_the_claims_own_variation_and_holds_the_outcome_about_as_often_as_it_says()
    {
        (bool Held, double Excess)[] books = [.. Enumerable.Range(1, 40).Select(seed =>
        {
            Claim[] claims = Books.Of(Books.Memoryless, 150, seed);
            ClaimsReserve reserve = claims.Cut().By(new PaymentHistory(), 300);
            return (
                reserve.Outcomes!.Cdf(claims.Outstanding()) is > 0.05 and < 0.95,
                reserve.Outcomes.Moments.Variance / reserve.ErrorByClaim!.Sum(error => error * error));
        })];

        Assert.InRange(books.Count(book => book.Held), 31, 40);
        Assert.InRange(books.Average(book => book.Excess), 1.15, 2);
    }

    [Fact]
    public void Units_the_order_of_the_claims_and_the_number_of_threads_do_not_matter()
    {
        Claim[] claims = Books.Of(Books.Memoryless with { Inflation = 0.1 }, 500);
        IEnumerable<Claim> rescaled = claims.Reverse().Select(claim => claim with
        {
            Reported = 4 * claim.Reported,
            Settled = 4 * claim.Settled,
            Payments = [.. claim.Payments.Select(paid => new Payment(4 * paid.Time, 1000 * paid.Amount))],
        });

        ClaimsReserve reserve = claims.Cut().By(new PaymentHistory());
        ClaimsReserve other = new ClaimBook(rescaled, 40)
            .By(new PaymentHistory(), new ReserveSettings(4, 100, 1), threads: 1);

        Close.To(1000 * reserve.Total, other.Total, 1e-6);
        Close.To(1000 * reserve.CashFlows[1], other.CashFlows[1], 1e-6);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(10.6)]
    public void Times_recorded_in_whole_periods_give_the_discrete_answer(double valuation)
    {
        // One payment of 100 each period, and a third of the claims close with each.
        ClaimGenerator yearly = Books.Memoryless with { Delay = new DiscreteSeverity([1], [1]) };
        IEnumerable<Claim> claims = Books.Of(yearly, 5000).Select(claim => Books.Claim(
            claim.Id,
            Math.Ceiling(claim.Reported),
            Math.Ceiling(claim.Reported) + claim.Payments.Count,
            [.. claim.Payments.Select((_, k) => (Math.Ceiling(claim.Reported) + k + 1, 100.0))]));
        ClaimBook book = new(claims, valuation);

        ClaimsReserve reserve = book.By(new PaymentHistory());

        Close.To(300 * book.Open.Count, reserve.Total, 0.04);
        Close.To(100 * book.Open.Count, reserve.CashFlows[0], 0.02);
    }

    [Fact]
    public void A_covariate_value_with_few_claims_counts_only_when_it_shows()
    {
        Claim[] claims = [.. Books.Of(Books.Memoryless, 2000).Select((claim, i) => claim with
        {
            Covariates = new Dictionary<string, string> { ["type"] = i < 12 ? "severe" : i < 24 ? "other" : "usual" },
            Payments = [.. claim.Payments.Select(paid => paid with { Amount = paid.Amount * (i < 12 ? 10 : 1) })],
        })];

        IReadOnlyList<NamedTerm> terms = ((HistoryFit)claims.Cut().By(new PaymentHistory(), 2).Fit!).Model.Terms;

        Close.Within(Math.Log(10), terms.Single(term => term.Name == "type = severe").Coefficient, 0.3);
        Assert.DoesNotContain(terms, term => term.Name == "type = other");
    }

    [Fact]
    public void An_effect_of_the_time_of_report_is_not_carried_to_ages_that_recent_claims_have_not_reached()
    {
        // In the data every second event closes its claim. The term alone would keep the newest claims open for long.
        ClaimGenerator twice = Books.Memoryless with
        {
            Count = Ogive.Calculation.Distributions.Frequencies.DiscreteUniform.Fixed(2),
        };
        ClaimBook book = Books.Of(twice, 1000).Cut();
        GivenTerms fitted = ((HistoryFit)book.By(new PaymentHistory(), 2).Fit!).Model;
        GivenTerms byReport = fitted with
        {
            Timing = Timing.SuccessiveWaits,
            Terms =
            [
                new(ModelPart.Speed, "constant", 0),
                new(ModelPart.Closing, "constant", -8),
                new(ModelPart.Closing, "reported × ln(number)", -20),
            ],
        };

        ClaimsReserve reserve = book.By(new PaymentHistory(Given: byReport));

        double payments = book.Open.Sum(claim => 2 - claim.Payments.Count);
        Close.To(payments * Math.Exp(7.125), reserve.Total, 0.4);
        Assert.Contains(reserve.Warnings, warning => warning.Code == "extrapolationBounded");
        Assert.DoesNotContain(book.By(new PaymentHistory()).Warnings, one => one.Code == "extrapolationBounded");
    }

    [Fact]
    public void A_young_book_is_warned_of()
    {
        ClaimBook book = Books.Of(Books.Memoryless with { Delay = new Exponential(4) }, 600).Cut();

        Assert.Contains(book.By(new PaymentHistory(), 2).Warnings, warning => warning.Code == "immatureBook");
    }

    [Fact]
    public void A_model_that_does_not_fit_fails_the_check_on_its_run_off()
    {
        ClaimBook book = Books.Of(Books.Memoryless, 1500).Cut();
        GivenTerms fitted = ((HistoryFit)book.By(new PaymentHistory(), 2).Fit!).Model;
        GivenTerms tooFewPayments = fitted with
        {
            Timing = Timing.SuccessiveWaits,
            Terms = [new(ModelPart.Speed, "constant", 0), new(ModelPart.Closing, "constant", 1)],
        };

        ClaimsReserve reserve = book.By(new PaymentHistory(Given: tooFewPayments), 20);

        Assert.Contains(reserve.Warnings, warning => warning.Code == "runOffMisfit");
        Assert.DoesNotContain(book.By(new PaymentHistory(), 20).Warnings, warning => warning.Code == "runOffMisfit");
    }
}
