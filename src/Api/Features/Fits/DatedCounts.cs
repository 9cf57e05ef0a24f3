using Ogive.Api.Features.Shared;
using Ogive.Calculation;
using Ogive.Calculation.Fitting.Frequencies;
using Ogive.Contracts;

namespace Ogive.Api.Features.Fits;

/// <summary>A request's dated claims, counted by period.</summary>
internal sealed record DatedCounts(CountingPeriod Period, PeriodCount[] Periods, IReadOnlyList<Warning> Warnings)
{
    // A stretch in which this many claims are due stays empty once in 150 times.
    private const double ClaimsDue = 5;

    public static DatedCounts Of(FrequencyFitRequest request, IReadOnlyList<DateOnly> dates)
    {
        CountingPeriod period = request.Period ?? CountingPeriod.Year;
        CalendarPeriod calendar = period.As<CalendarPeriod>();
        (DateOnly firstClaim, DateOnly lastClaim) = (dates.Min(), dates.Max());
        DateOnly from = request.From ?? calendar.FirstDay(firstClaim);
        DateOnly to = request.To ?? calendar.LastDay(lastClaim);

        // Counted by distinct days, so that claims dated to the first of their month raise no alarm.
        double busyShare = dates.Distinct().Count() / (lastClaim.DayNumber - firstClaim.DayNumber + 1.0);
        List<Warning> warnings = [];
        WarnIfEmpty(request.From is null ? firstClaim.DayNumber - from.DayNumber : 0, "from", from, firstClaim);
        WarnIfEmpty(request.To is null ? to.DayNumber - lastClaim.DayNumber : 0, "to", lastClaim, to);
        return new DatedCounts(period, PeriodCounts.Of(dates, calendar, from, to), warnings);

        void WarnIfEmpty(int days, string option, DateOnly start, DateOnly end)
        {
            if (days * busyShare > ClaimsDue)
            {
                warnings.Add(new Warning(
                    "partialPeriod",
                    $"There is no claim between {start:O} and {end:O}, yet that {period.JsonName()} is taken as "
                    + $"observed in full, which lowers the mean. Set '{option}' if it was not."));
            }
        }
    }

    public CountSample Sample() =>
        CountSample.Of([.. Periods.Select(period => period.Count)], [.. Periods.Select(period => period.Share)]);

    public IReadOnlyList<CountedPeriod> ToContract() =>
    [
        .. Periods.Select(
            period => new CountedPeriod { Start = period.Start, Count = period.Count, Exposure = period.Share }),
    ];
}
