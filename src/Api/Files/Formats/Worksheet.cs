using System.Globalization;
using ExcelDataReader;
using Ogive.Api.Files.Cells;

namespace Ogive.Api.Files.Formats;

/// <summary>Copies the cells of the sheet at which a workbook's reader stands.</summary>
internal static class Worksheet
{
    // Formatting can stretch a sheet's used range far beyond its values, and each of its cells takes time.
    private const int MostCellsInUsedRange = 10 * FileLimits.MostCells;

    public static CellStore Read(
        IExcelDataReader reader, IEnumerable<(Cell Cell, string Text)> failedFormulas, CancellationToken cancellation)
    {
        if ((long)reader.RowCount * reader.FieldCount > MostCellsInUsedRange)
        {
            throw FileLimits.Exceeded(MostCellsInUsedRange, "cells in the used range of a sheet");
        }

        CellStore cells = new();
        using IEnumerator<(Cell Cell, string Text)> failed = failedFormulas.GetEnumerator();
        bool hasFailed = failed.MoveNext();
        Dictionary<int, string> failedInRow = [];
        for (bool hasRow = reader.Read(); hasRow || hasFailed; hasRow = hasRow && reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            failedInRow.Clear();
            for (; hasFailed && failed.Current.Cell.Row <= cells.RowCount; hasFailed = failed.MoveNext())
            {
                failedInRow[Math.Min(failed.Current.Cell.Column, FileLimits.MostColumns)] = failed.Current.Text;
            }

            int filled = hasRow ? FilledWidth(reader) : 0;
            int width = failedInRow.Count == 0 ? filled : Math.Max(filled, failedInRow.Keys.Max() + 1);
            for (int column = 0; column < width; column++)
            {
                Add(cells, failedInRow.GetValueOrDefault(column) ?? (column < filled ? reader.GetValue(column) : null));
            }

            cells.EndRow();
        }

        return cells;
    }

    private static int FilledWidth(IExcelDataReader reader)
    {
        int width = reader.FieldCount;
        while (width > 0 && reader.IsDBNull(width - 1))
        {
            width--;
        }

        return width;
    }

    private static void Add(CellStore cells, object? value)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                cells.Add(number);
                break;
            case int whole:
                cells.Add(whole);
                break;
            case DateTime moment:
                cells.Add(DateOnly.FromDateTime(moment));
                break;
            default:
                cells.Add(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
                break;
        }
    }
}
