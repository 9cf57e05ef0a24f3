namespace Ogive.Api.Features.Triangles.Import;

/// <summary>Where an origin's row has numbers.</summary>
/// <param name="Order">As of its label.</param>
/// <param name="First">Its first column with a number.</param>
/// <param name="Length">Its columns up to the last number.</param>
internal readonly record struct RowExtent(double Order, int First, int Length);

/// <summary>
/// The diagonals of a triangle that hold a number. A dash is an accountant's zero there, and a blank outside them.
/// </summary>
internal sealed class KnownRegion
{
    private static readonly int[] ColumnsPerOrigin = [1, 2, 3, 4, 6, 12];

    private readonly RowExtent[] _rows;
    private readonly int[] _starts;
    private readonly int _oldest;
    private readonly int _latest;
    private readonly int _columns;

    private KnownRegion(RowExtent[] rows, int[] starts)
    {
        (_rows, _starts) = (rows, starts);
        (int Start, RowExtent Row)[] filled = [.. starts.Zip(rows).Where(origin => origin.Second.Length > 0)];
        _oldest = filled.Select(origin => origin.Start + origin.Row.First).DefaultIfEmpty().Min();
        _latest = filled.Select(origin => origin.Start + origin.Row.Length - 1).DefaultIfEmpty().Max();
        _columns = filled.Select(origin => origin.Row.Length).DefaultIfEmpty(1).Max();
    }

    private int EmptyCells =>
        _rows.Index().Where(row => row.Item.Length > 0).Sum(row => LengthOf(row.Index) - row.Item.Length);

    /// <summary>The tightest triangle around these rows. An origin that has no row keeps its place.</summary>
    public static KnownRegion Around(RowExtent[] rows)
    {
        double gap = rows.Zip(rows.Skip(1), (older, younger) => younger.Order - older.Order).DefaultIfEmpty(1).Min();
        double[] places = [.. rows.Select(row => (row.Order - rows[0].Order) / gap)];
        int[] starts = Array.TrueForAll(places, place => double.IsInteger(place) && place < 1e4)
            ? [.. places.Select(place => (int)place)]
            : [.. Enumerable.Range(0, rows.Length)];

        // Only rows that are too long for one column an origin suggest that origins span several.
        KnownRegion[] regions =
            [.. ColumnsPerOrigin.Select(step => new KnownRegion(rows, [.. starts.Select(start => start * step)]))];
        return regions[0]._latest <= starts.LastOrDefault() ? regions[0] : regions.MinBy(region => region.EmptyCells)!;
    }

    /// <summary>An origin's columns up to the latest diagonal: none for one that has not begun.</summary>
    public int LengthOf(int origin) => Math.Clamp(_latest - _starts[origin] + 1, 0, _columns);

    /// <summary>A single empty diagonal at the start is a zero in the corner, and not a missing history.</summary>
    public bool Holds(int origin, int column) => _oldest <= 1 || _starts[origin] + column >= _oldest;
}
