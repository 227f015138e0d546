using System.Runtime.CompilerServices;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Reads one list of cells, whose notation and decimal mark are known.</summary>
internal sealed class ListReader(Cells cells, Notation notation, char mark, TableContext context)
{
    // No cell reads as infinity, so it marks one that is left for the second pass.
    private const double Unread = double.PositiveInfinity;

    private readonly CellRules rules = context.Rules;

    /// <summary>Plain numbers first, on all cores. Then the rest, in order, since they may be reported.</summary>
    /// <param name="excluded">Gets the cells that Prism's star excludes.</param>
    public double[] Read(Func<int, bool>? isUsed, BadCells bad, List<CellRange> excluded)
    {
        double[] numbers = GC.AllocateUninitializedArray<double>(cells.Count);
        CellBlocks.For(cells, context, (start, end) => ReadPlain(numbers, start, end, isUsed));

        for (int i = Array.IndexOf(numbers, Unread); i >= 0 && !bad.IsFull; i = Array.IndexOf(numbers, Unread, i + 1))
            numbers[i] = ReadOther(i, bad, excluded);
        return numbers;
    }

    private void ReadPlain(double[] numbers, int start, int end, Func<int, bool>? isUsed)
    {
        bool isPlain = notation == Notation.Plain;
        for (int i = start; i < end; i++)
        {
            var cell = isUsed?.Invoke(i) == false ? default : cells[i];
            if (cell.IsEmpty) numbers[i] = double.NaN;
            else if (isPlain && TryPlain(cell, out double number) && IsOrdinary(number)) numbers[i] = number;
            else numbers[i] = Unread;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlain(Cell cell, out double number)
    {
        number = cell.Number;
        return cell.HoldsNumber || PlainNumbers.TryParse(cell.Utf8, MarkOf(cell), out number);
    }

    private char MarkOf(Cell cell) => cell.IsTyped ? '.' : mark;

    private bool IsOrdinary(double number) => Math.Abs(number) <= Limits.LargestNumber && !rules.IsMarked(number);

    private double ReadOther(int index, BadCells bad, List<CellRange> excluded)
    {
        string text = cells[index].Text;
        if (rules.IsMissing(text)) return double.NaN;
        if (Numerals.TryParse(notation.NumeralOf(text), MarkOf(cells[index]), out double number))
        {
            if (notation is WordNotation || IsOrdinary(number)) return number;
            if (!rules.IsMarked(number)) bad.Add(cells, index, $"Expected a number between -1e300 and 1e300.");
        }
        else if (Numerals.IsExcluded(text)) excluded.Add(cells.Address(index));
        else bad.Add(cells, index, BadCells.Cause(cells, index, notation, mark, rules));
        return double.NaN;
    }
}
