namespace Ogive.Calculation.Distributions.Severities;

/// <summary>The cells of a grid that lie wholly between two amounts: from First up to, but without, End.</summary>
internal readonly record struct CellRange(int First, int End)
{
    public static CellRange Within(double bottom, double top, double start, double step, int cells)
    {
        int first = (int)Math.Clamp(Math.Ceiling((bottom - start) / step), 0, cells);
        return new CellRange(first, (int)Math.Clamp(Math.Floor((top - start) / step), first, cells));
    }

    /// <summary>Fills the cell on each side, which the amounts cut through, from the cost of its layer.</summary>
    public void FillEdges(Severity severity, double start, double step, Span<double> cells)
    {
        foreach (int cell in (ReadOnlySpan<int>)[First - 1, End])
        {
            if (cell >= 0 && cell < cells.Length)
            {
                cells[cell] = severity.LayerMean(start + (cell * step), start + ((cell + 1) * step)) / step;
            }
        }
    }
}
