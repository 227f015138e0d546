using System.Text.RegularExpressions;
using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Proportions;

/// <summary>A row a group, with how many had the event and how many there are.</summary>
internal sealed partial class TalliesLayout(TableReading reading)
{
    private static readonly string[] Naming = ["events", "n", "nonEvents"];

    private readonly RoleFinder roles = new(reading.Table);

    /// <summary>Whether the query says so, or two columns hold counts that cannot be outcomes.</summary>
    public static bool Fits(TableReading reading)
    {
        var query = reading.Query;
        if (Naming.Any(parameter => query[parameter] is not null)) return true;
        if (query["outcome"] is not null || query["event"] is not null || query["count"] is not null) return false;
        if (GroupsLayout.TakesCells(reading)) return false;

        Column[] counts = Array.FindAll(reading.Table.Columns, HoldsCounts);
        bool hasOwnRows = reading.Table.Columns.Any(column => NamesRows(column) && column.Profile.IsDistinct);
        bool hasOutcomes = reading.Table.Columns.Any(ParticipantsLayout.MayHoldOutcomes);
        bool hasSizes = counts.Any(IsSize) && (hasOwnRows || counts.Count(ExceedsOne) > 1);
        return counts.Length > 1 && (hasSizes || (!hasOutcomes && counts.Any(ExceedsOne)));
    }

    /// <summary>Adds up the rows of each group that was asked for.</summary>
    public static ProportionInput[] Sum(TableReading reading, Factor group, double[] events, double[] sizes)
    {
        ProportionInput Added(int level, int[] rows) =>
            Tally(group.Levels[level], rows.Sum(row => events[row]), rows.Sum(row => sizes[row]));

        reading.Query.Refuse("Applies to a row a participant, not to counts.", "id", "groupNames");
        group.WarnOfLookalikes();
        reading.Grouping = group;
        int[] levels = reading.LevelsAsked(group);
        return [.. levels.Zip(group.RowsOf(levels), Added)];
    }

    /// <summary>Adding up strata can reverse an effect that each of them shows.</summary>
    /// <param name="rowsEach">How many rows a group has when nothing is added up.</param>
    public static void WarnIfPooled(TableReading reading, Factor group, int rowsEach)
    {
        if (group.Codes.Count(code => code != Factor.Missing) <= rowsEach * group.Levels.Count) return;
        Column[] strata = [.. reading.Table.Unused.Where(NamesRows)];
        var apart = strata.Select(column => Suggestion.Of("group", $"{group.Key},{column.Key}"));
        var advice = strata.Length > 0 ? DoubtText.Of($" To keep them apart, give {apart}.") : null;
        reading.Doubts.Assume($"Added up the rows that share a label in {Quote(group.Name)}, {group.Columns[0].Area}.{advice}");
    }

    public ProportionInput[] Read(bool paired)
    {
        reading.Query.Refuse("Applies to a table of outcomes, not to one of events and n.", "outcome", "event", "count");
        InputException.ThrowIf(paired, "paired", "Pairs need each participant's outcomes: totals do not say who changed.");
        var group = roles.AskedCrossing("group");
        var (events, rest, isSize) = FindCounts();
        group ??= FindGroup();

        double[][] counts = reading.Numbers.ReadCounts([events, rest], row => group is null || group[row] is not null);
        group?.RequireLabels(row => !double.IsNaN(counts[0][row]));
        double[] sizes = isSize ? counts[1] : [.. counts[0].Zip(counts[1], (had, others) => had + others)];
        RefuseExcess(events, rest, counts[0], sizes);
        var groups = group is null ? [Tally("all", counts[0][0], sizes[0])] : Sum(reading, group, counts[0], sizes);
        if (group is not null) WarnIfPooled(reading, group, rowsEach: 1);

        reading.ValueLabel = events.IsNamed && !events.Is(Roles.Outcome()) ? $"Proportion {events.Name}" : null;
        reading.Source = new()
        {
            Layout = "counts",
            Group = group?.Name,
            Groups = Array.ConvertAll(groups, one => one.Name!),
            Events = events.Name,
            N = isSize ? rest.Name : null,
            NonEvents = isSize ? null : rest.Name,
        };
        return groups;
    }

