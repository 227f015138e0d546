using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Decides whether a table is wide or long, and refuses to guess where it could be either.</summary>
/// <param name="prefersWide">For correlations, whose tables often carry labels beside the measures.</param>
internal sealed class ShapeFinder(TableRequest request, bool linked, bool prefersWide)
{
    private readonly Table table = request.Table;
    private readonly Column? value = request.Table.Asked(request.Query, "value");
    private readonly Column? group = request.Table.Asked(request.Query, "group");
    private readonly Column? id = request.Table.Asked(request.Query, "id");

    private string WideParameters => request.Fields.ContainsKey("groups") ? "groups" : request.Fields.ContainsKey("y") ? "x and y" : "x";

    /// <param name="asked">The samples that the query names.</param>
    public ISampleTable Find((string Parameter, string Name)[] asked)
    {
        Column[] free =
            [.. table.Columns.Where(column => column != value && column != group && column != id && !column.IsIndex && !column.IsId)];
        Column[] measures = [.. free.Where(column => column.IsMeasure)];

        // A few numbers under no name, beside a table that is whole without them, are someone's side calculation.
        if (measures.Count(column => column.IsNamed) > 1)
            measures = Array.FindAll(measures, column => column.IsNamed || 2 * column.Filled > table.Rows);
        if (group is not null) return Long(group, measures);
        if (asked is [var first, ..])
        {
            if (value is null && asked.All(sample => table.Find(sample.Name) is not null)
                && !free.Any(column => NamesGroups(column) && Holds(column, asked)))
                return Wide(measures);
            Column[] holders = [.. free.Where(column => (NamesGroups(column) || column.HasLevels) && Holds(column, asked))];
            if (holders is []) holders = [.. UnlikelyGroupings().Where(column => Holds(column, asked))];
            if (holders.Length > 0) return Long(Choose(holders), measures);

            var (parameter, name) = asked.FirstOrDefault(sample => table.Find(sample.Name) is null, first);
            string levels = string.Concat(free.Where(IsGrouping).Take(2).Select(column =>
                $" {Quote(column.Name)} has the levels {Some(column.Factor.Levels)}."));
            throw new InputException(parameter, value is null
                ? $"No column or level is called {Quote(name)}. The columns are {Column.List(table.Columns)}.{levels}"
                : $"With value, this names a level, but no column has {Some(asked.Select(sample => sample.Name))}.{levels}");
        }

        Column[] groupings = prefersWide && value is null && measures.Length > 1 ? [] : [.. free.Where(IsGrouping)];
        if (groupings.Length == 0 && (value is not null || measures.Length == 1)) groupings = [.. UnlikelyGroupings()];
        if (groupings.Length == 0) return value is null ? Unlabelled(measures, free) : Wide([value]);

        Column[] values = [.. measures.Except(groupings)];
        if (values.Length < 2 || value is not null || values.Any(column => column.Is(Roles.Value())))
            return Long(Choose(groupings), values);
        throw new InputException("value", $"The table has numbers in {Column.List(values)} and labels in {Column.List(groupings)}. " +
            $"To split one column by its labels, give value and group; to take whole columns, name them with {WideParameters}.");
    }

    // "animal" may hold cat and dog, and merged cells leave a label only on each group's first row.
    private IEnumerable<Column> UnlikelyGroupings() => table.Columns.Where(column => column != value && column != id
        && (column.IsId
            ? column.HasLevels && !(column.IsNumeric && column.Is(Roles.Id()))
            : !column.IsNumeric && column.Variety > 1 && !column[0].IsEmpty && column.Filled < table.Rows));

    // Over numbers, "control group" and "treatment" name samples.
    private static bool NamesGroups(Column column) => column.IsNumeric
        ? (column.Is(Roles.Group()) || column.Is(Roles.Condition())) && column.Name.All(char.IsLetter) && column.HasLevels
        : column.Is(Roles.Group()) || column.Is(Roles.Condition()) || column.Is(Roles.PossibleGroup());

    private static bool IsGrouping(Column column) => NamesGroups(column) || (!column.IsNumeric && column.HasLevels);

