using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Reads lists of cells as numbers, with NaN for a missing one.</summary>
internal sealed class NumberReader(char? delimiter, TableContext context)
{
    // The notation is judged from this many values. Any later one that differs is refused.
    private const int SampleCells = 1000;

    private readonly CellRules rules = context.Rules;
    private readonly DecimalMarks marks = new(delimiter, context.Doubts);
    private readonly Dictionary<Cells, Notation> notations = [];

    /// <summary>Reads values in place of this reader, where they stand for something else than measurements.</summary>
    public Func<IReadOnlyList<Cells>, Func<int, bool>?, double[][]>? Decoder { get; set; }

    public bool FoundDecimalCommas { get; private set; }

    public bool FoundLevels => rules.Levels is { } levels && notations.ContainsValue(levels);

    /// <summary>Measurements, in any notation.</summary>
    /// <param name="isUsed">Which cells to read; left out, all.</param>
    public double[][] ReadValues(IReadOnlyList<Cells> lists, Func<int, bool>? isUsed = null)
    {
        foreach (var cells in lists) notations[cells] = Decoder is null ? NotationOf(cells, isUsed) : Notation.Plain;
        return Decoder?.Invoke(lists, isUsed) ?? Read(lists, isUsed);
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
            (cells as TableColumn)?.Use();
            var notation = notations[cells];
            char mark = rules.Mark ?? marks.Of(cells, notation, cells.Neighbours.Concat(lists));
            FoundDecimalCommas |= mark == ',';
            var reader = new ListReader(cells, notation, mark, context);
            numbers[index] = reader.Read(isUsed, bad, excluded);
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
}
