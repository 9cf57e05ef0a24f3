using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Ogive.Api.Files.Cells;

/// <summary>
/// The cells of a sheet, packed in pages. A string for each would take ten times the size of the file, and one growing
/// array three times.
/// </summary>
internal sealed class CellStore
{
    private const int FirstPageBytes = 1 << 12;
    private const int FullPageBytes = 1 << 22;

    // A row is the end of each of its cells, in two bytes, and then their bytes. It lies within one page.
    private readonly List<(int Page, int Start, int Width)> _rows = [];
    private readonly List<byte[]> _pages = [[]];
    private readonly ushort[] _ends = GC.AllocateUninitializedArray<ushort>(FileLimits.MostColumns);
    private readonly byte[] _pending = GC.AllocateUninitializedArray<byte>(FileLimits.MostBytesInRow + 1);
    private int _pendingCells;
    private int _pendingBytes;
    private int _pageUsed;
    private long _cellCount;
    private long _byteCount;

    public int RowCount => _rows.Count;

    public int ColumnCount { get; private set; }

    public CellValue this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)column >= (uint)Width(row))
            {
                return default;
            }

            (int page, int start, int width) = _rows[row];
            ReadOnlySpan<byte> packed = _pages[page].AsSpan(start);
            ReadOnlySpan<ushort> ends = MemoryMarshal.Cast<byte, ushort>(packed[..(width * sizeof(ushort))]);
            return new CellValue(
                packed[(width * sizeof(ushort))..][(column == 0 ? 0 : ends[column - 1])..ends[column]]);
        }
    }

    public int Width(int row) => (uint)row < (uint)_rows.Count ? _rows[row].Width : 0;

    public bool IsEmpty(int row) => Width(row) == 0;

    public void Add(ReadOnlySpan<byte> utf8)
    {
        if (utf8 is [] or [> 32 and < 127] or [> 32 and < 127, .., > 32 and < 127])
        {
            Append(utf8);
        }
        else
        {
            Add(Encoding.UTF8.GetString(utf8));
        }
    }

    public void Add(string text) =>
        Append(Encoding.UTF8.GetBytes(text.Trim().Trim('\0', '\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A').Trim()));

    public void Add(double number) => AddTagged(CellValue.NumberTag, number);

    public void Add(DateOnly date) => AddTagged(CellValue.DateTag, date);

    public void EndRow()
    {
        int width = _pendingBytes == 0 ? 0 : _pendingCells;
        CheckLimits(1, width, _pendingBytes);
        int size = (width * sizeof(ushort)) + _pendingBytes;
        if (_pageUsed + size > _pages[^1].Length)
        {
            int bytes = Math.Max(size, Math.Clamp(2 * _pages[^1].Length, FirstPageBytes, FullPageBytes));
            _pages.Add(GC.AllocateUninitializedArray<byte>(bytes));
            _pageUsed = 0;
        }

        Span<byte> packed = _pages[^1].AsSpan(_pageUsed);
        MemoryMarshal.AsBytes(_ends.AsSpan(0, width)).CopyTo(packed);
        _pending.AsSpan(0, _pendingBytes).CopyTo(packed[(width * sizeof(ushort))..]);
        _rows.Add((_pages.Count - 1, _pageUsed, width));
        _pageUsed += size;
        ColumnCount = Math.Max(ColumnCount, width);
        (_pendingCells, _pendingBytes) = (0, 0);
    }

    /// <summary>Takes over the rows of a later part of the file. No cell can be added afterwards.</summary>
    public CellStore Append(CellStore later)
    {
        CheckLimits(later.RowCount, later._cellCount, later._byteCount);
        _rows.EnsureCapacity(_rows.Count + later.RowCount);
        foreach ((int page, int start, int width) in later._rows)
        {
            _rows.Add((_pages.Count + page, start, width));
        }

        _pages.AddRange(later._pages);
        ColumnCount = Math.Max(ColumnCount, later.ColumnCount);
        return this;
    }

    public void Release()
    {
        _rows.Clear();
        _rows.TrimExcess();
        _pages.Clear();
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (_pendingBytes + bytes.Length > FileLimits.MostBytesInRow)
        {
            throw FileLimits.Exceeded(FileLimits.MostBytesInRow, "bytes in one row");
        }

        if (_pendingCells == FileLimits.MostColumns)
        {
            throw FileLimits.Exceeded(FileLimits.MostColumns, "columns");
        }

        bytes.CopyTo(_pending.AsSpan(_pendingBytes));
        _pendingBytes += bytes.Length;
        _ends[_pendingCells++] = (ushort)_pendingBytes;
    }

    private void AddTagged<T>(byte tag, T value)
        where T : struct
    {
        _pending[_pendingBytes++] = tag;
        Append(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
    }

    private void CheckLimits(int rows, long cells, long bytes)
    {
        _cellCount += cells;
        _byteCount += bytes;
        Check(_rows.Count + rows, FileLimits.MostRows, "rows");
        Check(_cellCount, FileLimits.MostCells, "cells");
        Check(_byteCount, FileLimits.MostTextBytes, "bytes in its cells");

        static void Check(long count, int limit, string what)
        {
            if (count > limit)
            {
                throw FileLimits.Exceeded(limit, what);
            }
        }
    }
}
