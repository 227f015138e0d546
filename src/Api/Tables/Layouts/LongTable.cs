using EstimationApi.Contract;

namespace EstimationApi.Tables;

/// <summary>A row a value, with labels that give its group. Linked values share an id.</summary>
internal sealed class LongTable : LevelNames, ISampleTable
{
    private readonly SampleQuery query;
    private readonly TableReading reading;
    private readonly Table table;
    private readonly TableColumn value;
    private readonly Factor group;
    private TableColumn? id;

    public LongTable(SampleQuery query, TableColumn value, Factor group, TableColumn? id) : base(group)
    {
        this.query = query;
        this.value = value.Use();
        this.id = id?.Use();
        reading = query.Reading;
        table = reading.Table;
        this.group = reading.GroupBy(group);

        Subcolumns.Judge(query, [value]);
        if (reading.Query["value"] is null) SidePanels.Warn(query, [.. group.Columns, value]);
        group.RequireLabels(HasValue, AdviceOnMergedLabels);
    }

    public TableSource Source => new() { Layout = "long", Value = value.Name, Group = group.Name, Id = id?.Name };

    public string[] NamesOf(string[] keys) => keys;

    public TableSample[] Read(string[] keys, bool linked)
    {
        int[][] allRows = group.RowsOf([.. keys.Select(group.Find)]);
        reading.Context.CountValues(allRows.Sum(own => (long)own.Length));
        var isTaken = RowFilterOf(keys);
        double[] values = reading.ReadValues(value, isTaken);
        SummaryRows.JudgeGroups(value, values, allRows);

        int[][] rows = allRows;
        var aggregation = Aggregation.Asked(reading.Context);
        if (aggregation is not null)
        {
            id ??= new RoleFinder(table).Require(ColumnRole.Id);
            RequireIds(id, isTaken);
            rows = [.. rows.Select(own => aggregation.Collapse(own, id.Factor, values))];
        }
        if (rows.Length > 1 && linked) rows = Link(rows, keys, isTaken);
        else if (id is not null && Pairing.Links(id, rows)) Pairing.Suggest(id);

        reading.Counts?.Read([value], isTaken);
        reading.Took(new(allRows)
        {
            // Aggregation has replaced the values, and pools each id's rows on purpose.
            Values = aggregation is null ? [values] : [],
            Counts = reading.Counts?.ByRow,
            AreLinked = linked,
            Units = id?.Factor,
            RouteForClusters = keys.Length < 2 || query.AreVariables ? null : units => NestedRoute(units, keys),
        });
        TableSample SampleOf(int[] own, int[] all) =>
            new(Gather(values, own), value.Pieces(all)) { Counts = reading.Counts?.Of(own) };
        return [.. rows.Zip(allRows, SampleOf)];
    }

    private static double[] Gather(double[] values, int[] rows)
    {
        double[] gathered = GC.AllocateUninitializedArray<double>(rows.Length);
        for (int i = 0; i < rows.Length; i++) gathered[i] = rows[i] == Pairing.NoRow ? double.NaN : values[rows[i]];
        return gathered;
    }

    // It keeps the direction of the differences: there, y is the first group.
    private string NestedRoute(TableColumn units, string[] keys)
    {
        string[] groups = query.Slots.Length > 0 ? [.. keys.Reverse()] : keys;
        var roles = Suggestion.Of("value", value.Key).And("group", group.Key).And("cluster", units.Key);
        var comparisons = reading.Query.Values(QueryOptions.Comparisons)
            .Select(one => Suggestion.Of(QueryOptions.Comparisons, one));
        var all = Suggestion.All([roles, Suggestion.Of("groups", groups), .. comparisons]);
        return (query.IsLinked ? all.And("paired", "true") : all).At("nested", reading.Query);
    }

    private bool HasValue(int row) => reading.HasValue(value, row);

    /// <summary>Null if these groups have all the rows.</summary>
    private Func<int, bool>? RowFilterOf(string[] keys)
    {
        var isTaken = new bool[group.Levels.Count];
        foreach (string key in keys) isTaken[group.Find(key)] = true;
        if (!isTaken.Contains(false) && !group.Codes.Contains(Factor.Missing)) return null;
        return row => group.Codes[row] != Factor.Missing && isTaken[group.Codes[row]];
    }

    private DoubtText? AdviceOnMergedLabels()
    {
        if (group.Columns is not [var labels] || !LabelRun.AreMerged(labels)) return null;
        var runs = LabelRun.In(labels, reading.Context.Label);
        var samples = runs.Select(run => new NamedRange(run.Label, run.In(value)));
        return $" If each label stands for the rows below it, give {query.Taking(samples)}.";
    }

    private void RequireIds(TableColumn ids, Func<int, bool>? isTaken) =>
        ids.Factor.RequireLabels(row => isTaken?.Invoke(row) != false && HasValue(row));

    private int[][] Link(int[][] rows, string[] names, Func<int, bool>? isTaken)
    {
        id ??= Pairing.FindId(table, rows);
        if (id is null) return Pairing.InOrder(table, rows);

        RequireIds(id, isTaken);
        var advice = Aggregation.Advice(id, query.AreVariables ? null : NestedRoute(id, names));
        return query.KeepsIncomplete
            ? Pairing.LinkWithGaps(id, rows, names, advice)
            : Pairing.Link(id, rows, names, advice);
    }
}
