namespace Ogive.Api.Features.Triangles.Import;

/// <summary>
/// The diagonals of a triangle that hold a number. A dash is an accountant's zero there, and a blank outside them.
/// </summary>
internal sealed class KnownRegion
{
    private readonly int _step;
    private readonly int _oldest;
    private readonly int _latest;
    private readonly int _columns;

    /// <param name="rows">For each origin, oldest first: its first column with a number, and its length.</param>
    public KnownRegion(IReadOnlyList<(int First, int Length)> rows)
    {
        // Increments end early wherever the last of them are zero, so a step above 1 needs most rows to show it.
        int[] steps = [.. rows.Zip(rows.Skip(1), (older, younger) => older.Length - younger.Length)];
        _step = steps.Where(step => step > 1).CountBy(step => step)
            .Where(step => 2 * step.Value > steps.Length)
            .Select(step => step.Key)
            .FirstOrDefault(1);
        (int Index, (int First, int Length) Row)[] filled = [.. rows.Index().Where(row => row.Item.Length > 0)];
        _oldest = filled.Select(row => (row.Index * _step) + row.Row.First).DefaultIfEmpty().Min();
        _latest = filled.Select(row => (row.Index * _step) + row.Row.Length - 1).Append((rows.Count - 1) * _step).Max();
        _columns = filled.Select(row => row.Row.Length).DefaultIfEmpty(1).Max();
    }

    /// <summary>An origin's columns up to the latest diagonal.</summary>
    public int LengthOf(int origin) => Math.Min(_columns, _latest - (origin * _step) + 1);

    /// <summary>A single empty diagonal at the start is a zero in the corner, and not a missing history.</summary>
    public bool Holds(int origin, int column) => _oldest <= 1 || (origin * _step) + column >= _oldest;
}
