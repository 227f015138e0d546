using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>The rows of a file that hold anything, as trimmed text. Cells share blocks of memory, since there may be millions.</summary>
internal sealed class Grid(Settings settings)
{
    // As in Excel.
    private const int MostColumns = 16_384;

    // A long table spends several cells on each value.
    private const int CellsPerValue = 4;

    // No number or label is as long as the longest cell, so the rest of one is not kept.
    private const int BlockLength = 1 << 14, LongestCell = 1 << 12;

    private readonly List<char[]> blocks = [new char[BlockLength]];
    private readonly List<int> cellEnds = [0], rowStarts = [0], rowNumbers = [];
    private readonly List<bool> typed = [];
    private int filled;

    public int Rows => rowNumbers.Count;

    /// <summary>Up to the last column that holds anything.</summary>
    public int Width { get; private set; }

    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            if (column >= Length(row)) return [];
            int cell = rowStarts[row] + column;
            var (block, end) = Math.DivRem(cellEnds[cell + 1], BlockLength);
            return blocks[block].AsSpan(Math.Max(0, cellEnds[cell] - block * BlockLength)..end);
        }
    }

    /// <summary>How many cells a row was written with, empty ones included.</summary>
    public int Length(int row) => rowStarts[row + 1] - rowStarts[row];

    /// <summary>The row's number in the file, as a spreadsheet shows it.</summary>
    public int NumberOf(int row) => rowNumbers[row];

    public bool FollowsGap(int row) => row > 0 && NumberOf(row) > NumberOf(row - 1) + 1;

    /// <summary>Whether a workbook stored the cell as a number, so that no decimal mark is in doubt.</summary>
    public bool IsTyped(int row, int column) => column < Length(row) && typed[rowStarts[row] + column];

    /// <summary>The columns in which a row holds anything.</summary>
    public int[] Filled(int row) => [.. Enumerable.Range(0, Length(row)).Where(column => !this[row, column].IsEmpty)];

    public void Add(ReadOnlySpan<char> cell, bool isTyped = false)
    {
        while (cell.Length > 0 && IsPadding(cell[0])) cell = cell[1..];
        while (cell.Length > 0 && IsPadding(cell[^1])) cell = cell[..^1];
        Store(cell[..Math.Min(cell.Length, LongestCell)]);
        typed.Add(isTyped);

        int length = typed.Count - rowStarts[^1];
        if (!cell.IsEmpty) filled = length;
        if (length > MostColumns) throw Limits.TooLarge($"A table may have at most {Prose.Count(MostColumns, "column")}.");

        // A workbook can repeat one long text in every cell.
        if (cellEnds[^1] > settings.MaxBodyBytes)
            throw Limits.TooLarge($"A table may hold at most {settings.MaxBodyMegabytes} MB of text.");
    }

    public void EndRow(int number)
    {
        if (filled > 0)
        {
            rowStarts.Add(typed.Count);
            rowNumbers.Add(number);
            (Width, filled) = (Math.Max(Width, filled), 0);
            CheckCells(Math.Max(typed.Count, (long)Rows * Math.Max(Width, CellsPerValue - 1)));
            return;
        }
        int empty = typed.Count - rowStarts[^1];
        cellEnds.RemoveRange(cellEnds.Count - empty, empty);
        typed.RemoveRange(typed.Count - empty, empty);
    }

    public void CheckCells(long count)
    {
        long most = (long)CellsPerValue * settings.MaxValues;
        if (count > most)
            throw Limits.TooLarge(
                $"A table may span at most {Prose.Count(most, "cell")}, and give at most {Prose.Count(settings.MaxValues, "value")}.");
    }

    private void Store(ReadOnlySpan<char> cell)
    {
        int start = cellEnds[^1] % BlockLength;
        if (start + cell.Length >= BlockLength)
        {
            blocks.Add(new char[BlockLength]);
            start = 0;
        }
        cell.CopyTo(blocks[^1].AsSpan(start));
        cellEnds.Add((blocks.Count - 1) * BlockLength + start + cell.Length);
    }

    // With the zero-width space, and the byte-order mark that joining two files leaves inside.
    private static bool IsPadding(char letter) => char.IsWhiteSpace(letter) || char.IsControl(letter) || letter is '\u200B' or '\uFEFF';
}
