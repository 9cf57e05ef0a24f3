using Ogive.Calculation;
using Ogive.Calculation.Fitting.Frequencies;
using Ogive.Contracts;

namespace Ogive.Api.Features.Extremes;

/// <param name="Role">reference or candidate.</param>
/// <param name="Counts">For every day observed, also those without a claim.</param>
/// <param name="LeftOut">The number of claims of 0 or less.</param>
internal sealed record DailyBook(string Role, string? Name, double[] Counts, double[] Amounts, int LeftOut);

/// <summary>The claims of a valid request's two portfolios, counted over the same days.</summary>
internal sealed class DailyClaims
{
    /// <summary>The p-value below which a test is worth a warning.</summary>
    public const double RejectedBelow = 0.01;

    // The two ends of a span hardly ever stay empty for so long that this many days with a claim are due.
    private const double DaysDue = 12;

    public DailyClaims(ExceedanceFitRequest request)
    {
        IEnumerable<DateOnly> dates = request.Reference!.Concat(request.Candidate!).Select(claim => claim.Date);
        (From, To) = (request.From ?? dates.Min(), request.To ?? dates.Max());
        Books =
        [
            Count("reference", request.ReferenceName, request.Reference!),
            Count("candidate", request.CandidateName, request.Candidate!),
        ];
    }

    public DateOnly From { get; }

    public DateOnly To { get; }

    public int Days => To.DayNumber - From.DayNumber + 1;

    /// <summary>The reference, and then the candidate.</summary>
    public IReadOnlyList<DailyBook> Books { get; }

    public IEnumerable<Warning> Doubts(CountCorrelation correlation)
    {
        if (correlation.PValue < RejectedBelow)
        {
            yield return new Warning(
                "countsCorrelated",
                $"The daily counts have a correlation of {correlation.Value:G3} (p = {correlation.PValue:G2}), which "
                + "speaks against the independence of the portfolios that the exceedances assume. A common weekly "
                + "pattern, season or trend has this effect.");
        }
        else if (double.IsNaN(correlation.PValue))
        {
            yield return new Warning(
                "noCorrelationTest", "A test of independence needs three days, and daily counts that vary.");
        }

        foreach (DailyBook book in Books)
        {
            int busy = 1 + Array.FindLastIndex(book.Counts, n => n > 0) - Array.FindIndex(book.Counts, n => n > 0);
            if ((Days - busy) * (book.Counts.Count(n => n > 0) - 1.0) / busy > DaysDue)
            {
                yield return new Warning(
                    "differentSpans",
                    $"{book.Role}: Its claims span only {busy:N0} of the {Days:N0} days from {From:O} to {To:O}. If it "
                    + "was not observed on the others, its daily rate is too low: keep to the days that both cover.");
            }

            if (book.LeftOut > 0)
            {
                yield return new Warning(
                    "claimsExcluded", $"{book.Role}: {book.LeftOut:N0} claims of 0 or less were left out.");
            }
        }
    }

    private DailyBook Count(string role, string? name, IReadOnlyList<DatedClaim> claims)
    {
        DatedClaim[] kept = [.. claims.Where(claim => claim.Amount > 0)];
        PeriodCount[] days = PeriodCounts.Of(kept.Select(claim => claim.Date), CalendarPeriod.Day, From, To);
        double[] amounts = [.. kept.Select(claim => claim.Amount)];
        return new DailyBook(role, name, [.. days.Select(day => day.Count)], amounts, claims.Count - kept.Length);
    }
}