    private static ProportionInput Tally(string name, double events, double n)
    {
        InputException.ThrowIf(n is 0 or > Proportion.LargestCount, $"group {Clip(name)}",
            $"A group has from 1 to {Proportion.LargestCount:N0} members, but this one has {n:N0}.");
        return new() { Name = name, Events = (long)events, N = (long)n };
    }

    private static bool HoldsCounts(Column column) =>
        column.IsMeasure && !column.IsFilter && (column.Profile.IsWhole || column.Factor.Levels.All(Count().IsMatch));

    /// <summary>12.0 or 1,200.</summary>
    [GeneratedRegex(@"^([0-9]+([.,]0+)?|[1-9][0-9]{0,2}([\s,.'][0-9]{3})+)$")]
    private static partial Regex Count();

    private static bool ExceedsOne(Column column) => !column.Factor.Levels.All(EventCoding.IsPlain);

    private static bool NamesRows(Column column) => !column.IsNumeric && column.HasValues && !column.IsFilter;

    private static bool IsSize(Column column) =>
        column.Is(Roles.Size()) || column.Is(Roles.Total()) || column.Is(Roles.PossibleSize());

    private static void RefuseExcess(Column events, Column rest, double[] had, double[] sizes)
    {
        var bad = new BadCells();
        for (int row = 0; row < had.Length && !bad.IsFull; row++)
        {
            if (had[row] > sizes[row])
                bad.Add(events, row, $"There cannot be more events than {Quote(rest.Name)}, which counts everyone.");
        }
        bad.ThrowIfAny();
    }

    private (Column Events, Column Beside, bool IsSize) FindCounts()
    {
        var events = roles.Asked("events");
        var size = roles.Asked("n");
        var others = roles.Asked("nonEvents");
        InputException.ThrowIf(size is not null && others is not null, "nonEvents", "Give n or nonEvents, not both.");

        bool MayCount(Column column) => HoldsCounts(column) && !column.Is(Roles.Group()) && !column.Is(Roles.Codes());
        bool IsAbsence(Column column) => MayCount(column) && column.Is(Roles.NoEvent());

        // Beside "y", an "n" is only a no.
        bool hasYes = reading.Table.Columns.Any(column => Labels.Same("y", column.Name));
        if (others is null && !hasYes)
        {
            size ??= roles.Only(column => MayCount(column) && (column.Is(Roles.Size()) || column.Is(Roles.Total())))
                ?? roles.Only(column => MayCount(column) && IsSize(column));
        }
        if (size is null) others ??= roles.Only(IsAbsence);
        var rest = size ?? others ?? throw NoSizes(events, roles.Free(MayCount));

        events ??= roles.Only(column => MayCount(column) && !IsAbsence(column)) ?? throw NoEvents(roles.Free(MayCount));
        return (events, rest, IsSize: size is not null);
    }

    private InputException NoSizes(Column? events, Column[] free)
    {
        Column[] both = events is null ? free : [events, .. free];
        if (both is not [var first, var second, ..]) return roles.Unknown("n", "the groups' sizes");
        var counted = Suggestion.Of("events", first.Key);
        return Doubts.Refusal(
            "n",
            $"Say what {Quote(second.Name)} counts beside {Quote(first.Name)}. For those without the event, give " +
            $"{counted.And("nonEvents", second.Key)}; for everyone, {counted.And("n", second.Key)}. " +
            $"If the columns are the groups, give {Suggestion.Of("transpose", "true")}.");
    }

    private InputException NoEvents(Column[] free) => free.Length == 0
        ? roles.Unknown("events", "the counts of events")
        : Doubts.Refusal("events", $"Say which column counts the events: {Suggestion.Each("events", free)}.");

    /// <summary>Null for a single row without a name.</summary>
    private Factor? FindGroup()
    {
        var column = roles.Called(Roles.Group()) ?? roles.Only(NamesRows) ?? roles.Only(column => !column.IsFilter);
        if (column is null && reading.Table.Rows != 1) throw roles.Unknown("group", "the groups' names");
        return column?.Factor;
    }
}
