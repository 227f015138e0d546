using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Decides whether a table is wide or long, and refuses to guess where it could be either.</summary>
internal sealed class ShapeFinder
{
    private const int MostLevelListings = 2;

    // An experiment seldom has more arms than this, and a sample seldom has so few values.
    private const int MostArms = 4;

    private readonly SampleQuery query;
    private readonly Table table;
    private readonly RoleFinder roles;
    private readonly TableColumn? value;
    private readonly TableColumn? id;
    private readonly Factor? group;

    // Those that the query gives no role, and that do not just number or name the rows.
    private readonly TableColumn[] free;
    private readonly TableColumn[] measures;

    public ShapeFinder(SampleQuery query)
    {
        this.query = query;
        table = query.Reading.Table;
        roles = new(table, ColumnRole.Value, ColumnRole.Id, ColumnRole.Group);
        value = roles[ColumnRole.Value];
        id = roles[ColumnRole.Id];
        group = roles.LabelsOf(ColumnRole.Group);

        var counts = query.Reading.Counts?.Column;
        free = Array.FindAll(table.Columns, column =>
            column != counts && column is { IsUsed: false, IsIgnored: false, IsIndex: false, IsId: false });
        measures = Array.FindAll(free, column => column.IsMeasure && !column.IsFixedByFilter);
        if (measures.Length == 0)
            measures = Array.FindAll(free, column => column.Profile.Notation == Notation.Boolean && !NamesGroups(column));

        // A few numbers under no name, beside a table that is whole without them, are a side calculation.
        if (measures.Count(column => column.IsNamed) > 1)
            measures = Array.FindAll(measures, column => column.IsNamed || 2 * column.Filled > table.Rows);
    }

    public ISampleTable Find()
    {
        if (group is not null) return Long(group, measures);
        return query.IsGuess ? Guess() : HoldingAsked();
    }

    // Over numbers, "control group" and "treatment" name samples.
    private static bool NamesGroups(TableColumn column)
    {
        if (column.IsFixedByFilter) return false;
        bool isSoCalled = column.Is(Roles.Group()) || column.Is(Roles.Condition());
        return column.IsNumeric
            ? isSoCalled && column.Name.All(char.IsLetter) && column.Profile.HasLevels
            : isSoCalled || column.Is(Roles.PossibleGroup());
    }

    private static bool IsGrouping(TableColumn column) =>
        NamesGroups(column) || (!column.IsNumeric && column.Profile.HasLevels);

    private static TableColumn[] WithoutUnits(TableColumn[] columns) =>
        columns.All(ColumnRole.HoldsUnits) ? columns : Array.FindAll(columns, column => !ColumnRole.HoldsUnits(column));

    // Samples are numbered 1, 2, 3 or 101, 102, 103, whatever their column is called.
    private static bool NumbersSamples(TableColumn column) => column.Profile.AscendsByOne;

    // Measurements vary more than codes do.
    private static IEnumerable<TableColumn> LikeliestFirst(TableColumn[] values) =>
        values.OrderBy(NumbersSamples).ThenByDescending(column => column.Profile.Variety);

    private Factor Choose(TableColumn[] groupings) => roles.Choose(ColumnRole.Group, groupings).Factor;

    private bool HoldsAsked(TableColumn column) =>
        column.LabelsUpTo(ColumnRole.MostLevels) is { } labels && query.Asked.All(sample => labels.Has(sample.Name));

    private ISampleTable HoldingAsked()
    {
        bool areColumns = value is null && query.Asked.All(sample => table.Find(sample.Name) is not null);
        if (areColumns && !free.Any(column => NamesGroups(column) && HoldsAsked(column))) return Wide(measures);

        TableColumn[] holders = Array.FindAll(free, column =>
            (NamesGroups(column) || column.Profile.HasLevels) && HoldsAsked(column));
        if (holders.Length == 0) holders = [.. UnlikelyGroupings().Where(HoldsAsked)];
        if (holders.Length > 0) return Long(Choose(holders), measures);

        var unknown = query.Asked.FirstOrDefault(sample => table.Find(sample.Name) is null, query.Asked[0]);
        string levels = string.Concat(free.Where(IsGrouping).Take(MostLevelListings).Select(column =>
            $" {Quote(column.Name)} has the levels {Some(column.Factor.Levels)}."));
        string cause = value is null
            ? $"No column or level is called {Quote(unknown.Name)}. The columns are {TableColumn.List(table.Columns)}."
            : $"With value, this names a level, but no column has {Some(query.Asked.Select(one => one.Name))}.";
        throw new InputException(unknown.Parameter, cause + levels);
    }

