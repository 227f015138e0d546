using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>One column of a table.</summary>
internal sealed class TableColumn : Cells
{
    // How far down a row of words may be a header that was missed.
    private const int MostTitleRows = 20;

    private readonly Grid grid;
    private int? filled;
    private bool? varies;
    private Factor? labels;
    private int labelsExceed = -1;

    /// <param name="written">Its name in the header; empty if it has none.</param>
    public TableColumn(Table table, int index, string written)
    {
        Table = table;
        Index = index;
        grid = table.Grid;
        Length = table.Rows;
        while (Length > 0 && this[Length - 1].IsEmpty) Length--;

        // NumPy writes its header as a comment, but "# of mice" is a name.
        string whole = table.Context.Label(written);
        string bare = whole.StartsWith("# ", StringComparison.Ordinal) ? whole[2..] : whole;
        bool isComment = index == 0 && !bare.StartsWith("of ", StringComparison.OrdinalIgnoreCase);
        IsNamed = whole != "";
        Name = !IsNamed ? Position : isComment ? bare : whole;
        OtherName = !IsNamed ? Position : isComment ? whole : bare;
    }

    public Table Table { get; }

    public int Index { get; }

    public string Name { get; }

    /// <summary>Its name with, or without, a leading "# ".</summary>
    public string OtherName { get; }

    public bool IsNamed { get; }

    public string Position => $"column {Index + 1}";

    /// <summary>What names it, and no other, in a query.</summary>
    public string Key => Table.RepeatsName(this) ? Position : Name;

    /// <summary>The rows down to its last cell that is not blank.</summary>
    public int Length { get; }

    /// <summary>How many cells are not blank.</summary>
    public int Filled => filled ??= grid.HasNoBlanks ? Length : CountFilled();

    /// <summary>Its cells of data, down to the last that is not blank.</summary>
    public CellRange Area => Span(0, Math.Max(Length, 1) - 1);

    /// <summary>The same without the rows that a filter left out.</summary>
    public IEnumerable<CellRange> AllPieces =>
        Table.GridRow(Count - 1) - Table.GridRow(0) == Count - 1
            ? [Area]
            : Pieces([.. Enumerable.Range(0, Length)]);

    public bool IsUsed { get; private set; }

    /// <summary>Whether it chose the table's rows.</summary>
    public bool IsFilter { get; set; }

    /// <summary>Whether a filter kept just one of its levels, so that it tells no rows apart.</summary>
    public bool IsFixedByFilter => IsFilter && !Varies;

    /// <summary>Whether the caller said that it does not matter.</summary>
    public bool IsIgnored { get; set; }

    /// <summary>Whether it has at least two different labels.</summary>
    public bool Varies => varies ??= Profile.Variety > 1 || LabelsUpTo(1) is null;

    public ColumnProfile Profile => field ??= new(this);

    public Factor Factor => LabelsUpTo(int.MaxValue)!;

    public bool HasValues => Profile.Variety > 0;

    public bool IsNumeric => Profile.IsNumeric;

    /// <summary>Also where words far below, such as a printout of tests, outnumber its numbers.</summary>
    public bool StartsWithNumber => IsNumeric || Numerals.IsNumber(this[0].Text);

    public bool IsId => Profile.IsId;

    public bool IsIndex => Profile.IsIndex;

    /// <summary>Whether an analysis could take its values from it.</summary>
    public bool IsMeasure => IsNumeric && !IsId && !IsIndex;

    public override int Count => Table.Rows;

    public override IEnumerable<Cells> Neighbours => Table.Columns.Where(column => column.IsMeasure);

    public override Cell this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => grid[Table.GridRow(index), Index];
    }

    public static string List(IEnumerable<TableColumn> columns) =>
        Excerpts.Some(columns.Select(column => column.Name));

    /// <summary>The smallest range that holds the data of all.</summary>
    public static CellRange AreaOf(IEnumerable<TableColumn> columns) =>
        columns.Select(column => column.Area).Aggregate((all, area) => all.To(area));

    public TableColumn Use()
    {
        grid.RequireUsable(Index);
        IsUsed = true;
        return this;
    }

    /// <summary>Its labels; null as soon as there prove to be more different ones than this.</summary>
    public Factor? LabelsUpTo(int most)
    {
        if (labels is null && most > labelsExceed)
        {
            var read = new Factor(this, most);
            if (read.Levels.Count <= most) labels = read;
            else labelsExceed = most;
        }
        return labels?.Levels.Count <= most ? labels : null;
    }

    public bool Is(Regex role) => IsNamed && role.IsMatch(Name);

    public override CellRange Address(int index) => grid.Address(Table.GridRow(index), Index);

    public CellRange Span(int firstRow, int lastRow) => Address(firstRow).To(Address(lastRow));

    public override string Place(int index) => grid.IsTransposed
        ? $"cell {Address(index)}"
        : $"{Table.NameOf(index)}, {(IsNamed ? "column " + Excerpts.Clip(Name) : Position)}";

    public override IEnumerable<CellRange> Pieces(int[] indices)
    {
        int start = 0;
        for (int next = 1; next <= indices.Length; next++)
        {
            bool goesOn = next < indices.Length
                && Table.GridRow(indices[next]) == Table.GridRow(indices[next - 1]) + 1;
            if (goesOn) continue;
            yield return Span(indices[start], indices[next - 1]);
            start = next;
        }
    }

    public override bool IsHeading(int index)
    {
        if (Table.HasNumbersIn(index)) return false;
        var words = Neighbours.Select(column => column[index]).Where(cell => !cell.IsEmpty);
        return grid.FollowsGap(Table.GridRow(index)) || words.Distinct().Skip(1).Any();
    }

    public override DoubtText? AdviceOnWord(int index)
    {
        if (Table.HasNumbersIn(index)) return null;
        var header = Header.At(grid, Table.GridRow(index));
        var asHeader = index < MostTitleRows ? DoubtText.Of($" If it holds the names, give {header}.") : null;
        var asEnd = index > 1 ? DoubtText.Of($" If the data end before it, give {Table.RangeTo(index - 1)}.") : null;
        return $" {Domain.Reporting.Prose.Capitalised(Table.NameOf(index))} has no numbers.{asEnd}{asHeader}";
    }

    private int CountFilled()
    {
        int count = 0;
        for (int row = 0; row < Length; row++)
            if (!this[row].IsEmpty) count++;
        return count;
    }
}
