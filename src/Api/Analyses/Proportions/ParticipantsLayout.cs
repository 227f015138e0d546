using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;
using static EstimationApi.Tables.YesOrNoRoles;

namespace EstimationApi.Analyses.Proportions;

/// <summary>Each participant's outcome: a column or a range for each group, or a long table.</summary>
/// <param name="factorial">Null unless a long table's groups are the cells of a factorial design.</param>
internal sealed class ParticipantsLayout(TableReading reading, bool paired, ComparisonChoice? factorial = null)
{
    private readonly EventCoding coding = new(reading);

    private RoleFinder Finder => field ??= new(reading.Table, Outcome, Arms, ColumnRole.Id);

    public ProportionInput[] Read()
    {
        reading.Numbers.Decoder = coding.Read;
        var groups = GroupsLayout.TakesCells(reading) ? AsValues(find: null) : FromColumns();
        reading.Source = reading.Source with { Event = coding.Event };
        return groups;
    }

    /// <summary>A factorial design with a row for each participant, and a column for each repeated outcome.</summary>
    public (ProportionInput[] Groups, string[] Factors) ReadWideCells(ComparisonRequest request)
    {
        reading.Numbers.Decoder = coding.Read;
        var (cells, factors) = FactorialLayout.ReadWide(reading, request);
        reading.Source = reading.Source with { Event = coding.Event };
        return (AsOutcomes(cells), factors);
    }

    private static bool HoldsMostly(TableColumn column, HashSet<string> outcomes)
    {
        if (column.IsId || column.IsFilter || column.Profile.Variety > MostSpellings) return false;
        if (column.LabelsUpTo(ColumnRole.MostLevels) is not { } factor) return false;
        return 2 * factor.Codes.Count(code => code != Factor.Missing && outcomes.Contains(factor.Levels[code])) > column.Filled;
    }

    private static bool NamesGroups(TableColumn column) =>
        !column.IsFilter && (column.Is(Roles.Group()) || column.Is(Roles.Condition()));

    private ProportionInput[] FromColumns()
    {
        var id = Finder[ColumnRole.Id];
        if (reading.Counts is null && Finder.Guess(ColumnRole.Count)[ColumnRole.Count] is { } named)
            reading.Counts = new(reading, named);
        var count = reading.Counts?.Column;

        if ((Finder[Outcome] ?? Finder[Arms]) is null && WideColumns() is { } columns) return Wide(columns, id);

        // With a single column of outcomes and nothing that could give groups, there is just one group.
        var outcome = Finder.Guess(Outcome, Arms with { ByContent = [] }).Require(Outcome with
        {
            Holds = "a yes-or-no outcome (or, for counts, give events and n)",
        });
        var group = Finder[Arms] is null && Finder.Candidates(Arms).Length == 0 ? null : Finder.RequireLabels(Arms);
        if (group is null) return Wide([outcome], id);

        var groups = count is null ? AsValues(query => new LongTable(query, outcome, group, id)) : Weighed(outcome, group, count);
        reading.Source = reading.Source with { Outcome = outcome.Name };
        reading.ValueLabel = LabelOf(outcome);
        return groups;
    }

    /// <summary>Null unless the table's groups are its columns.</summary>
    private TableColumn[]? WideColumns()
    {
        TableColumn[] columns = Finder.Free(MayHoldOutcomes);
        var table = reading.Table;
        string[] asked = reading.Query.List("groups", reading.Context.Settings, name => table.Find(name) is not null);
        if (asked.Length > 0) return asked.All(name => table.Find(name) is not null) ? columns : null;

        bool hasRoles = Finder.Free(column => NamesGroups(column) || column.Is(Roles.Outcome())).Length > 0;
        var outcomes = columns.SelectMany(OutcomesIn).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool areAlike = outcomes.Count <= 2 || outcomes.All(Events.IsPlain);
        if (hasRoles || !areAlike || columns.Length == 0) return null;

        // A stray value must be refused where it stands, and not drop its whole column.
        columns = Finder.Free(column => columns.Contains(column) || HoldsMostly(column, outcomes));
        if (columns.Length == 1 && Finder.Free(ColumnRole.HoldsLabels).Except(columns).Any()) return null;
        if (!paired && !reading.Query.Has("paired")) DoubtTwoColumns(columns);
        return columns;
    }

    private void DoubtTwoColumns(TableColumn[] columns)
    {
        if (columns is not [var first, var second] || first.Length != second.Length) return;
        if (first.Is(Roles.Control()) || second.Is(Roles.Control()) || reading.Table.Columns.Any(one => one.IsId)) return;
        reading.Doubts.Assume(
            $"Took {Quote(first.Name)} and {Quote(second.Name)} for two independent groups. If each row is one " +
            $"participant measured twice, give {Suggestion.Of("paired", "true")}; if the first column gives the groups, " +
            $"{Suggestion.Of("group", first.Key).And("outcome", second.Key)}; " +
            $"to keep it so, {Suggestion.Of("paired", "false")}.");
    }

    private string? LabelOf(TableColumn outcome)
    {
        string word = coding.Event!;
        bool hasOwnName = outcome.IsNamed && !outcome.Is(Roles.Outcome());
        if (!Events.IsPlain(word) && !Input.Numerals.IsNumber(word)) return $"Proportion {word}";
        return hasOwnName ? $"Proportion with {outcome.Name} = {word}" : null;
    }

    private ProportionInput[] AsValues(Func<SampleQuery, ISampleTable>? find) => AsOutcomes(
        factorial is null ? GroupsLayout.Read(reading, paired, shaped: find) : FactorialLayout.ReadLong(reading, factorial, find));

    private ProportionInput[] AsOutcomes(GroupInput[] groups)
    {
        if (coding.Event is { } word && !Events.IsPlain(word)) reading.ValueLabel = $"Proportion {word}";
        return Array.ConvertAll(groups, group =>
            new ProportionInput { Name = group.Name, Levels = group.Levels, Values = group.Values, Counts = group.Counts });
    }

    private ProportionInput[] Wide(TableColumn[] columns, TableColumn? id) => AsValues(query => new WideTable(query, columns, id));

    private ProportionInput[] Weighed(TableColumn outcome, Factor group, TableColumn count)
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

        var groups = TalliesLayout.Sum(reading, group, events, sizes, rowsEach: outcome.Factor.Levels.Count);
        reading.Source = new() { Layout = "long", Group = group.Name, Groups = Array.ConvertAll(groups, one => one.Name!) };
        return groups;
    }
}
