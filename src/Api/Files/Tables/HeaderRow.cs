namespace Ogive.Api.Files.Tables;

/// <summary>Finds the row of a table's headers, below whatever titles and export details there are.</summary>
internal static class HeaderRow
{
    private const int RowsSearched = 60;

    /// <summary>The row, or -1 for a table without headers.</summary>
    public static int Find(Sheet sheet, IReadOnlyList<Role> roles)
    {
        if (sheet.Settings.HeaderRow is { } given)
        {
            return given - 1;
        }

        // Joined exports repeat their headers, and the table starts at the first.
        int best = Likeliest(sheet, roles);
        return Enumerable.Range(0, best + 1).FirstOrDefault(row => IsRepeatedIn(sheet, best, row), best);
    }

    public static bool IsRepeatedIn(Sheet sheet, int header, int row)
    {
        for (int column = 0; column < sheet.Width(header); column++)
        {
            if (!sheet[row, column].Bytes.SequenceEqual(sheet[header, column].Bytes))
            {
                return false;
            }
        }

        return header >= 0;
    }

    public static string[] Headers(Sheet sheet, int row) => row < 0
        ? [.. Enumerable.Range(0, sheet.ColumnCount).Select(Sheet.Letters)]
        : [.. Enumerable.Range(0, sheet.Width(row)).Select(column => sheet[row, column].Text)];

    private static int Likeliest(Sheet sheet, IReadOnlyList<Role> roles)
    {
        int[] rows = [.. Enumerable.Range(0, sheet.RowCount).Where(row => !sheet.IsEmpty(row)).Take(RowsSearched)];
        int usualWidth = rows.CountBy(row => sheet.Filled(row).Count()).MaxBy(width => (width.Value, width.Key)).Key;
        var best = rows
            .Select((row, i) => (Row: row, Rank: (
                IsWide: 2 * sheet.Filled(row).Count() > usualWidth,
                Roles: RolesIn(sheet, row, roles),
                IsText: !sheet.HasFigures(row),
                IsAboveFigures: i + 1 < rows.Length && sheet.HasFigures(rows[i + 1]))))
            .Where(candidate => candidate.Rank.Roles > 0)
            .OrderByDescending(candidate => (candidate.Rank.Roles, candidate.Rank))
            .FirstOrDefault((Row: -1, Rank: default));
        if (best.Rank is { IsWide: true, IsText: true } or { Roles: > 1 })
        {
            return best.Row;
        }

        // Otherwise the shape decides: the fullest row of text above the first full row of figures.
        int byShape = rows
            .TakeWhile(row => !sheet.HasFigures(row) || sheet.Filled(row).Count() < usualWidth)
            .Where(row => !sheet.HasFigures(row) && !IsMistypedFigures(sheet, row))
            .DefaultIfEmpty(-1)
            .MaxBy(row => (sheet.Filled(row).Count(), row));
        bool isFuller = sheet.Filled(byShape).Count() > sheet.Filled(best.Row).Count();
        return best.Row < 0 || isFuller || (!best.Rank.IsText && byShape >= 0) ? byShape : best.Row;
    }

    private static bool IsMistypedFigures(Sheet sheet, int row) =>
        sheet.Filled(row).Select(cell => sheet[cell].Text).All(text => 2 * text.Count(char.IsAsciiDigit) > text.Length);

    private static int RolesIn(Sheet sheet, int row, IReadOnlyList<Role> roles)
    {
        string[] headers = Headers(sheet, row);
        return roles.Count(role => role.Candidates(headers).Length > 0);
    }
}
