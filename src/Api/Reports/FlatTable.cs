using System.Text.Json;

namespace Ogive.Api.Reports;

/// <summary>
/// A list of JSON objects as a table. The fields of a nested object are columns such as total.reserve.
/// </summary>
internal sealed class FlatTable
{
    private readonly IEnumerable<JsonElement> _rows;
    private readonly Func<JsonElement, bool> _isCell;

    /// <param name="isCell">Which values fill one cell. Of the others, objects are opened and lists left out.</param>
    public FlatTable(IEnumerable<JsonElement> rows, Func<JsonElement, bool> isCell)
    {
        (_rows, _isCell) = (rows, isCell);
        Columns = [.. rows.SelectMany(CellsOf).Select(cell => cell.Key).Distinct()];
    }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>The lists, other than empty ones, that have no column.</summary>
    public IEnumerable<KeyValuePair<string, JsonElement>> LeftOut => _rows
        .SelectMany(row => FieldsOf(row, ""))
        .Where(found => !_isCell(found.Value) && found.Value.GetArrayLength() > 0);

    /// <summary>Each row's value in each column; undefined where the row has none.</summary>
    public IEnumerable<JsonElement[]> Rows =>
        from row in _rows
        let cells = CellsOf(row).DistinctBy(cell => cell.Key).ToDictionary()
        select Columns.Select(column => cells.GetValueOrDefault(column)).ToArray();

    public static bool IsScalar(JsonElement value) =>
        value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    private IEnumerable<KeyValuePair<string, JsonElement>> CellsOf(JsonElement row) =>
        FieldsOf(row, "").Where(field => _isCell(field.Value));

    private IEnumerable<KeyValuePair<string, JsonElement>> FieldsOf(JsonElement row, string prefix) =>
        row.EnumerateObject().SelectMany(field => field.Value.ValueKind == JsonValueKind.Object && !_isCell(field.Value)
            ? FieldsOf(field.Value, $"{prefix}{field.Name}.")
            : [KeyValuePair.Create(prefix + field.Name, field.Value)]);
}
