using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>A row a value, with a column that gives its group. Linked values share an id.</summary>
internal sealed class LongTable(TableRequest request, Column value, Column group, Column? id) : ISampleTable
{
    private readonly Table table = request.Table;

    public string[] Offered { get; } = group.Use().Factor.Levels is [_, ..] levels
        ? [.. levels]
        : throw new InputException($"column {Clip(group.Name)}", "This column has no values. Give each row's group in it.");

    public TableSource Source => new() { Layout = "long", Value = value.Name, Group = group.Name, Id = id?.Name };

    public string Resolve(string name, string parameter) =>
        group.Factor.Find(name) is not Factor.Missing and var level
            ? Offered[level]
            : throw new InputException(parameter, $"{Quote(group.Name)} has no level {Quote(name)}. Its levels are {Some(Offered)}.");

    public double[][] Read(string[] names, bool linked)
    {
        var groups = group.Factor;
        groups.RequireLabels(row => !Numerals.IsMissing(value[row]));
        groups.WarnOfLookalikes();
        request.Label("valueLabel", value);
        request.Label("groupLabel", group);

        var rowsOf = names.Distinct().ToDictionary(name => groups.Levels.IndexOf(name), _ => new List<int>());
        for (int row = 0; row < table.Rows; row++) rowsOf.GetValueOrDefault(groups.Codes[row])?.Add(row);
        List<int>[] rows = [.. names.Select(name => rowsOf[groups.Levels.IndexOf(name)])];
        request.Count(rows.Sum(sample => (long)sample.Count));

        double[] values = request.Numbers.Read(value, row => rowsOf.ContainsKey(groups.Codes[row]));
        if (rows.Length > 1) rows = linked ? Link(rows, names) : Unlinked(rows);
        if (!linked) WarnOfRepeats(rows);
        if (Array.Find(table.Columns, column => column is { IsUsed: false, IsNumeric: true } && column.Is(Roles.Count())) is { } counts)
            table.Warnings.Assume($"Took each row for one value. If {Quote(counts.Name)} says how often it occurs, repeat the rows.");
        return [.. rows.Select(sample => sample.Select(row => values[row]).ToArray())];
    }

    private List<int>[] Unlinked(List<int>[] rows)
    {
        if (Array.Find(table.Columns, column => column.IsId && Links(column, rows)) is { } ids) request.SuggestPairing(ids);
        return rows;
    }

    private void WarnOfRepeats(List<int>[] rows)
    {
        bool Repeats(Column ids) => rows.Any(sample =>
            sample.Select(row => ids.Factor.Codes[row]).Where(code => code != Factor.Missing).CountBy(code => code).Any(id => id.Value > 1));

        if (Array.Find(table.Columns, column => column != group && column.Is(Roles.Id()) && Repeats(column)) is not { } repeated) return;
        table.Warnings.Assume(
            $"Took every row as independent, though ids in {Quote(repeated.Name)} repeat within a group. " +
            "Repeated values make the interval too narrow: send one for each participant, such as their mean.");
    }

    private List<int>[] Link(List<int>[] rows, string[] names)
    {
        id ??= FindId(rows);
        if (id is null)
        {
            InputException.ThrowIf(rows.Any(sample => sample.Count != rows[0].Count), "id",
                "The groups differ in size, and no column says which rows are the same participant. Add one, and name it with id.");
            table.Warnings.Assume("The table has no id column, so values were paired by their order within each group.");
            return rows;
        }

        var ids = id.Use().Factor;
        var used = rows.Select(sample => group.Factor.Codes[sample[0]]).ToHashSet();
        ids.RequireLabels(row => used.Contains(group.Factor.Codes[row]) && !Numerals.IsMissing(value[row]));
        Dictionary<int, int>[] rowOf = [.. rows.Select(sample => RowsById(id, sample))];
        int[] matched = [.. rows[0].Select(row => ids.Codes[row]).Where(code => rowOf.All(sample => sample.ContainsKey(code)))];
        InputException.ThrowIf(matched.Length == 0, "id",
            $"No id in {Quote(id.Name)} occurs in each of {Some(names)}. Name the column that links them with id.");

        string[] unmatched = [.. rowOf.SelectMany(sample => sample.Keys).Except(matched).Order().Select(code => ids.Levels[code])];
        if (unmatched.Length > 0)
            table.Warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(unmatched.Length, "id")} without a match in each of {Some(names)}: {Some(unmatched)}.");
        return [.. rowOf.Select(sample => matched.Select(code => sample[code]).ToList())];
    }

    // By its name or, failing that, because it does link the groups.
    private Column? FindId(List<int>[] rows)
    {
        Column[] others = [.. table.Columns.Where(column => column != value && column != group && column.HasValues && !column.IsIndex)];
        Column[] named = Array.FindAll(others, column => column.IsId);
        if (named is [var only]) return only;

        Column[] linking = Array.FindAll(named is [] ? others : named, column => Links(column, rows));
        if (linking is [var link]) return link;
        Column[] possible = linking is [] ? others : linking;
        InputException.ThrowIf(possible.Length > 0, "id",
            $"Say which column links one participant's rows, with id: the table has {Column.List(possible)}. " +
            "To pair by row order, remove the other columns.");
        return null;
    }

    // No repeats within a group, and most of the first group's ids in the second.
    private static bool Links(Column column, List<int>[] rows)
    {
        int[] codes = column.Factor.Codes;
        return 2 * rows[0].Select(row => codes[row]).Intersect(rows[1].Select(row => codes[row])).Count() > rows[0].Count
            && rows.All(sample => sample.DistinctBy(row => codes[row]).Count() == sample.Count);
    }

    private Dictionary<int, int> RowsById(Column ids, List<int> rows)
    {
        var rowOf = new Dictionary<int, int>();
        foreach (int row in rows)
        {
            int code = ids.Factor.Codes[row];
            if (code == Factor.Missing || rowOf.TryAdd(code, row)) continue;
            throw new InputException(ids.Place(row),
                $"The id {Quote(ids.Factor[row]!)} is repeated within {Quote(group.Factor[row]!)}: " +
                $"it is also on row {table.NumberOf(rowOf[code])}. Paired data need one value for each id in each group.");
        }
        return rowOf;
    }
}
