using System.Text.Json;

namespace Ogive.Api.Reports;

/// <summary>Lays any request or answer out as headings and tables, so a new field needs no work to be shown.</summary>
/// <param name="hidden">Fields that the page shows in another way.</param>
/// <param name="isExact">Whether numbers keep all their digits, as inputs must.</param>
internal sealed class JsonTables(Markup page, IReadOnlyCollection<string> hidden, int mostRows, bool isExact)
{
    private const int MostInLine = 24;
    private const int MostColumnsAcross = 11;
    private const int MostSections = 50;
    private const int MostDetailed = 16;
    private const int TopDepth = 3;

    public void Write(JsonElement value, int depth = TopDepth)
    {
        // The answer's own warnings head the page. Those of a part stay with its figures.
        JsonProperty[] fields = [.. value.EnumerateObject()
            .Where(field => IsShown(field) && (depth > TopDepth || !IsWarnings(field.Value)))];
        if (fields.Any(field => FitsCell(field.Value)))
        {
            page.Add($"<table class=\"facts\">");
            foreach (JsonProperty field in fields.Where(field => FitsCell(field.Value)))
            {
                page.Add($"<tr><th>{Wording.Label(field.Name)}</th><td>{Text(field.Name, field.Value)}</td></tr>");
            }

            page.Add($"</table>");
        }

        foreach (JsonProperty field in fields.Where(field => !FitsCell(field.Value)))
        {
            Heading(Wording.Label(field.Name), depth);
            if (field.Value.ValueKind == JsonValueKind.Object)
            {
                Write(field.Value, depth + 1);
            }
            else
            {
                WriteList(field.Name, field.Value, depth + 1);
            }
        }
    }

    // A number, a list of them, or a model such as a lognormal with its parameters.
    private static bool FitsCell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.GetArrayLength() == 0 || FlatTable.IsScalar(value[0]),
        JsonValueKind.Object =>
            value.TryGetProperty("type", out _) && value.EnumerateObject().All(field => FitsCell(field.Value)),
        _ => true,
    };

    private static bool FitsColumn(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? IsWarnings(value) : FitsCell(value);

    private static bool IsRecords(JsonElement value) => value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0
        && value[0].ValueKind == JsonValueKind.Object;

    private static bool IsWarnings(JsonElement value) => IsRecords(value) && value[0].TryGetProperty("code", out _);

    private bool IsShown(JsonProperty field) => !hidden.Contains(field.Name)
        && (field.Value.ValueKind != JsonValueKind.Array || field.Value.GetArrayLength() > 0);

    private void WriteList(string name, JsonElement list, int depth)
    {
        JsonElement[] items = [.. list.EnumerateArray().Take(mostRows)];
        if (items[0].ValueKind == JsonValueKind.Array)
        {
            int width = Math.Min(MostInLine, items.Max(row => row.GetArrayLength()));
            WriteTable(
                ["", .. Enumerable.Range(1, width).Select(column => $"{column}")],
                items.Select((row, i) => (string[])[$"{i + 1}", .. Texts(name, row)]));
        }
        else if (list.GetArrayLength() <= MostSections && items.Any(item => item.TryGetProperty("summary", out _)))
        {
            foreach ((int index, JsonElement item) in items.Index())
            {
                Heading($"{Wording.Label(name)}, {index + 1} of {items.Length}", depth);
                Write(item, depth + 1);
            }
        }
        else
        {
            FlatTable table = new(items, FitsColumn);
            bool isDetailed = items.Length <= MostDetailed;
            WriteRecords(table);
            NoteLeftOut(table, isDetailed);
            Array.ForEach(isDetailed ? items : [], item => WriteListsWithin(item, depth));
        }

        if (list.GetArrayLength() > items.Length)
        {
            page.Add($"<p class=\"note\">The first {items.Length} of {list.GetArrayLength()} rows are shown.</p>");
        }
    }

    private void NoteLeftOut(FlatTable table, bool isDetailed)
    {
        string[] labels = [.. table.LeftOut
            .Where(list => !(isDetailed && IsRecords(list.Value) && !list.Key.Contains('.', StringComparison.Ordinal)))
            .Select(list => list.Key)
            .Distinct()
            .Where(path => !path.Split('.').Any(hidden.Contains))
            .Select(Wording.Label)];
        if (labels.Length > 0)
        {
            page.Add($"<p class=\"note\">Only the JSON has these lists of each row: {string.Join(", ", labels)}.</p>");
        }
    }

    // What a row of a table has no room for, such as the parameters of a fit, under the row's first cells.
    private void WriteListsWithin(JsonElement row, int depth)
    {
        foreach (JsonProperty field in row.EnumerateObject().Where(field => IsRecords(field.Value)))
        {
            IEnumerable<string> names = row.EnumerateObject()
                .TakeWhile((cell, i) => i == 0 || cell.Value.ValueKind == JsonValueKind.String)
                .Select(cell => Text(cell.Name, cell.Value));
            Heading($"{Wording.Label(field.Name)}: {string.Join(", ", names)}", depth);
            WriteList(field.Name, field.Value, depth + 1);
        }
    }

    private void WriteRecords(FlatTable table)
    {
        string[][] rows = [.. table.Rows.Select(row => table.Columns.Zip(row, Text).ToArray())];
        string[] labels = [.. table.Columns.Select(Wording.Label)];
        if (labels.Length <= MostColumnsAcross || rows.Length >= labels.Length)
        {
            WriteTable(labels, rows);
            return;
        }

        // A few wide records fit a printed page only when they are turned on their side.
        string[][] turned = [.. labels.Select((label, i) => (string[])[label, .. rows.Select(row => row[i])])];
        WriteTable(turned[0], turned[1..]);
    }

    private void WriteTable(string[] header, IEnumerable<string[]> rows)
    {
        page.Add($"<div class=\"wide\"><table><thead><tr>");
        Array.ForEach(header, label => page.Add($"<th>{label}</th>"));
        page.Add($"</tr></thead><tbody>");
        foreach (string[] row in rows)
        {
            page.Add($"<tr>");
            Array.ForEach(row, cell => page.Add($"<td>{cell}</td>"));
            page.Add($"</tr>");
        }

        page.Add($"</tbody></table></div>");
    }

    private void Heading(string text, int depth) => page.Add($"<h{Math.Min(6, depth)}>{text}</h{Math.Min(6, depth)}>");

    private IEnumerable<string> Texts(string name, JsonElement list) => list.EnumerateArray()
        .Take(MostInLine)
        .Select(item => Text(name, item))
        .Concat(list.GetArrayLength() > MostInLine ? [$"… {list.GetArrayLength() - MostInLine:N0} more"] : []);

    private string Text(string name, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined => "",
        JsonValueKind.Null => "–",
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean() ? "yes" : "no",
        JsonValueKind.Number when !isExact && name is not ("seed" or "level") => Wording.Figure(value.GetDouble()),
        JsonValueKind.Array when IsWarnings(value) =>
            string.Join(", ", value.EnumerateArray().Select(warning => warning.GetProperty("code"))),
        JsonValueKind.Array => string.Join("; ", Texts(name, value)),
        JsonValueKind.Object => string.Join("; ", value.EnumerateObject().Select(
            field => field.Name == "type" ? $"{field.Value}" : $"{field.Name} {Text(field.Name, field.Value)}")),
        _ => value.ToString(),
    };
}
