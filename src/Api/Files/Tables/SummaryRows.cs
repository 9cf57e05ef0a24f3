using System.Text.RegularExpressions;

namespace Ogive.Api.Files.Tables;

/// <summary>
/// Takes totals, subtotals and closing notes out of a table's rows. A label alone is not enough, since "Total" is also
/// a kind of loss: the row must differ from the data in shape or place, or hold their sum.
/// </summary>
internal sealed partial class SummaryRows(Sheet sheet, List<int> rows)
{
    private const int MostFooterRows = 20;
    private const int MostCellsSummed = 8;

    // The fullest of the first rows shows what data look like.
    private readonly int _model = rows.Take(Math.Clamp(rows.Count / 2, 1, 5)).MaxBy(row => sheet.Filled(row).Count());

    public void Remove()
    {
        int doubtful = RemoveLabelled();
        int removed = 0;
        while (removed++ < MostFooterRows && rows.Count > 1 && SkipsAsFooter(rows[^1]))
        {
            rows.RemoveAt(rows.Count - 1);
        }

        if (doubtful >= 0 && rows.Contains(doubtful))
        {
            sheet.Log.Warn(
                "possibleTotal",
                $"Row {doubtful + 1} ('{sheet.Content(doubtful)}') is labelled like a total, but is not the sum of the "
                + "rows above it, and is read as data. Remove such rows if they are totals.");
        }
    }

    // Gives the first row that has a label and stays, or −1.
    private int RemoveLabelled()
    {
        int kept = 0, blockStart = 0, doubtful = -1;
        for (int i = 0; i < rows.Count; i++)
        {
            int row = rows[i];
            Cell first = FirstCell(row);
            string? label = sheet[first].HasLetters && sheet[first].Text is var text && Totals.IsLabel(text)
                ? text
                : null;
            if (label is not null && IsTotal(first, label, rows.Take(blockStart..kept)))
            {
                sheet.Skip(row, "total");
                blockStart = kept;
                continue;
            }

            rows[kept++] = row;
            if (label is not null && Totals.IsPlainLabel(label))
            {
                doubtful = doubtful < 0 ? row : doubtful;
                blockStart = kept;
            }
        }

        rows.RemoveRange(kept, rows.Count - kept);
        return doubtful;
    }

    private bool IsTotal(Cell first, string label, IEnumerable<int> block)
    {
        if (sheet[_model, first.Column].IsFigure)
        {
            return true;
        }

        Cell[] others = [.. sheet.Filled(first.Row).Skip(1)];
        if (!Totals.IsPlainLabel(label) || !others.All(cell => sheet[cell].IsNumber))
        {
            return false;
        }

        // Two claims in a row may well be equal, so a bare "Total" must be the sum of more than one.
        bool mayBeChance = label.Equals("total", StringComparison.OrdinalIgnoreCase) && !block.Skip(1).Any();
        return others.Length + 1 < sheet.Filled(_model).Count() || (others.Length > 0 && !mayBeChance
            && others.Take(MostCellsSummed).All(cell => Totals.IsSumOf(sheet, cell, block)));
    }

    private bool SkipsAsFooter(int last)
    {
        Cell[] filled = [.. sheet.Filled(last)];
        int key = FirstCell(_model).Column;
        bool isApart = sheet.IsEmpty(last - 1) && !sheet.IsEmpty(rows[0] + 1);
        bool isLabelled = filled.Any(cell => Totals.IsLabel(sheet[cell].Text));
        bool isSum = (isLabelled || isApart || sheet[last, key].IsEmpty) && rows.Count > 2
            && filled.Take(MostCellsSummed)
                .Any(cell => IsTelling(cell) && Totals.IsSumOf(sheet, cell, rows.SkipLast(1)));
        if (isSum && isLabelled)
        {
            sheet.Skip(last, "total");
            return true;
        }

        bool isTotal = isSum || filled.Any(IsLoneLabel) || HoldsOnlySums(filled);
        if (isTotal || IsNote(filled, key, isApart))
        {
            sheet.SkipWithWarning(last, isTotal ? "total" : "note", isTotal ? "a total" : "a note");
            return true;
        }

        return false;
    }

    // A flag or a small count is the sum of those above it by chance.
    private bool IsTelling(Cell cell) => sheet[cell].Text.Length > 1;

    // Whatever its label, such as "All": a row that lacks cells, and whose every number is the sum of those above.
    private bool HoldsOnlySums(Cell[] filled) =>
        rows.Count > 3 && filled.Length < sheet.Filled(_model).Count()
        && filled.Where(cell => sheet[cell].IsFigure).Take(MostCellsSummed).ToArray() is [_, ..] figures
        && figures.Any(IsTelling) && figures.All(cell => Totals.IsSumOf(sheet, cell, rows.SkipLast(1)));

    private bool IsLoneLabel(Cell cell) => sheet[cell].Text is var text && Totals.IsPlainLabel(text)
        && sheet.Filled(cell.Row).All(other => other == cell || sheet[other].IsNumber)
        && !rows.SkipLast(1).Any(row => sheet[row, cell.Column].Bytes.SequenceEqual(sheet[cell].Bytes));

    private bool IsNote(Cell[] filled, int key, bool isApart)
    {
        Cell first = filled[0];
        bool isProse = first.Column <= key && !sheet[first].IsFigure && Prose().IsMatch(sheet[first].Text);
        return filled.Length == 1
            ? sheet[first].Text == "```" || (isProse && (isApart || sheet.Filled(_model).Count() > 1))
            : isProse && isApart && sheet[_model, key].IsFigure;
    }

    private Cell FirstCell(int row)
    {
        int column = 0;
        while (sheet[row, column].IsEmpty)
        {
            column++;
        }

        return new Cell(row, column);
    }

    [GeneratedRegex(@"\p{L}{3}")]
    private static partial Regex Prose();
}
