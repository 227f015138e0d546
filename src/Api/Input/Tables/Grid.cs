using System.Buffers;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>The rows of a file that hold anything, as trimmed text. All cells share one buffer, since there may be millions.</summary>
/// <param name="letters">How much text to make room for at once.</param>
internal sealed class Grid(Settings settings, int letters = 4096)
{
    // As in Excel.
    private const int MostColumns = 16_384;

    // A long table spends several cells on each value.
    private const int CellsPerValue = 4;

    private readonly ArrayBufferWriter<char> text = new(letters);
    private readonly List<int> cellStarts = [0], rowStarts = [0], rowNumbers = [];
    private readonly List<bool> typed = [];
    private int filled;

    public int Rows => rowNumbers.Count;

    /// <summary>Up to the last column that holds anything.</summary>
    public int Width { get; private set; }

    public ReadOnlySpan<char> this[int row, int column] =>
        column < Length(row) ? text.WrittenSpan[cellStarts[rowStarts[row] + column]..cellStarts[rowStarts[row] + column + 1]] : [];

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
        text.Write(cell);
        cellStarts.Add(text.WrittenCount);
        typed.Add(isTyped);

        int length = typed.Count - rowStarts[^1];
        if (!cell.IsEmpty) filled = length;
        if (length > MostColumns) throw Limits.TooLarge($"A table may have at most {Prose.Count(MostColumns, "column")}.");

        // A workbook can repeat one long text in every cell.
        if (text.WrittenCount > settings.MaxBodyBytes)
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
        cellStarts.RemoveRange(cellStarts.Count - empty, empty);
        typed.RemoveRange(typed.Count - empty, empty);
    }

    public void CheckCells(long count)
    {
        long most = (long)CellsPerValue * settings.MaxValues;
        if (count > most)
            throw Limits.TooLarge(
                $"A table may span at most {Prose.Count(most, "cell")}, and give at most {Prose.Count(settings.MaxValues, "value")}.");
    }

    // With the zero-width space, and the byte-order mark that joining two files leaves inside.
    private static bool IsPadding(char letter) => char.IsWhiteSpace(letter) || char.IsControl(letter) || letter is '\u200B' or '\uFEFF';
}
