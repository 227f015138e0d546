using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>A row a value, with labels that give its group. Linked values share an id.</summary>
internal sealed class LongTable : LevelNames, ISampleTable
{
    private readonly SampleQuery query;
    private readonly TableReading reading;
    private readonly Table table;
    private readonly Column value;
    private readonly Factor group;
    private Column? id;

    public LongTable(SampleQuery query, Column value, Factor group, Column? id) : base(group)
    {
        this.query = query;
        this.value = value.Use();
        this.group = group.Use();
        this.id = id?.Use();
        reading = query.Reading;
        table = reading.Table;
        reading.Grouping = group;
        InputException.ThrowIf(group.Levels.Count == 0, $"column {Clip(group.Name)}",
            "This column has no values. Give each row's group in it.");

        Subcolumns.Judge(query, [value]);
        if (reading.Query["value"] is null) SidePanels.Warn(query, [.. group.Columns, value]);
        group.RequireLabels(HasValue, AdviceOnMergedLabels);
    }

    public TableSource Source => new() { Layout = "long", Value = value.Name, Group = group.Name, Id = id?.Name };

    public string[] NamesOf(string[] keys) => keys;

    public TableSample[] Read(string[] keys, bool linked)
    {
        group.WarnOfLookalikes();
        int[][] allRows = group.RowsOf([.. keys.Select(group.Find)]);
        reading.Context.CountValues(allRows.Sum(own => (long)own.Length));
        var isTaken = RowFilterOf(keys);
        double[] values = reading.ReadValues(value, isTaken);
        SummaryRows.WarnInGroups(value, values, allRows);

        int[][] rows = allRows;
        var aggregation = Aggregation.Asked(reading.Context);
        if (aggregation is not null)
        {
            id ??= Aggregation.FindId(table);
            RequireIds(id, isTaken);
            rows = [.. rows.Select(own => aggregation.Collapse(own, id.Factor, values))];
        }
        if (rows.Length > 1 && linked) rows = Link(rows, keys, isTaken);
        else if (rows.Length > 1) SuggestPairing(rows);

        if (aggregation is null)
            RepeatedUnits.Warn(table, query.KeepsIncomplete ? allRows : rows, units => AdviceOnUnits(units, keys));
        CountColumn.WarnIfAmong(table.Unused, Roles.Count());
        reading.Counts?.Read([value], isTaken);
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

    private DoubtText AdviceOnUnits(Column units, string[] keys)
    {
        if (keys.Length < 2 || query.AreVariables) return $"give {Aggregation.By(units)}";
        return $"send the table to {NestedRoute.For(query, value, group, units, keys)} or give {Aggregation.By(units)}";
    }

    private bool HasValue(int row) => !reading.Context.Rules.IsMissing(value[row].Text);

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

    private void RequireIds(Column ids, Func<int, bool>? isTaken) =>
        ids.Factor.RequireLabels(row => isTaken?.Invoke(row) != false && HasValue(row));

    private void SuggestPairing(int[][] rows)
    {
        var possible = table.Columns.Where(column => column == id || (column.IsId && !column.IsUsed));
        if (possible.FirstOrDefault(column => Pairing.Links(column, rows)) is { } ids) Pairing.Suggest(ids);
    }

    private int[][] Link(int[][] rows, string[] names, Func<int, bool>? isTaken)
    {
        id ??= Pairing.FindId(table, rows);
        if (id is null) return Pairing.InOrder(table, rows);

        RequireIds(id, isTaken);
        var advice = AdviceOnUnits(id, names);
        return query.KeepsIncomplete
            ? Pairing.LinkWithGaps(id, rows, names, advice)
            : Pairing.Link(id, rows, names, advice);
    }
}
