using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>
/// The rows of a file that hold anything, as trimmed text. All cells share one block of memory,
/// since there may be millions. Every later stage reads cells, so this is where cancelled work stops.
/// </summary>
internal sealed class Sheet(Settings settings, CancellationToken cancellation)
{
    /// <summary>As in Excel.</summary>
    public const int MostColumns = 16_384;

    /// <summary>The row that stands for all the empty ones.</summary>
    public const int EmptyRow = -1;

    // No number or label is this long, so a hash stands for the rest of a cell.
    private const int LongestCell = 1 << 12;
    private const int RoomForHash = 20;

    private const int BytesPerCell = sizeof(int);

    /// <summary>Narrow rows count as this wide, because a row takes memory of its own.</summary>
    public const int LeastWidth = 3;

    // Where each cell's text ends, after a first 0. That of a stored number is complemented.
    private readonly List<int> cellEnds = [0];
    private readonly List<int> rowStarts = [0];
    private readonly List<int> rowNumbers = [];
    private readonly long mostCells = settings.MostCells();
    private byte[] text = [];
    private int textLength;
    private int openRowStart;
    private int openRowWidth;

    /// <summary>How much memory the cells may take. A workbook can repeat one long text in each.</summary>
    public long MostBytes { get; init; } = Array.MaxLength;

    /// <summary>What a workbook hides or has not calculated; null for other files.</summary>
    public UnseenCells? Unseen { get; init; }

    /// <summary>The cells of a Parquet or Arrow file, which are not copied here; null for other files.</summary>
    public ColumnarCells? Columnar
    {
        get;
        init => (field, Width) = (value, value?.Width ?? 0);
    }

    public int Rows => Columnar is null ? rowNumbers.Count : Columnar.Rows + 1;

    /// <summary>Up to the last column that holds anything.</summary>
    public int Width { get; private set; }

    /// <summary>The number of the last row that holds anything.</summary>
    public int Height => Rows == 0 ? 0 : NumberOf(Rows - 1);

