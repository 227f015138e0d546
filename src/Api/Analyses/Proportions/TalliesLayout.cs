using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Proportions;

/// <summary>A row a group, with how many had the event and how many there are.</summary>
internal sealed class TalliesLayout(TableReading reading)
{
    private static readonly string[] Naming = ["events", "n", "nonEvents"];

    private static readonly ColumnRole Group =
        ColumnRole.Group.Or(NamesRows).Or(column => NamesRows(column) && column.Profile.IsDistinct);

    private static readonly ColumnRole Size = new("n", "the groups' sizes")
    {
        ByName = [column => MayCount(column) && IsPlainlySize(column), column => MayCount(column) && IsSize(column)],
    };

    private static readonly ColumnRole NonEvents =
        new("nonEvents", "the counts without the event") { ByName = [IsAbsence] };

    private static readonly ColumnRole EventCounts = new("events", "the counts of events")
    {
        ByName = [column => MayCount(column) && column.Is(Roles.EventCounts())],
        ByContent = [column => MayCount(column) && !IsAbsence(column)],
    };

    private readonly RoleFinder roles = new(reading.Table, Group, EventCounts, Size, NonEvents);

    /// <summary>Whether the query says so, or two columns hold counts that cannot be outcomes.</summary>
    public static bool Fits(TableReading reading)
    {
        var query = reading.Query;
        if (Naming.Any(parameter => query[parameter] is not null)) return true;
        if (query["outcome"] is not null || query["event"] is not null || query["count"] is not null) return false;
        if (GroupsLayout.TakesCells(reading)) return false;

        TableColumn[] columns = [.. reading.Table.Unused];
        TableColumn[] counts = Array.FindAll(columns, HoldsCounts);
        bool hasOwnRows = columns.Any(column => NamesRows(column) && column.Profile.IsDistinct);
        TableColumn[] outcomes = Array.FindAll(columns, column =>
            !column.Profile.IsDistinct && !HoldsRates(column) && YesOrNoRoles.MayHoldOutcomes(column));

        // Beside a column that says who had the event, sessions or visits are one more fact about each participant.
        bool hasNamedOutcome = outcomes.Any(column => (column.Is(Roles.Outcome()) || column.Is(Roles.EventCounts()))
            && (!column.IsNumeric || !ExceedsOne(column)) && column.Profile.HasLevels);
        if (hasNamedOutcome && !counts.Any(IsPlainlySize) && columns.Any(ColumnRole.HoldsLabels)) return false;

        bool hasRates = columns.Any(column => HoldsRates(column) && (hasOwnRows || IsMarkedAsRate(column)));
        if (counts.Any(IsSize) && hasRates && !hasNamedOutcome) return true;

        bool hasSizes = counts.Any(IsSize) && (hasOwnRows || counts.Count(ExceedsOne) > 1);
        return counts.Length > 1 && (hasSizes || (outcomes.Length == 0 && counts.Any(ExceedsOne)));
    }

    /// <summary>Adds up the rows of each group that was asked for.</summary>
    /// <param name="rowsEach">How many rows a group has when nothing is added up.</param>
    public static ProportionInput[] Sum(TableReading reading, Factor group, double[] events, double[] sizes, int rowsEach)
    {
        ProportionInput Added(string name, int[] rows) =>
            Tally(name, rows.Sum(row => events[row]), rows.Sum(row => sizes[row]));

        reading.Query.Refuse("Applies to a row a participant, not to counts.", "id");
        int[] levels = reading.LevelsAsked(group);
        int[][] rows = group.RowsOf(levels);
        double[] rates = [.. events.Zip(sizes, (had, all) => had / all)];
        reading.Took(new(rows) { Values = [rates], Counts = sizes, AreRates = true });
        if (rows.Any(own => own.Length > rowsEach)) WarnOfAdding(reading, group);
        string[] names = GroupsLayout.NamesOf(reading, group.Levels, [.. levels.Select(level => group.Levels[level])]);
        return [.. names.Zip(rows, Added)];
    }