    private static bool Holds(Column column, (string Parameter, string Name)[] asked) =>
        asked.All(sample => column.Factor.Find(sample.Name) != Factor.Missing);

    private static Column Choose(Column[] groupings) =>
        groupings is [var only] ? only
        : groupings.Where(column => column.Is(Roles.Group())).ToArray() is [var named] ? named
        : throw new InputException("group",
            $"{Column.List(groupings)} could each give the groups. Choose with group, such as group={Clip(groupings[0].Name)}.");

    private WideTable Unlabelled(Column[] measures, Column[] free)
    {
        // A named column without values was meant to have some, unless the table is whole without it.
        if (measures.Length < 2 && Array.Find(free, column => !column.HasValues) is { } empty)
        {
            throw new InputException($"column {Clip(empty.Name)}",
                "This column has no values. Fill it in, remove it, or name the columns to take.");
        }
        InputException.ThrowIf(measures.Length == 0, "body",
            $"No column holds measurements. The columns are {Column.List(table.Columns)}. " +
            "If that is not so, give delimiter or headerRow, or name the columns to take.");

        if (!prefersWide && measures is [var a, var b] && (IsCoding(a, b) ? a : IsCoding(b, a) ? b : null) is { } codes)
        {
            throw new InputException("group",
                $"{Quote(codes.Name)} holds only {Some(codes.Factor.Levels)}, so it could be a sample or the codes of groups. " +
                $"For codes give group={Clip(codes.Name)}; to take whole columns, name them with {WideParameters}.");
        }
        if (!prefersWide && measures is [{ Filled: > 7, CountsOff: true } counter, _, ..] && counter.Factor.Levels.Count == table.Rows)
        {
            table.Warnings.Assume(
                $"Took {Quote(counter.Name)} for a sample, though it counts the rows. If it is not one, name the columns to take.");
        }
        if (measures.Length == 1 && Array.Find(free, column => !column.IsNumeric) is { } words)
        {
            table.Warnings.Assume(
                $"Took {Quote(measures[0].Name)} for a single sample: {Quote(words.Name)} holds neither numbers nor repeated labels.");
        }
        if (measures.Length >= table.Rows && free is [{ IsNumeric: false, Index: 0, HasValues: true }, ..])
            table.Warnings.Assume("Took each column for a sample. If each row is one, transpose the table.");
        return Wide(measures);
    }

    // A few values, each repeated, beside a column with many more.
    private static bool IsCoding(Column codes, Column other) =>
        (codes.Is(Roles.Codes()) && codes.HasLevels) || HasFewValues(codes, other);

    private static bool HasFewValues(Column codes, Column other) =>
        codes.Filled >= other.Filled && codes.Variety is > 1 and <= 6 && (codes.IsWhole && !other.IsWhole && codes.Variety == 2
            ? codes.Filled > 3 && other.Variety > 2
            : 3 * codes.Variety <= codes.Filled && other.Variety > (codes.Variety == 2 ? 2 : 3) * codes.Variety);

    private WideTable Wide(Column[] measures) =>
        new(request, measures, linked ? id ?? Array.Find(table.Columns, column => column.Is(Roles.Id())) : null);

    private LongTable Long(Column groups, Column[] measures)
    {
        Column[] values = value is null ? [.. measures.Where(column => column != groups)] : [value];
        if (values.Length > 1 && values.Where(column => column.Is(Roles.Value())).ToArray() is [var named]) values = [named];
        InputException.ThrowIf(values.Length != 1, "value", values.Length == 0
            ? $"No column beside {Quote(groups.Name)} holds numbers. " +
                    $"The columns are {Column.List(table.Columns)}; name the one with the values."
            : $"{Column.List(values)} could each hold the values. " +
                    $"Choose with value, such as value={Clip(values.LastOrDefault()?.Name ?? "")}.");
        InputException.ThrowIf(values[0] == groups || id == groups || id == values[0], "group",
            "value, group and id must name different columns.");
        return new(request, values[0], groups, id);
    }
}
