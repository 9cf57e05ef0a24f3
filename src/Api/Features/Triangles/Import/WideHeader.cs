using Ogive.Api.Files;

namespace Ogive.Api.Features.Triangles.Import;

/// <summary>The row of ages or calendar periods above a wide triangle.</summary>
/// <param name="Times">Its cells that head amounts, from left to right.</param>
internal sealed record WideHeader(int Row, Cell[] Times)
{
    private const int RowsSearched = 60;

    /// <summary>The first row with a long run of like labels that has figures below it, and none to its left.</summary>
    public static WideHeader? Find(Sheet sheet)
    {
        if (sheet.Settings.HeaderRow is { } given)
        {
            return At(sheet, given - 1);
        }

        // A title may hold a year or two, and so the run must be about as wide as the first rows of figures.
        int[] rows = [.. Enumerable.Range(0, sheet.RowCount).Where(row => !sheet.IsEmpty(row)).Take(RowsSearched)];
        WideHeader[] candidates =
        [
            .. from row in rows.Index()
               let header = At(sheet, row.Item)
               where header?.Times.Length >= Math.Max(2, WidthOf(sheet, rows.Skip(row.Index + 1).Take(3)) / 2)
                   && !header.FollowsFigure(sheet)
               select header,
        ];

        // Above the header there may be a row of selected factors, or of totals.
        return Array.Find(candidates, header => header.IsEvenlySpaced(sheet)) ?? candidates.FirstOrDefault();
    }

    private static int WidthOf(Sheet sheet, IEnumerable<int> rows) =>
        rows.Select(row => sheet.Filled(row).Count(cell => sheet[cell].IsNumber)).DefaultIfEmpty().Max();

    private static WideHeader? At(Sheet sheet, int row)
    {
        List<Cell> run = [], longest = [];
        string? kindOfRun = null;
        foreach (Cell cell in sheet.Filled(row))
        {
            string? kind = Axis.KindOf(sheet, cell);
            run = kind is not null && kind == kindOfRun ? run : [];
            run.AddRange(kind is null ? [] : [cell]);
            (kindOfRun, longest) = (kind, run.Count > longest.Count ? run : longest);
        }

        bool HasFiguresBelow(Cell cell) =>
            Enumerable.Range(row + 1, 5).Any(below => sheet[below, cell.Column].IsFigure);
        return longest is [{ Column: > 0 }, ..] && longest.Exists(HasFiguresBelow) ? new(row, [.. longest]) : null;
    }

    private bool FollowsFigure(Sheet sheet) => sheet.Filled(Row)
        .TakeWhile(cell => cell != Times[0])
        .Any(cell => sheet[cell].IsFigure || Axis.KindOf(sheet, cell) == Axis.Periods);

    private bool IsEvenlySpaced(Sheet sheet)
    {
        double[] ages = [.. Times.Select(cell => Axis.NumberIn(sheet, cell))];
        return Axis.KindOf(sheet, Times[0]) == Axis.Periods
            || (ages.Zip(ages.Skip(1), (left, right) => right - left).Distinct().ToArray() is [not 0]
                && ages.Min() <= 2 * Math.Abs(ages[1] - ages[0]));
    }
}
