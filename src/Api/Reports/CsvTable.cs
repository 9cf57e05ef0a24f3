using System.Text;
using System.Text.Json;
using CsvHelper;
using Ogive.Api.Hosting;
using Ogive.Api.Hosting.Json;

namespace Ogive.Api.Reports;

/// <summary>Rows as CSV, with every digit of each figure. One that does not exist is an empty cell.</summary>
internal static class CsvTable
{
    public static byte[] Of(IEnumerable<object> rows)
    {
        using var json = JsonDocument.Parse(ServiceJson.ToUtf8(rows.ToArray()));
        FlatTable table = new(json.RootElement.EnumerateArray(), FlatTable.IsScalar);
        if (table.Columns.Count == 0)
        {
            throw RefusalException.Unanswerable("noTable", "This answer has no rows to put in a table. Ask for JSON.");
        }

        using StringWriter text = new();
        using (var csv = CsvWriter.Create(text, CsvWriterOptions.Default, leaveOpen: true))
        {
            csv.WriteRecord(table.Columns.Select(AsText).ToArray());
            foreach (JsonElement[] row in table.Rows)
            {
                csv.WriteRecord(row.Select(Written).ToArray());
            }
        }

        // Excel takes a file for UTF-8 only if it is marked, and some other readers trip over the mark.
        string content = text.ToString();
        return Encoding.UTF8.GetBytes(Ascii.IsValid(content) ? content : $"\uFEFF{content}");
    }

    private static string Written(JsonElement cell) => cell.ValueKind switch
    {
        JsonValueKind.String => AsText(cell.GetString()!),
        JsonValueKind.Null or JsonValueKind.Undefined => "",
        _ => cell.GetRawText(),
    };

    // A spreadsheet runs a cell that starts like a formula. Only text is guarded: -1 stays a number.
    private static string AsText(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;
}
