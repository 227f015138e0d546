using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Proportions;

/// <summary>Each participant's outcome: a column or a range for each group, or a long table.</summary>
internal sealed class ParticipantsLayout(TableReading reading, bool paired)
{
    // Of two outcomes, such as yes, Yes and YES.
    private const int MostSpellings = 8;

    private readonly EventCoding coding = new(reading);

    private RoleFinder Finder => field ??= new(reading.Table);

    public static bool MayHoldOutcomes(Column column)
    {
        if (!column.HasValues || column.IsId || column.IsIndex || column.IsFilter) return false;
        if (column.Profile.Variety > MostSpellings) return false;
        var outcomes = OutcomesIn(column);
        return outcomes.All(EventCoding.IsPlain) || (outcomes.Count <= 2 && column.Filled > outcomes.Count);
    }

    public ProportionInput[] Read()
    {
        reading.Numbers.Decoder = coding.Read;
        var groups = GroupsLayout.TakesCells(reading) ? AsValues(find: null) : FromColumns();
        reading.Source = reading.Source with { Event = coding.Event };
        return groups;
    }

    private static HashSet<string> OutcomesIn(Column column) =>
        new(column.Factor.Levels.Where(level => !Input.Numerals.IsMissing(level)).Select(EventCoding.Canonical),
            StringComparer.OrdinalIgnoreCase);

    private static bool HoldsOutcomeWords(Column column) =>
        OutcomesIn(column).Any(word => EventCoding.IsPlain(word) || Roles.OutcomeLevel().IsMatch(word));

    private static bool HoldsMostly(Column column, HashSet<string> outcomes)
    {
        if (column.IsId || column.IsFilter || column.Profile.Variety > MostSpellings) return false;
        var factor = column.Factor;
        return 2 * factor.Codes.Count(code => code != Factor.Missing && outcomes.Contains(factor.Levels[code])) > column.Filled;
    }

    private static bool NamesGroups(Column column) =>
        !column.IsFilter && (column.Is(Roles.Group()) || column.Is(Roles.Condition()));

    private static bool HoldsLabels(Column column) =>
        !column.IsNumeric && !column.IsId && !column.IsFilter && column.Profile.HasLevels;

    private ProportionInput[] FromColumns()
    {
        var outcome = Finder.Asked("outcome");
        var group = Finder.AskedCrossing("group");
        var id = Finder.Asked("id");
        if (reading.Counts is null && Finder.Only(column => column.IsNumeric && column.Is(Roles.Frequency())) is { } named)
            reading.Counts = new(reading, named);
        var count = reading.Counts?.Column;

        if (outcome is null && group is null && WideColumns() is { } columns) return Wide(columns, id);
        outcome ??= Finder.Called(Roles.Outcome());
        group ??= Finder.Only(NamesGroups)?.Factor ?? Finder.Called(Roles.PossibleGroup())?.Factor;
        outcome ??= Finder.Only(MayHoldOutcomes)
            ?? Finder.Only(column => MayHoldOutcomes(column) && HoldsOutcomeWords(column))
            ?? throw Unknown("outcome", Finder.Free(MayHoldOutcomes));
        group ??= FindGroup();
        if (group is null) return Wide([outcome], id);

        var groups = count is null ? AsValues(query => new LongTable(query, outcome, group, id)) : Weighed(outcome, group, count);
        reading.Source = reading.Source with { Outcome = outcome.Name };
        reading.ValueLabel = LabelOf(outcome);
        return groups;
    }

    /// <summary>Null unless the table's groups are its columns.</summary>
    private Column[]? WideColumns()
    {
        Column[] columns = Finder.Free(MayHoldOutcomes);
        var table = reading.Table;
        string[] asked = reading.Query.List("groups", reading.Context.Settings, name => table.Find(name) is not null);
        if (asked.Length > 0) return asked.All(name => table.Find(name) is not null) ? columns : null;

        bool hasRoles = Finder.Free(column => NamesGroups(column) || column.Is(Roles.Outcome())).Length > 0;
        var outcomes = columns.SelectMany(OutcomesIn).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool areAlike = outcomes.Count <= 2 || outcomes.All(EventCoding.IsPlain);
        if (hasRoles || !areAlike || columns.Length == 0) return null;

        // A stray value must be refused where it stands, and not drop its whole column.
        columns = Finder.Free(column => columns.Contains(column) || HoldsMostly(column, outcomes));
        if (columns.Length == 1 && Finder.Free(HoldsLabels).Except(columns).Any()) return null;
        if (!paired && !reading.Query.Has("paired")) DoubtTwoColumns(columns);
        return columns;
    }

