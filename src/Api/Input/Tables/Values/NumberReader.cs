using System.Globalization;
using csFastFloat;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Reads lists of cells as numbers, with NaN for a missing one.</summary>
internal sealed class NumberReader(char? delimiter, TableContext context)
{
    // The notation is judged from this many values. Any later one that differs is refused.
    private const int SampleCells = 1000;

    private readonly CellRules rules = context.Rules;
    private readonly DecimalMarks marks = new(delimiter, context.Doubts);
    private readonly Dictionary<Cells, Notation> notations = [];

    public bool FoundDecimalCommas { get; private set; }

    public bool FoundLevels => rules.Levels is { } levels && notations.ContainsValue(levels);

    /// <summary>Measurements, in any notation.</summary>
    /// <param name="isUsed">Which cells to read; left out, all.</param>
    public double[][] ReadValues(IReadOnlyList<Cells> lists, Func<int, bool>? isUsed = null)
    {
        foreach (var cells in lists) notations[cells] = NotationOf(cells, isUsed);
        return Read(lists, isUsed);
    }

    /// <summary>Numbers that must be bare, such as times.</summary>
    public double[][] ReadPlain(IReadOnlyList<Cells> lists)
    {
        foreach (var cells in lists) notations[cells] = Notation.Plain;
        return Read(lists, isUsed: null);
    }

    /// <summary>Whole numbers from 0 up.</summary>
    /// <param name="isUsed">Which cells must hold one; left out, all.</param>
    public double[][] ReadCounts(IReadOnlyList<Cells> lists, Func<int, bool>? isUsed = null)
    {
        double[][] counts = ReadPlain(lists);
        var bad = new BadCells();
        foreach (var (cells, numbers) in lists.Zip(counts))
        {
            for (int i = 0; i < numbers.Length && !bad.IsFull; i++)
            {
                if ((double.IsInteger(numbers[i]) && numbers[i] >= 0) || isUsed?.Invoke(i) == false) continue;
                bad.Add(cells, i,
                    $"Expected a count, a whole number from 0 up, but found {Quote(cells[i].Text)}.");
            }
        }
        bad.ThrowIfAny();
        return counts;
    }

    /// <summary>The unit of a list that has been read.</summary>
    public string? UnitOf(Cells cells) => notations[cells].Unit;

    /// <summary>The unit of lists that are to be compared. 45% beside 0.45 is refused.</summary>
    public string? CommonUnit(IReadOnlyList<Cells> lists)
    {
        var marked = lists.FirstOrDefault(cells => UnitOf(cells) is not null);
        if (marked is null) return null;
        var other = lists.FirstOrDefault(cells => UnitOf(cells) != UnitOf(marked));
        if (other is null) return UnitOf(marked);

        int first = Enumerable.Range(0, marked.Count).First(i => !rules.IsMissing(marked[i].Text));
        throw Doubts.Refusal(
            marked.Place(first),
            $"The values from {marked.Address(first)} on are in {Quote(UnitOf(marked)!)}, but those " +
            $"from {other.Address(0)} on are not. Write them all in one unit, or all without units.");
    }

    private static bool TryParseQuickly(Cell cell, char mark, out double number)
    {
        var text = cell.Utf8;
        int firstDigit = text.StartsWith((byte)'-') ? 1 : 0;
        byte separator = (byte)(cell.IsTyped ? '.' : mark);
        number = 0;
        return text.Length > firstDigit
            && text.Length <= Numerals.Longest
            && char.IsAsciiDigit((char)text[firstDigit])
            && char.IsAsciiDigit((char)text[^1])
            && FastDoubleParser.TryParseDouble(text, out int read, out number, NumberStyles.Float, separator)
            && read == text.Length;
    }

    private Notation NotationOf(Cells cells, Func<int, bool>? isUsed)
    {
        var values = Enumerable.Range(0, cells.Count)
            .Where(i => isUsed?.Invoke(i) != false && !cells[i].IsEmpty)
            .Select(i => cells[i].Text)
            .Where(cell => !rules.IsMissing(cell));
        return rules.CommonNotation([.. values.Take(SampleCells)]);
    }

    private double[][] Read(IReadOnlyList<Cells> lists, Func<int, bool>? isUsed)
    {
        var bad = new BadCells();
        var excluded = new List<CellRange>();
        var numbers = new double[lists.Count][];
        foreach (var (index, cells) in lists.Index())
        {
            (cells as Column)?.Use();
            var notation = notations[cells];
            char mark = rules.Mark ?? marks.Of(cells, notation, cells.Neighbours.Concat(lists));
            FoundDecimalCommas |= mark == ',';
            numbers[index] = new ListReader(cells, notation, mark, rules, bad, excluded).Read(isUsed);
        }
        bad.ThrowIfAny();
        if (excluded.Count > 0)
        {
            context.Doubts.Assume(
                $"Left out {excluded}: a star after a number is how Prism marks an excluded value. " +
                $"If it means something else here, remove the star.");
        }
        return numbers;
    }

    private sealed class ListReader(
        Cells cells, Notation notation, char mark, CellRules rules, BadCells bad, List<CellRange> excluded)
    {
        public double[] Read(Func<int, bool>? isUsed)
        {
            bool isPlain = notation == Notation.Plain;
            double[] numbers = GC.AllocateUninitializedArray<double>(cells.Count);
            for (int i = 0; i < numbers.Length && !bad.IsFull; i++)
            {
                var cell = isUsed?.Invoke(i) == false ? default : cells[i];
                if (cell.IsEmpty) numbers[i] = double.NaN;
                else if (isPlain && TryParseQuickly(cell, mark, out double number)) numbers[i] = Checked(number, i);
                else numbers[i] = ReadSlowly(cell, i);
            }
            return numbers;
        }

        private double ReadSlowly(Cell cell, int index)
        {
            string text = cell.Text;
            if (rules.IsMissing(text)) return double.NaN;
            if (Numerals.TryParse(notation.NumeralOf(text), cell.IsTyped ? '.' : mark, out double number))
                return notation is WordNotation ? number : Checked(number, index);

            if (Numerals.IsExcluded(text)) excluded.Add(cells.Address(index));
            else bad.Add(cells, index, BadCells.Cause(cells, index, notation, mark, rules));
            return double.NaN;
        }

        private double Checked(double number, int index)
        {
            if (Math.Abs(number) > Limits.LargestNumber) RefuseSize(index);
            return rules.IsMarked(number) ? double.NaN : number;
        }

        private void RefuseSize(int index) =>
            bad.Add(cells, index, $"Expected a number between -1e300 and 1e300.");
    }
}
