using System.Diagnostics.CodeAnalysis;
using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>One opened file, as a layout sees it, and what the layout found in it.</summary>
internal sealed class TableReading(TableFile file, TableContext context)
{
    private readonly List<TakenRows> taken = [];
    private Table? table;

    public TableContext Context => context;

    public Query Query => context.Query;

    public Doubts Doubts => context.Doubts;

    public Sheet Sheet => file.Sheet;

    public Shaper Shaper { get; } = new(file, context);

    public NumberReader Numbers { get; } = new(file.Delimiter, context);

    /// <summary>Shaped when first asked for, so that samples given as cells need no header.</summary>
    [AllowNull]
    public Table Table
    {
        get => table ??= Shaper.Shape();
        set => table = value;
    }

    /// <summary>Null unless the query names a column of counts. Asking for it gives that column its role.</summary>
    public CountColumn? Counts
    {
        get => field ??= CountColumn.Asked(this);
        set;
    }

    /// <summary>What the layout took for what. What concerns the file is added to it.</summary>
    public TableSource Source { get; set; } = new();

    /// <summary>How many rows were read, if the table is only an excerpt of them.</summary>
    public int? RowsSummed { get; set; }

    /// <summary>The labels that gave each row's group, if any did.</summary>
    public Factor? Grouping { get; set; }

    public string? ValueLabel { get; set; }

    public string? XName { get; set; }

    public string? YName { get; set; }

    /// <summary>The one column of values, which also labels the value axis.</summary>
    /// <param name="isUsed">Which rows to read; left out, all.</param>
    public double[] ReadValues(TableColumn column, Func<int, bool>? isUsed = null)
    {
        double[] values = Numbers.ReadValues([column], isUsed)[0];
        string? name = column.IsNamed ? column.Name : null;
        string? unit = Numbers.UnitOf(column);
        if (name is null || unit is null) ValueLabel = name ?? unit;
        else ValueLabel = name.Contains($"({unit})", StringComparison.Ordinal) ? name : $"{name} ({unit})";
        return values;
    }

    /// <summary>Says how rows were read, so that <see cref="Finish"/> can examine the columns that stay unused.</summary>
    public void Took(TakenRows rows) => taken.Add(rows);

    /// <summary>A long table's values in these groups' rows. Every other row has NaN.</summary>
    public double[] ReadValuesOfGroups(TableColumn column, Factor group, int[][] rows)
    {
        group.RequireLabels(row => HasValue(column, row));
        context.CountValues(rows.Sum(own => (long)own.Length));
        var isTaken = new bool[column.Count];
        foreach (int row in rows.SelectMany(own => own)) isTaken[row] = true;

        double[] values = ReadValues(column, row => isTaken[row]);
        SummaryRows.JudgeGroups(column, values, rows);
        Counts?.Read([column], row => !double.IsNaN(values[row]));
        return values;
    }

    public bool HasValue(TableColumn column, int row) => !context.Rules.IsMissing(column[row].Text);

    /// <summary>Takes these labels for the groups.</summary>
    public Factor GroupBy(Factor group)
    {
        InputException.ThrowIf(group.Levels.Count == 0, $"column {Excerpts.Clip(group.Name)}",
            "This column has no values. Give each row's group in it.");
        group.WarnOfLookalikes();
        return Grouping = group.Use();
    }

    /// <summary>The levels that the groups parameter names, or else all.</summary>
    public int[] LevelsAsked(Factor group)
    {
        string[] asked = Query.List("groups", context.Settings, group.Has);
        CheckGroups(asked.Length > 0 ? asked.Length : group.Levels.Count);
        GroupBy(group);
        return asked.Length > 0
            ? [.. asked.Select(name => group.Named(name, "groups"))]
            : [.. Enumerable.Range(0, group.Levels.Count)];
    }

    /// <summary>The levels that x and y name, or else the only two.</summary>
    public string[] TwoLevelsAsked(Factor group)
    {
        string[] slots = ["x", "y"];
        var query = new SampleQuery(this, slots, AskedSample.In(Query, slots));
        var keyOf = new SlotChoice(query, new LevelNames(GroupBy(group)), slots).Make(needsY: true, mayGuessY: true);
        (XName, YName) = (keyOf["x"], keyOf["y"]);
        return [XName, YName];
    }

    public void CheckGroups(int count)
    {
        int most = context.Settings.MaxGroups;
        InputException.ThrowIf(count > most, "groups",
            $"The table has {count} groups; the limit is {most}. Choose among them with groups.");
    }

    /// <summary>Those that the query asks for among these groups; null if it asks for none.</summary>
    public ComparisonInput[]? Comparisons(IReadOnlyList<string> groups) =>
        QueryOptions.ReadComparisons(context, groups);

    /// <summary>Raises the doubts that hold whatever the layout is.</summary>
    public void JudgeStructure()
    {
        if (table is null) return;
        Panels.Judge(table, Grouping, taken);
        SubtotalLabels.Judge(table, Grouping);
    }

    public TableSource Finish()
    {
        Sheet.Unseen?.RefuseIfRead(Sheet, table, Source);
        InputException.ThrowIf(context.Rules.Levels is not null && !Numbers.FoundLevels, "levels",
            "None of these words is among the values that were read. " +
            "To choose or order groups, give groups.");
        foreach (var rows in taken) UnusedColumns.Examine(this, rows);
        JudgeStructure();

        var unused = table?.Columns.Where(column => !column.IsUsed && !column.IsFilter) ?? [];
        return Source with
        {
            Count = table is null ? null : Counts?.Column.Name,
            Doubts = Doubts.All.Count > 0 ? [.. Doubts.All] : null,
            UnusedColumns = [.. unused.Select(column => column.Name)],
            Rows = RowsSummed ?? table?.Rows ?? Source.Rows,
            HeaderRow = table?.HeaderRow ?? 0,
            Sheet = file.SheetName,
            Delimiter = file.DelimiterName,
            Decimal = Numbers.FoundDecimalCommas ? "comma" : "point",
            Encoding = file.Encoding,
        };
    }

    /// <summary>With the table's own words for each label that the caller left out.</summary>
    public PlottedRequest Labelled(PlottedRequest request) => request with
    {
        ValueLabel = request.ValueLabel ?? ValueLabel,
        GroupLabel = request.GroupLabel ?? Grouping?.Label,
        XName = request.XName ?? XName,
        YName = request.YName ?? YName,
    };
}