    private ISampleTable Guess()
    {
        if (value is null && !query.AreVariables) RefuseRates();

        // The tables of correlations often carry labels beside the measures.
        bool isPlainlyWide = query.AreVariables && value is null && measures.Length > 1;
        bool MayGroup(TableColumn column) => IsGrouping(column) && (column.IsNumeric || !measures.Contains(column));

        TableColumn[] groupings = isPlainlyWide ? [] : WithoutUnits(Array.FindAll(free, MayGroup));
        if (groupings.Length == 0 && (value is not null || measures.Length == 1))
            groupings = [.. UnlikelyGroupings()];
        if (groupings.Length == 0) return value is null ? Unlabelled() : Wide([value]);

        TableColumn[] values = WithoutUnits([.. measures.Except(groupings)]);
        bool hasOneOutcome = values.Length < 2 || values.Count(ColumnRole.Value.IsLikely!) == 1;
        if (hasOneOutcome || value is not null || values.Any(column => column.Is(Roles.Value())))
            return Long(Choose(groupings), values);

        Subcolumns.Judge(query, values);
        if (RowGroups.CountOff([.. values.Take(2)])) SummaryColumns.RefuseMeansAndSpreads(query, values);
        throw Doubts.Refusal(
            "value",
            $"The table has numbers in {TableColumn.List(values)} and labels in {TableColumn.List(groupings)}. " +
            $"{PlausibleReadings(values, groupings[0])}");
    }

    // No reading is offered that has sample numbers for values, or a single cell for each group.
    private DoubtText PlausibleReadings(TableColumn[] numbers, TableColumn labels)
    {
        TableColumn[] values = numbers.All(NumbersSamples) ? numbers : Array.FindAll(numbers, column => !NumbersSamples(column));
        var splitting = Suggestion.Of("value", LikeliestFirst(values).First().Key).And("group", labels.Key);
        if (values.Length == 1) return $"To split {Quote(values[0].Name)} by its labels, give {splitting}.";
        if (labels.Profile.IsDistinct)
        {
            return $"If each row is a group, give {Suggestion.Of("transpose", "true")}; " +
                $"to take whole columns, name them with {query.Parameters}, such as {query.Taking(values)}.";
        }
        return $"To split one column by its labels, give value and group, such as {splitting}; " +
            $"to take whole columns, name them with {query.Parameters}, such as {query.Taking(values)}.";
    }

    // A row for each group, with its size and a count of events, such as visitors and conversions.
    private void RefuseRates()
    {
        static bool IsSize(TableColumn column) => column.Is(Roles.Size()) || column.Is(Roles.PossibleSize());

        if (measures.Length != 2 || measures.Count(IsSize) != 1 || !measures.All(column => column.Profile.HoldsCounts)) return;
        var (sizes, events) = (measures.First(IsSize), measures.First(column => !IsSize(column)));
        var labels = Array.Find(table.Columns, column => !column.IsNumeric && column.HasValues && column.Profile.IsDistinct);
        bool namesRates = events.Is(Roles.EventCounts()) || (table.Rows <= MostArms && !events.Is(Roles.Control()));
        if (labels is null || !namesRates) return;

        var rates = Suggestion.Of("group", labels.Key).And("events", events.Key).And("n", sizes.Key);
        throw Doubts.Refusal(
            "value",
            $"{Quote(events.Name)} may count the events among {Quote(sizes.Name)}, in {TableColumn.AreaOf(measures)}. " +
            $"To compare their rates, send the table to {rates.At("proportions", query.Reading.Query)}. " +
            $"If the two columns are samples, give {query.Taking(measures)}.");
    }

    // "animal" may hold cat and dog, and merged cells leave a label only on each group's first row.
    private IEnumerable<TableColumn> UnlikelyGroupings()
    {
        bool MayGroup(TableColumn column) => column.IsId
            ? column.Profile.HasLevels && !(column.IsNumeric && column.Is(Roles.Id()))
            : LabelRun.AreMerged(column);

        return table.Unused.Where(MayGroup);
    }

    private WideTable Unlabelled()
    {
        // A named column without values was meant to have some, unless the table is whole without it.
        if (measures.Length < 2 && Array.Find(free, column => !column.HasValues) is { } empty)
        {
            throw new InputException($"column {Clip(empty.Name)}",
                "This column has no values. Fill it in, remove it, or name the columns to take.");
        }
        InputException.ThrowIf(measures.Length == 0, "body",
            $"No column holds measurements. The columns are {TableColumn.List(table.Columns)}. " +
            "If that is not so, give delimiter, headerRow or range, or name the columns to take; " +
            "words on a scale need levels.");

        if (measures.Length == 1 && Array.Find(free, column => !column.IsNumeric && !column.IsFilter) is { } words)
        {
            table.Doubts.Assume(
                $"Took {Quote(measures[0].Name)} for a single sample: {Quote(words.Name)}, {words.Area}, " +
                $"holds neither numbers nor repeated labels. If that is right, give {query.Taking(measures)}.");
        }
        return Wide(measures);
    }

    private WideTable Wide(TableColumn[] offered) => new(query, offered, id);

    private LongTable Long(Factor groups, TableColumn[] possible)
    {
        if (value is not null) return new(query, value, groups, id);
        TableColumn[] values = WithoutUnits([.. possible.Except(groups.Columns)]);
        InputException.ThrowIf(values.Length == 0, "value",
            $"No column beside {Quote(groups.Name)} holds numbers. The columns are " +
            $"{TableColumn.List(table.Columns)}; name the one with the values. Words on a scale need levels.");

        if (values.Length > 1 && !values.Any(column => column.Is(Roles.Value()))) Subcolumns.Judge(query, values);
        return new(query, roles.Choose(ColumnRole.Value, [.. LikeliestFirst(values)]), groups, id);
    }
}
