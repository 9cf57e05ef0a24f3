using System.Runtime.CompilerServices;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// Finds the last of some edges that a value has reached, starting from a table of cells. Edges crowd near 0, so the
/// cells are even on the log scale: they are the leading bits of the value, after a small shift.
/// </summary>
internal sealed class Guide
{
    private const int Octaves = 12;
    private const int BitsInOctave = 7;
    private const int Cells = Octaves << BitsInOctave;

    private readonly double[] _ends;
    private readonly ushort[] _pieces = new ushort[Cells + 1];
    private readonly double _shift;

    /// <param name="edges">Rising from 0.</param>
    public Guide(double[] edges)
    {
        _ends = [.. edges.AsSpan(1), double.NaN];
        _shift = edges[^1] / (1 << Octaves);
        foreach (double edge in edges.AsSpan(1))
        {
            // Every value in a later cell than an edge's has reached it.
            int next = CellOf(edge) + 1;
            _pieces[Math.Min(next, Cells)] += (ushort)(next <= Cells ? 1 : 0);
        }

        for (int cell = 1; cell <= Cells; cell++)
        {
            _pieces[cell] += _pieces[cell - 1];
        }
    }

    /// <param name="value">Not below 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PieceOf(double value)
    {
        int piece = _pieces[CellOf(value)];
        while (value >= _ends[piece])
        {
            piece++;
        }

        return piece;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(double value)
    {
        ulong steps = BitConverter.DoubleToUInt64Bits(value + _shift) - BitConverter.DoubleToUInt64Bits(_shift);
        return (int)Math.Min(steps >> (52 - BitsInOctave), Cells);
    }
}
