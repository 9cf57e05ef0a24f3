using Ogive.Api.Files;

namespace Ogive.Api.Features.Triangles.Import;

/// <summary>The row of ages or calendar periods above a wide triangle.</summary>
/// <param name="Times">Its cells that head amounts, from left to right.</param>
internal sealed record WideHeader(int Row, Cell[] Times)
{
    private const int RowsSearched = 60;

    /// <summary>The first row that has a long run of like labels, with no figure to its left and figures below.</summary>
    public static WideHeader? Find(Sheet sheet)
    {
        int[] rows = [.. Enumerable.Range(0, sheet.RowCount).Where(row => !sheet.IsEmpty(row)).Take(RowsSearched)];
        if (sheet.Settings.HeaderRow is { } given)
        {
            return At(sheet, given - 1, shortest: 1);
        }

        // A title may hold a year or two, and so the run must be about as wide as the first rows of figures.
        return rows
            .Select((row, i) => At(sheet, row, Math.Max(2, WidthOf(sheet, rows.Skip(i + 1).Take(3)) / 2)))
            .FirstOrDefault(header => header is not null);
    }

    private static int WidthOf(Sheet sheet, IEnumerable<int> rows) =>
        rows.Select(row => sheet.Filled(row).Count(cell => sheet[cell].IsNumber)).DefaultIfEmpty().Max();

    private static WideHeader? At(Sheet sheet, int row, int shortest)
    {
        (Cell Cell, string? Kind)[] cells = [.. sheet.Filled(row).Select(cell => (cell, Axis.KindOf(sheet, cell)))];
        (Cell first, string? kind) = cells.FirstOrDefault(cell => cell.Kind is not null
            && (cell.Cell.Column > 0 || sheet[cell.Cell].IsFigure));
        Cell[] run =
        [
            .. cells.SkipWhile(cell => cell.Cell != first)
                .TakeWhile(cell => cell.Kind == kind)
                .Select(cell => cell.Cell),
        ];
        bool hasFiguresBelow = Enumerable.Range(row + 1, 5).Any(below => sheet[below, first.Column].IsFigure
            || (run.Length > 0 && sheet[below, run[^1].Column].IsFigure));
        return kind is not null && first.Column > 0 && run.Length >= shortest && hasFiguresBelow
            ? new WideHeader(row, run)
            : null;
    }
}
