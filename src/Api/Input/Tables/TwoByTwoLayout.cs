using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Four counts as they are printed, or a row a subject, or a row for each outcome and group with its count.</summary>
internal sealed class TwoByTwoLayout : Layout
{
    // A table this short may well be counts split by site or year.
    private const int FewRows = 48;

    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        new("outcome", "The column that gives each row's outcome."),
        new("group",
            "The column that gives each row's group. In a table of counts, this says that its rows, not its columns, are the groups."),
        new("value", "The column that says how many subjects each row stands for."),
    ];

    public override TableSource Fill(TableRequest request)
    {
        var (table, query) = (request.Table, request.Query);
        var (outcome, group, count) = (table.Asked(query, "outcome"), table.Asked(query, "group"), table.Asked(query, "value"));
        InputException.ThrowIf(outcome is not null && outcome == group, "group", "outcome and group must name different columns.");
        return table.Rows == 2 && count is null && (outcome is null || group is null)
            ? FromCounts(request, outcome, group)
            : FromObservations(request, outcome, group, count);
    }

    private static TableSource FromCounts(TableRequest request, Column? outcome, Column? group)
    {
        var table = request.Table;
        Column[] columns = [.. table.Columns.Where(column => column.HasValues && !column.Is(Roles.Total()))];
        var labels = outcome ?? group
            ?? (columns is [var first, _, _] && (!first.IsNumeric || first.IsIndex || Roles.NamesLabels(first.Name)) ? first : null);
        Column[] counts = [.. columns.Where(column => column != labels)];
        if (counts.Length > 2) counts = Array.FindAll(counts, column => column.IsNumeric);
        labels ??= columns.Except(counts).FirstOrDefault();
        InputException.ThrowIf(counts.Length != 2, "body",
            $"A 2×2 table has two columns of counts, but here there are {counts.Length}. " +
            $"If one of {Column.List(columns)} labels the rows, name it with outcome.");

        double[][] byColumn = [.. counts.Select(column => Counts(request, column))];
        string[]? across = counts.All(column => column.IsNamed) ? [.. counts.Select(column => column.Name)] : null;
        string[]? down = labels?.Use().Factor.Levels is [_, _] levels ? [.. levels] : null;
        RefuseSizes(across);
        RefuseSizes(down);
        if (group is null && labels is not null && outcome is null && RowsLookLikeGroups(labels, across, down))
        {
            table.Warnings.Assume("Took the columns for the groups and the first row for the event. " +
                $"If the rows are the groups, give group={Clip(labels.Name)}.");
        }
        request.Set("table", group is null ? [[byColumn[0][0], byColumn[1][0]], [byColumn[0][1], byColumn[1][1]]] : byColumn);
        request.Label("rowNames", group is null ? down : across);
        request.Label("columnNames", group is null ? across : down);
        return group is null
            ? new() { Layout = "counts", Outcome = labels?.Name, Groups = [.. counts.Select(column => column.Name)] }
            : new() { Layout = "counts", Group = group.Name, Groups = down };
    }

    // "12 of 50" is often laid out as events and n. Beside "y", an "n" is only a no.
    private static void RefuseSizes(string[]? names)
    {
        if (names is null || names.Any(name => Labels.Same("y", name))) return;
        if (Array.Find(names, name => Roles.Size().IsMatch(name) || Roles.Total().IsMatch(name)) is not { } size) return;
        throw new InputException("body",
            $"{Quote(size)} seems to hold the groups' sizes, but a 2×2 table needs the counts with and without the event. " +
            "Subtract the events from it, and rename it.");
    }

    private static bool RowsLookLikeGroups(Column labels, string[]? across, string[]? down) =>
        labels.Is(Roles.Group()) || labels.Is(Roles.PossibleGroup())
        || (across?.Any(Roles.OutcomeLevel().IsMatch) == true && down?.Any(Roles.OutcomeLevel().IsMatch) != true);

    private static TableSource FromObservations(TableRequest request, Column? outcome, Column? group, Column? count)
    {
        var table = request.Table;
        count ??= Array.Find(table.Columns, column => column != outcome && column != group && column.IsNumeric && column.Is(Roles.Count()));
        (outcome, group) = FindRoles(table, outcome, group, count);
        InputException.ThrowIfAny(
            new[] { outcome, group }.Where(column => column.Use().Factor.Levels.Count != 2).Select(column => new InputError(
                $"column {Clip(column.Name)}",
                $"Needs exactly two levels, but has {column.Factor.Levels.Count}: {Some(column.Factor.Levels)}.")));
        if (count is null && table.Rows <= 4 && Array.Find(table.Columns, column => !column.IsUsed && column.IsMeasure) is { } numbers)
            count = numbers;
        if (count is null && table.Rows <= FewRows && Array.Find(table.Columns, IsPossibleCount) is { } unused)
            table.Warnings.Assume($"Took each row for one subject. If {Quote(unused.Name)} counts subjects, name it with value.");

        double[]? counts = count is null ? null : Counts(request, count);
        request.Count((long)Math.Min(int.MaxValue, 2 * (counts?.Sum() ?? table.Rows)));
        var rows = new Dictionary<(string?, string?), string?[]>();
        request.Set("observations", Enumerable.Range(0, table.Rows).SelectMany(row =>
        {
            var key = (outcome.Factor[row], group.Factor[row]);
            return Enumerable.Repeat(rows.GetValueOrDefault(key) ?? (rows[key] = [key.Item1, key.Item2]), (int)(counts?[row] ?? 1));
        }).ToArray());
        request.Label("valueLabel", outcome);
        request.Label("groupLabel", group);
        return new() { Layout = "observations", Outcome = outcome.Name, Group = group.Name, Value = count?.Name };
    }

    private static bool IsPossibleCount(Column column) => column is { IsUsed: false, IsMeasure: true, IsWhole: true };

    private static (Column Outcome, Column Group) FindRoles(Table table, Column? outcome, Column? group, Column? count)
    {
        Column[] Free() =>
            [.. table.Columns.Where(column => column != outcome && column != group && column != count && !column.IsIndex && !column.IsId)];
        Column[] Binary() => Array.FindAll(Free(), column => column.Factor.Levels.Count == 2);
        Column? Only(Predicate<Column> fits) => Array.FindAll(Free(), fits) is [var only] ? only : null;

        outcome ??= Only(column => column.Is(Roles.Outcome()));
        group ??= Only(column => column.Is(Roles.Group()) || column.Is(Roles.PossibleGroup()));
        if (outcome is null && group is null && Binary() is [var first, var second])
        {
            table.Warnings.Assume(
                $"Took {Quote(first.Name)} for the outcome and {Quote(second.Name)} for the group. To swap them, give outcome and group.");
            return (first, second);
        }
        var other = Binary() is [var binary] ? binary : Free() is [var last] ? last : null;
        if ((outcome ?? group) is not null && (outcome ?? other) is { } foundOutcome && (group ?? other) is { } foundGroup)
            return (foundOutcome, foundGroup);
        throw new InputException(outcome is null ? "outcome" : "group",
            $"The table has {Prose.Count(table.Rows, "row")} and the columns {Column.List(table.Columns)}. " +
            "Send two rows of two counts, or one row a subject and name its columns with outcome and group.");
    }

    private static double[] Counts(TableRequest request, Column column)
    {
        double[] counts = request.Numbers.Read(column);
        InputException.ThrowIfAny(counts.Index().Where(count => !double.IsInteger(count.Item) || count.Item < 0).Take(5).Select(count =>
            new InputError(column.Place(count.Index),
                $"Expected a count, a whole number from 0 up, but found {Quote(column[count.Index].ToString())}.")));
        return counts;
    }
}