    public ProportionInput[] Read(bool paired)
    {
        reading.Query.Refuse("Applies to a table of outcomes, not to one of events and n.", "outcome", "event", "count");
        InputException.ThrowIf(paired, "paired", "Pairs need each participant's outcomes: totals do not say who changed.");
        var (events, rest, isSize) = FindCounts();
        var role = Group.Or(column => !column.IsFilter);
        var group = reading.Table.Rows == 1 ? roles.Guess(role).LabelsOf(role) : roles.RequireLabels(role);

        double[][] counts = reading.Numbers.ReadCounts([events, rest], row => group is null || group[row] is not null);
        group?.RequireLabels(row => !double.IsNaN(counts[0][row]));
        double[] sizes = isSize ? counts[1] : [.. counts[0].Zip(counts[1], (had, others) => had + others)];
        RefuseExcess(events, rest, counts[0], sizes);
        var groups = group is null
            ? [Tally("all", counts[0][0], sizes[0])]
            : Sum(reading, group, counts[0], sizes, rowsEach: 1);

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

    private static void WarnOfAdding(TableReading reading, Factor group)
    {
        TableColumn[] strata = [.. reading.Table.Unused.Where(NamesRows)];
        if (strata.Length == 0 && reading.Table.Columns.Any(column => column.IsIgnored)) return;
        var apart = strata.Select(column => Suggestion.Crossing(reading.Query, group, column));
        var advice = strata.Length > 0 ? DoubtText.Of($" To keep them apart, give {apart}.") : null;
        reading.Doubts.Assume(
            $"Added up the rows that share a label in {Quote(group.Name)}, {group.Columns[0].Area}.{advice}");
    }

    private static bool HoldsCounts(TableColumn column) => ColumnRole.HoldsMeasurements(column) && column.Profile.HoldsCounts;

    private static bool HoldsRates(TableColumn column) =>
        column.IsMeasure && (IsMarkedAsRate(column) || !column.Profile.HoldsCounts);

    private static bool IsMarkedAsRate(TableColumn column) => column.Is(Roles.Rate()) || column.Profile.Notation.Unit == "%";

    private static bool MayCount(TableColumn column) =>
        HoldsCounts(column) && !HoldsRates(column) && !column.Is(Roles.Group()) && !column.Is(Roles.Descriptor());

    private static bool IsAbsence(TableColumn column) => MayCount(column) && column.Is(Roles.NoEvent());

    private static bool ExceedsOne(TableColumn column) =>
        column.LabelsUpTo(YesOrNoRoles.MostSpellings)?.Levels.TrueForAll(Events.IsPlain) != true;

    private static bool NamesRows(TableColumn column) => !column.IsNumeric && column.HasValues && !column.IsFilter;

    private static bool IsPlainlySize(TableColumn column) => column.Is(Roles.Size()) || column.Is(Roles.Total());

    private static bool IsSize(TableColumn column) => IsPlainlySize(column) || column.Is(Roles.PossibleSize());

    private static void RefuseExcess(TableColumn events, TableColumn rest, double[] had, double[] sizes)
    {
        var bad = new BadCells();
        for (int row = 0; row < had.Length && !bad.IsFull; row++)
        {
            if (had[row] > sizes[row])
                bad.Add(events, row, $"There cannot be more events than {Quote(rest.Name)}, which counts everyone.");
        }
        bad.ThrowIfAny();
    }

    private (TableColumn Events, TableColumn Beside, bool IsSize) FindCounts()
    {
        InputException.ThrowIf(roles[Size] is not null && roles[NonEvents] is not null, "nonEvents",
            "Give n or nonEvents, not both.");

        // Beside "y", an "n" is only a no.
        bool hasYes = reading.Table.Columns.Any(column => LabelText.Same("y", column.Name));
        if (roles[NonEvents] is null && !hasYes) roles.Guess(Size);
        var rest = roles[Size] ?? roles.Guess(NonEvents)[NonEvents]
            ?? throw NoSizes(roles[EventCounts], roles.Free(MayCount));

        bool lacksEvents = roles[EventCounts] is null && roles.Candidates(EventCounts).Length == 0;
        if (lacksEvents && roles.Free(HoldsRates) is [var rates, ..])
        {
            var insisting = rates.Profile.HoldsCounts
                ? DoubtText.Of($" If it does count them, give {Suggestion.Of("events", rates.Key)}.")
                : null;
            throw Doubts.Refusal(
                "events",
                $"{Quote(rates.Name)}, {rates.Area}, seems to hold percentages or rates, which may have been rounded. " +
                $"Add a column with the number of events in each group.{insisting}");
        }
        return (roles.Require(EventCounts), rest, IsSize: roles[Size] is not null);
    }

    private InputException NoSizes(TableColumn? events, TableColumn[] free)
    {
        TableColumn[] both = events is null ? free : [events, .. free];
        if (both is not [var first, var second, ..]) return roles.Unknown("n", "the groups' sizes");
        var counted = Suggestion.Of("events", first.Key);
        return Doubts.Refusal(
            "n",
            $"Say what {Quote(second.Name)} counts beside {Quote(first.Name)}. For those without the event, give " +
            $"{counted.And("nonEvents", second.Key)}; for everyone, {counted.And("n", second.Key)}. " +
            $"If the columns are the groups, give {Suggestion.Of("transpose", "true")}.");
    }
}
