using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>A column read as labels, or several columns crossed.</summary>
internal sealed class Factor
{
    public const int Missing = -1;

    public const string Joint = " / ";

    private readonly TableContext context;
    private readonly Dictionary<string, int> codeOf = new(StringComparer.Ordinal);

    /// <param name="most">Reading stops at the first label beyond this many, and leaves the codes unfinished.</param>
    public Factor(TableColumn column, int most)
    {
        context = column.Table.Context;
        Columns = [column];
        Codes = new Spellings(column, cell => CodeOf(LabelOf(cell.Text, column))).CodeAll(() => Levels.Count > most);
    }

    private Factor(Factor left, Factor right)
    {
        context = left.context;
        Columns = [.. left.Columns, .. right.Columns];
        Codes = new int[left.Codes.Length];
        var crossed = new Dictionary<(int Left, int Right), int>();
        for (int row = 0; row < Codes.Length; row++)
        {
            var pair = (Left: left.Codes[row], Right: right.Codes[row]);
            if (crossed.TryGetValue(pair, out Codes[row])) continue;
            context.Cancellation.ThrowIfCancellationRequested();
            bool isMissing = pair.Left == Missing || pair.Right == Missing;
            Codes[row] = crossed[pair] = CodeOf(isMissing ? null : left[row] + Joint + right[row]);
        }
    }

    public TableColumn[] Columns { get; }

    public string Name => string.Join(Joint, Columns.Select(column => column.Name));

    /// <summary>For an axis; null if a column has no name.</summary>
    public string? Label => Columns.All(column => column.IsNamed) ? Name : null;

    /// <summary>What names it in a query.</summary>
    public string Key => string.Join(',', Columns.Select(column => column.Key));

    /// <summary>In order of first appearance.</summary>
    public List<string> Levels { get; } = [];

    /// <summary>Each row's level.</summary>
    public int[] Codes { get; }

    public string? this[int row] => Codes[row] == Missing ? null : Levels[Codes[row]];

    /// <summary>Null if there are no columns.</summary>
    public static Factor? Crossing(TableColumn[] columns) => columns.Length == 0
        ? null
        : columns.Select(column => column.Factor).Aggregate((left, right) => new Factor(left, right));

    public Factor Use()
    {
        foreach (var column in Columns) column.Use();
        return this;
    }

    public bool Has(string name) => Find(name) != Missing;

    /// <summary>The level with this name; <see cref="Missing"/> if there is not just one.</summary>
    public int Find(string name)
    {
        if (codeOf.TryGetValue(name, out int exact)) return exact;
        context.Cancellation.ThrowIfCancellationRequested();
        string[] alike = LabelText.Matching(Levels, level => level, context.Label(name));
        return alike.Length == 1 ? codeOf[alike[0]] : Missing;
    }

    public int Named(string name, string parameter) => Has(name) ? Find(name) : throw new InputException(
        parameter, $"{Quote(Name)} has no level {Quote(name)}. Its levels are {Some(Levels)}.");

    /// <summary>The rows of each of these levels.</summary>
    public int[][] RowsOf(IReadOnlyList<int> levels)
    {
        var rows = new int[]?[Levels.Count];
        int[] sizes = Sizes(levels);
        foreach (int level in levels) rows[level] ??= GC.AllocateUninitializedArray<int>(sizes[level]);

        var taken = new int[Levels.Count];
        int[] codes = Codes;
        for (int row = 0; row < codes.Length; row++)
        {
            int level = codes[row];
            if (level != Missing && rows[level] is { } own) own[taken[level]++] = row;
        }
        return [.. levels.Select(level => rows[level]!)];
    }

    /// <summary>Whether, within each of these groups of rows, each of its levels has just one of the labels.</summary>
    public bool HasOneLabelEach(Factor labels, int[][] groups) => groups.All(rows =>
    {
        var labelOf = new Dictionary<int, int>();
        bool Agrees(int level, int label) => labelOf.TryAdd(level, label) || labelOf[level] == label;
        return rows.All(row => labels.Codes[row] == Missing || Agrees(Codes[row], labels.Codes[row]));
    });

    /// <summary>
    /// Refuses rows that have a value but no label, as merged cells leave them. A label of NA only
    /// drops its row.
    /// </summary>
    /// <param name="advice">What else would settle it.</param>
    public void RequireLabels(Func<int, bool> hasValue, Func<DoubtText?>? advice = null)
    {
        if (!Codes.Contains(Missing)) return;
        int[] unlabelled =
            [.. Enumerable.Range(0, Codes.Length).Where(row => Codes[row] == Missing && hasValue(row))];

        var bad = new BadCells();
        foreach (var column in Columns)
        {
            foreach (int row in unlabelled.Where(row => column[row].IsEmpty).Take(Doubt.MostCells))
            {
                var more = bad.IsEmpty ? advice?.Invoke() : null;
                bad.Add(column, row,
                    $"This cell is empty, but its row has a value. " +
                    $"Fill it in, or write NA to leave the row out.{more}");
            }
        }
        bad.ThrowIfAny();
        WarnOfUnlabelled(unlabelled.Length);
    }

    public void WarnOfUnlabelled(long rows)
    {
        if (rows > 0) context.Doubts.Dropped($"Dropped {Prose.Count(rows, "row")} with no {Quote(Name)}.");
    }

    /// <summary>"Control" and "control" may be a slip, but "AA" and "Aa" are two genotypes.</summary>
    public void WarnOfLookalikes()
    {
        var alike = Levels.GroupBy(LabelText.Gist).FirstOrDefault(levels => levels.Count() > 1);
        if (alike is null) return;
        var firsts = alike.Take(Doubt.MostCells).Select(level => Codes.IndexOf(codeOf[level]));
        context.Doubts.Assume(
            $"{Some(alike)} in {Quote(Name)} look alike, but were kept apart. " +
            $"They first stand in {firsts.Select(Columns[0].Address)}.");
    }

    // Counting one level is so quick that it pays for a few.
    private int[] Sizes(IReadOnlyList<int> levels)
    {
        const int Few = 8;
        var sizes = new int[Levels.Count];
        if (levels.Count <= Few)
        {
            foreach (int level in levels) sizes[level] = Codes.AsSpan().Count(level);
            return sizes;
        }
        foreach (int level in Codes)
            if (level != Missing) sizes[level]++;
        return sizes;
    }

    private string? LabelOf(string cell, TableColumn column)
    {
        var rules = context.Rules;

        // With missing=99, participant 99 is still a participant. SAS and Stata write a dot.
        bool isMissing = Numerals.IsMissingLabel(cell)
            || (cell == "." && column.IsNumeric)
            || (rules.IsMarked(cell) && !column.IsId);
        return isMissing && !rules.IsAskedFor(cell) ? null : context.Label(cell);
    }

    private int CodeOf(string? label)
    {
        if (label is null) return Missing;
        if (codeOf.TryAdd(label, Levels.Count))
        {
            context.CountLabel();
            Levels.Add(label);
        }
        return codeOf[label];
    }
}
