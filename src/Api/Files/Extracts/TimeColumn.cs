using Ogive.Api.Files.Cells;
using Ogive.Api.Files.Tables;
using Ogive.Api.Http;
using Ogive.Contracts;

namespace Ogive.Api.Files.Extracts;

/// <summary>A column of numbers or of dates, in which a cell may be empty.</summary>
internal sealed class TimeColumn
{
    private static readonly Cell Nowhere = new(-1, -1);

    /// <param name="asDates">Whether dates are expected, so that numbers are a spreadsheet's numbers for them.</param>
    /// <param name="isBlank">Whether a cell stands for no time, though it is not empty.</param>
    public TimeColumn(Sheet sheet, Column column, bool asDates, Func<Cell, bool>? isBlank = null)
    {
        (Column, AreDates) = (column, asDates || column.HoldsDates);
        DistinctCells? days = AreDates ? new(sheet, column) : null;
        IReadOnlyList<Cell> cells = days?.Firsts ?? column;
        cells = isBlank is null ? cells : [.. cells.Select(cell => isBlank(cell) ? Nowhere : cell)];
        Values = days?.Spread(Array.ConvertAll(sheet.Dates(cells), date => date?.DayNumber ?? double.NaN))
            ?? sheet.Numbers(cells);
    }

    public Column Column { get; }

    public bool AreDates { get; }

    /// <summary>Each row's number, or its date's day number. NaN where it has none.</summary>
    public double[] Values { get; }

    public TimePoint? this[int row] => PointAt(Values[row]);

    public static TimeColumn? Of(Table table, Role role, bool asDates) =>
        table.Find(role) is { } column ? new(table.Sheet, column, asDates) : null;

    /// <summary>A cell's date where the order of day and month does not matter.</summary>
    public static DateOnly? RoughDate(CellValue cell)
    {
        WrittenDate date = WrittenDate.Of(cell);
        return date.DayFirst ?? date.MonthFirst;
    }

    public TimePoint? PointAt(double value) => PointAt(value, AreDates);

    public static TimePoint? PointAt(double value, bool isDate) => double.IsNaN(value) ? null
        : isDate ? new TimePoint(DateOnly.FromDayNumber((int)value))
        : new TimePoint(value);

    /// <summary>The one time that a claim's rows give, or NaN. It need not be repeated on each.</summary>
    public double OfClaim(ClaimRows claims, int claim)
    {
        double time = double.NaN;
        foreach (int row in claims[claim])
        {
            time = double.IsNaN(time) ? Values[row] : time;
            if (!double.IsNaN(Values[row]) && Values[row] != time)
            {
                throw Column.Fault(
                    row,
                    $"differs from {PointAt(time)} on another row of claim "
                    + $"'{Spelling.Shorten(claims.IdOf(claim) ?? "")}'. {ClaimRows.SharedIdAdvice}");
            }
        }

        return time;
    }
}