    private void DoubtTwoColumns(Column[] columns)
    {
        if (columns is not [var first, var second] || first.Length != second.Length) return;
        if (first.Is(Roles.Control()) || second.Is(Roles.Control()) || reading.Table.Columns.Any(one => one.IsId)) return;
        reading.Doubts.Assume(
            $"Took {Quote(first.Name)} and {Quote(second.Name)} for two independent groups. If each row is one " +
            $"participant measured twice, give {Suggestion.Of("paired", "true")}; if the first column gives the groups, " +
            $"{Suggestion.Of("group", first.Key).And("outcome", second.Key)}; " +
            $"to keep it so, {Suggestion.Of("paired", "false")}.");
    }

    /// <summary>Null if nothing could give groups, so that there is just one.</summary>
    private Factor? FindGroup()
    {
        string[] asked = reading.Query.List("groups", reading.Context.Settings);
        bool MayGroup(Column column) => asked.Length > 0
            ? !column.IsId && asked.All(column.Factor.Has)
            : HoldsLabels(column) || MayHoldOutcomes(column) || (column.Is(Roles.Codes()) && !column.IsFilter);

        Column[] possible = Finder.Free(MayGroup);
        if (possible.Length > 1) throw Unknown("group", possible);
        return Finder.Only(MayGroup)?.Factor;
    }

    private InputException Unknown(string parameter, Column[] possible) => possible.Length == 0
        ? new InputException(parameter,
            $"No column holds a yes-or-no outcome. Name one with outcome, or counts with events and n. " +
            $"The columns are {Column.List(reading.Table.Columns)}.")
        : Doubts.Refusal(
            parameter, $"{Column.List(possible)} could each be the {parameter}. Choose with {Suggestion.Each(parameter, possible)}.");

    private string? LabelOf(Column outcome)
    {
        string word = coding.Event!;
        bool hasOwnName = outcome.IsNamed && !outcome.Is(Roles.Outcome());
        if (!EventCoding.IsPlain(word) && !Input.Numerals.IsNumber(word)) return $"Proportion {word}";
        return hasOwnName ? $"Proportion with {outcome.Name} = {word}" : null;
    }

    private ProportionInput[] AsValues(Func<SampleQuery, ISampleTable>? find)
    {
        var groups = GroupsLayout.Read(reading, paired, shaped: find);
        if (coding.Event is { } word && !EventCoding.IsPlain(word)) reading.ValueLabel = $"Proportion {word}";
        return Array.ConvertAll(groups, group =>
            new ProportionInput { Name = group.Name, Values = group.Values, Counts = group.Counts });
    }

    private ProportionInput[] Wide(Column[] columns, Column? id) => AsValues(query => new WideTable(query, columns, id));

    private ProportionInput[] Weighed(Column outcome, Factor group, Column count)
    {
        InputException.ThrowIf(paired, "paired",
            $"Pairs need a column for each of their outcomes: {Quote(count.Name)} does not say who changed.");
        double[] outcomes = coding.Read([outcome], isUsed: null)[0];
        double[] counts = reading.Numbers.ReadCounts([count])[0];
        group.RequireLabels(row => counts[row] > 0);

        double[] sizes = [.. counts.Zip(outcomes, (times, had) => double.IsNaN(had) ? 0 : times)];
        double[] events = [.. counts.Zip(outcomes, (times, had) => had == 1 ? times : 0)];
        long dropped = (long)(counts.Sum() - sizes.Sum());
        if (dropped > 0) reading.Doubts.Dropped($"Dropped {Prose.Count(dropped, "participant")} with no {Quote(outcome.Name)}.");

        var groups = TalliesLayout.Sum(reading, group, events, sizes);
        TalliesLayout.WarnIfPooled(reading, group, rowsEach: outcome.Factor.Levels.Count);
        reading.Source = new() { Layout = "long", Group = group.Name, Groups = Array.ConvertAll(groups, one => one.Name!) };
        return groups;
    }
}