    private int Cells => cellEnds.Count - 1;

    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            cancellation.ThrowIfCancellationRequested();
            if (row == EmptyRow) return default;
            if (Columnar is not null) return Columnar[row, column];
            int cell = rowStarts[row] + column;
            if (cell >= rowStarts[row + 1]) return default;
            return CellAt(cell);
        }
    }

    /// <summary>By its row's and column's numbers in the file.</summary>
    public Cell At(int rowNumber, int columnNumber) => this[RowNumbered(rowNumber), columnNumber - 1];

    /// <summary>How many cells a row was written with, empty ones included.</summary>
    public int Length(int row) => Columnar is null ? rowStarts[row + 1] - rowStarts[row] : Width;

    /// <summary>The row's number in the file, as a spreadsheet shows it.</summary>
    public int NumberOf(int row) => Columnar is null ? rowNumbers[row] : row + 1;

    public int RowNumbered(int number) => Math.Max(EmptyRow, Search(number));

    /// <summary>The rows that cross the range, from the top.</summary>
    public IEnumerable<int> RowsIn(CellRange range)
    {
        int found = Search(range.Top);
        for (int row = found < 0 ? ~found : found; row < Rows && NumberOf(row) <= range.Bottom; row++)
            yield return row;
    }

    /// <summary>Whether any cell reads as this label, in any letter case.</summary>
    public bool Holds(string label)
    {
        string wanted = LabelText.Clean(label);
        if (wanted == "") return false;

        // Only cells that have its punctuation are decoded.
        byte mark = (byte)wanted.FirstOrDefault(letter => letter is ',' or ':');
        if (Columnar is null && mark != 0 && !text.AsSpan(0, textLength).Contains(mark)) return false;
        foreach (var cell in Columnar?.Words ?? Enumerable.Range(0, Cells).Select(CellAt))
        {
            cancellation.ThrowIfCancellationRequested();
            var utf8 = cell.Utf8;
            if (utf8.Length < wanted.Length || (mark != 0 && !utf8.Contains(mark))) continue;
            if (LabelText.Same(wanted, LabelText.Clean(Encoding.UTF8.GetString(utf8)))) return true;
        }
        return false;
    }

    /// <summary>Makes room at once, which is much quicker than growing.</summary>
    public void Expect(int rows, int cells, int bytes)
    {
        int mostRows = (int)Math.Min(rows, mostCells / LeastWidth);
        rowStarts.EnsureCapacity(mostRows + 1);
        rowNumbers.EnsureCapacity(mostRows);
        cellEnds.EnsureCapacity((int)Math.Min(cells, mostCells) + 1);
        text = GC.AllocateUninitializedArray<byte>(bytes);
    }

    /// <summary>A cell's text as it is kept.</summary>
    public static string Trimmed(string cell)
    {
        var trimmed = cell.AsSpan();
        while (trimmed.Length > 0 && IsPadding(trimmed[0])) trimmed = trimmed[1..];
        while (trimmed.Length > 0 && IsPadding(trimmed[^1])) trimmed = trimmed[..^1];
        if (trimmed.Length <= LongestCell) return trimmed.Length == cell.Length ? cell : trimmed.ToString();

        var start = trimmed[..(LongestCell - RoomForHash)];
        if (char.IsHighSurrogate(start[^1])) start = start[..^1];
        return $"{start}…{XxHash64.HashToUInt64(MemoryMarshal.AsBytes(trimmed)):x}";
    }

    /// <summary>Whether it is plain without decoding that this text would be kept as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTrimmed(ReadOnlySpan<byte> utf8) =>
        utf8.IsEmpty || (IsVisibleAscii(utf8[0]) && IsVisibleAscii(utf8[^1]) && utf8.Length <= LongestCell);

    public void Add(string cell, bool isTyped = false)
    {
        string trimmed = Trimmed(cell);
        Encoding.UTF8.GetBytes(trimmed, Append(Encoding.UTF8.GetByteCount(trimmed), isTyped));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> utf8, bool isTyped = false)
    {
        if (IsTrimmed(utf8)) utf8.CopyTo(Append(utf8.Length, isTyped));
        else Add(Encoding.UTF8.GetString(utf8), isTyped);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRow(int number)
    {
        cancellation.ThrowIfCancellationRequested();
        if (openRowWidth == 0) cellEnds.RemoveRange(openRowStart + 1, Cells - openRowStart);
        else
        {
            openRowStart = Cells;
            rowStarts.Add(Cells);
            rowNumbers.Add(number);
            Width = Math.Max(Width, openRowWidth);
            openRowWidth = 0;
        }

        long spanned = (long)Rows * Math.Max(Width, LeastWidth);
        long cells = Math.Max(Math.Max(Cells, number), spanned);
        if (cells > mostCells) settings.CheckCells(cells);
        if (textLength + (long)BytesPerCell * Cells > MostBytes) throw TooMuchText();
    }

    /// <returns>The row with this number, or the complement of the next row.</returns>
    private int Search(int number) =>
        Columnar is null ? rowNumbers.BinarySearch(number) : number <= Rows ? number - 1 : ~Rows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cell CellAt(int cell)
    {
        int before = cellEnds[cell];
        int after = cellEnds[cell + 1];
        int start = before < 0 ? ~before : before;
        int end = after < 0 ? ~after : after;
        return new(text, start, end - start, isTyped: after < 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Append(int length, bool isTyped)
    {
        if (length > text.Length - textLength) Grow(length);
        textLength += length;
        cellEnds.Add(isTyped ? ~textLength : textLength);

        int width = Cells - openRowStart;
        if (length > 0) openRowWidth = width;
        if (width > MostColumns) throw TooWide();
        return text.AsSpan(textLength - length, length);
    }

    private void Grow(int more)
    {
        long needed = (long)textLength + more;
        if (needed > MostBytes) throw TooMuchText();
        Array.Resize(ref text, (int)Math.Min(2 * needed, MostBytes));
    }

    public static Exception TooWide() =>
        Limits.TooLarge($"A table may have at most {Prose.Count(MostColumns, "column")}.");

    private static Contract.RefusalException TooMuchText() =>
        Limits.TooLarge("This sheet unfolds to far more than its file holds. Save it as CSV.");

    private static bool IsVisibleAscii(byte letter) => letter is >= (byte)'!' and <= (byte)'~';

    // With the zero-width space, and the byte-order mark that joining two files leaves inside.
    private static bool IsPadding(char letter) =>
        char.IsWhiteSpace(letter) || char.IsControl(letter) || letter is '\u200B' or '\uFEFF';
}
