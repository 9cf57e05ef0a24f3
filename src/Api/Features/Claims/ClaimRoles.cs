using Ogive.Api.Files.Tables;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Features.Claims;

/// <summary>The columns of a file of claims, and the headers by which they are recognised.</summary>
internal sealed record ClaimRoles(Role Claim, Role Occurred, Role Reported, Role Settled, Role Time, Role Amount)
{
    public static ClaimRoles Of(ClaimFileColumns? columns) => new(
        new Role("claim", columns?.Claim)
        {
            Synonyms = ["claim id", "claim no", "claim number", "claim nr", "claim ref", "claim reference"],
            Fallbacks = ["id", "reference", "ref"],
            IsOptional = true,
        },
        new Role("occurred", columns?.Occurred)
        {
            Synonyms = Dated("occurrence", "occurred", "accident", "acc", "loss", "incident"),
            Fallbacks = ["occurrence", "accident"],
            IsOptional = true,
        },
        new Role("reported", columns?.Reported)
        {
            Synonyms = Dated("report", "reported", "reporting", "notification", "notified", "open", "opened"),
            Fallbacks = ["report", "notified", "notification", "opened"],
        },
        new Role("settled", columns?.Settled)
        {
            Synonyms = Dated(
                "settlement",
                "settled",
                "close",
                "closed",
                "closing",
                "closure",
                "fin",
                "finalisation",
                "finalization"),
            Fallbacks = ["settlement", "closed", "finalised", "finalized"],
            IsOptional = true,
        },
        new Role("time", columns?.Time)
        {
            Synonyms = Dated("payment", "paid", "pay", "transaction"),
            Fallbacks = ["date"],
            IsOptional = true,
        },
        new Role("amount", columns?.Amount)
        {
            Synonyms = ["payment amount", "paid amount", "amount paid", "payment size", "transaction amount"],
            Fallbacks = ["payment", "paid", "value", "total", "claim amount", "agg claim"],
        });

    private static string[] Dated(params string[] events) =>
    [
        .. events.SelectMany(
            name => (string[])[$"{name} date", $"{name} time", $"date {name}", $"date of {name}", $"{name} on"]),
    ];
}

/// <summary>A column of numbers or of dates, in which a cell may be empty.</summary>
/// <param name="asDates">Whether dates are expected, so that numbers are a spreadsheet's numbers for them.</param>
internal sealed class TimeColumn(Column column, bool asDates)
{
    private readonly DateOnly?[]? _dates = asDates || column.HoldsDates ? column.OptionalDates() : null;
    private readonly double[]? _numbers = asDates || column.HoldsDates ? null : column.OptionalNumbers();

    public Column Column => column;

    public TimePoint? this[int row] => _numbers is not null
        ? double.IsNaN(_numbers[row]) ? null : new TimePoint(_numbers[row])
        : _dates![row] is { } date ? new TimePoint(date) : null;

    public static TimeColumn? Of(Column? column, bool asDates) => column is null ? null : new(column, asDates);

    /// <summary>The one time that a claim's rows give. It need not be repeated on each.</summary>
    public TimePoint? OfClaim(int[] rows, string? id)
    {
        TimePoint? time = null;
        foreach (int row in rows)
        {
            time ??= this[row];
            if (this[row] is { } other && other != time)
            {
                throw column.Fault(
                    row,
                    $"differs from {time} on an earlier row of claim '{Spelling.Shorten(id ?? "")}'. Do two claims "
                    + "share this id?");
            }
        }

        return time;
    }
}
