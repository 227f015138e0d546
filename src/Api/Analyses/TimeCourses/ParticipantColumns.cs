using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>Time down the rows, and a column for each participant, as plate readers and Prism write it.</summary>
internal static class ParticipantColumns
{
    private const int FewestParticipants = 4;

    /// <summary>Then numbers in the header name participants, not times.</summary>
    public static bool HasTimesFirst(Table table) =>
        table.Columns[0] is { IsUsed: false, IsNumeric: true, Profile.IsDistinct: true } first
        && first.Is(Roles.Time());

    /// <summary>Null if the table is not so.</summary>
    public static Courses? Read(TableReading reading, TableColumn time)
    {
        TableColumn[] columns = new RoleFinder(reading.Table).Free(ColumnRole.HoldsMeasurements);
        if (columns.Length < 2 || !time.Profile.IsDistinct) return null;
        reading.Query.Refuse("Applies to rows that share an id, but here each column is a participant.", "aggregate");
        reading.Context.CountValues((long)columns.Length * reading.Table.Rows);

        double[] times = reading.Numbers.ReadPlain([time])[0];
        double[][] values = reading.Numbers.ReadValues(columns);
        reading.ValueLabel = reading.Numbers.CommonUnit(columns);
        RefuseSummaries(columns, values);
        RefuseUnlikeMeasures(columns);
        WarnOfUnlikeNames(reading, time, columns);

        int[] rows = [.. Enumerable.Range(0, times.Length).Where(row => values.Any(own => !double.IsNaN(own[row])))];
        foreach (int row in rows) Traces.RequireTime(time, times, row);
        rows = [.. rows.OrderBy(row => times[row])];

        double[][] traces = [.. values.Select(own => rows.Select(row => own[row]).ToArray())];
        var groups = GroupsOf(columns).Zip(traces).GroupBy(column => column.First, column => column.Second);
        CellInput[] cells = [.. groups.Select(group => new CellInput { Group = group.Key, Traces = [.. group] })];
        reading.Source = new() { Layout = "wide", Time = time.Name };
        return new([.. rows.Select(row => times[row])], cells);
    }

    private static void RefuseSummaries(TableColumn[] columns, double[][] values)
    {
        var summary = Array.Find(columns, SummaryColumns.IsNamedSo);
        if (SummaryColumns.Find(values) is var (index, _)) summary ??= columns[index];
        if (summary is null) return;
        throw Doubts.Refusal(
            "body",
            $"{Quote(summary.Name)}, {summary.Area}, seems to be a summary, not a participant. " +
            $"To leave it out, give {Suggestion.Ignoring(summary)}.");
    }

    // ImageJ writes Area1, Mean1, Area2, Mean2: several measures of each region, and not groups.
    private static void RefuseUnlikeMeasures(TableColumn[] columns)
    {
        var byStem = columns.ToLookup(column => LabelText.Stem(column.Name));
        if (byStem.Count < 2 || !byStem.Any(stem => Roles.ImageMeasure().IsMatch(stem.Key) && stem.Count() > 1)) return;
        var choices = byStem.Select(stem =>
            Suggestion.Of("ignore", [.. columns.Except(stem).Select(column => column.Key)]));
        throw Doubts.Refusal(
            "body",
            $"The columns of {TableColumn.AreaOf(columns)} hold different measures, {Some(byStem.Select(stem => stem.Key))}. " +
            $"To take one of them, in that order, give {choices}.");
    }

    // "control" and "treated", or "height" and "weight", are hardly participants.
    private static void WarnOfUnlikeNames(TableReading reading, TableColumn time, TableColumn[] columns)
    {
        bool areMany = columns.Length >= FewestParticipants;
        bool areUnlike = columns.All(column => column.IsNamed)
            && 2 * columns.DistinctBy(column => LabelText.Stem(column.Name)).Count() > columns.Length
            && columns.Any(column => LabelText.Stem(column.Name) != LabelText.Stem(columns[0].Name));
        if (!areUnlike || (areMany && reading.Query["time"] is not null)) return;

        var confirming = areMany ? DoubtText.Of($" If that is right, give {Suggestion.Of("time", time.Key)}.") : null;
        reading.Doubts.Assume(
            $"Took each of {TableColumn.List(columns)}, in {TableColumn.AreaOf(columns)}, for one participant of a " +
            $"single group.{confirming}");
    }

    // A name stands for the unnamed columns after it, and WT-1 and WT-2 are both WT.
    private static string?[] GroupsOf(TableColumn[] columns)
    {
        bool isSpanned = columns[0].IsNamed && columns.Any(column => !column.IsNamed);
        var groups = new string?[columns.Length];
        foreach (var (index, column) in columns.Index())
        {
            if (isSpanned) groups[index] = column.IsNamed ? column.Name : groups[index - 1];
            else groups[index] = LabelText.Stem(column.Name);
        }

        string[] names = [.. groups.OfType<string>().Distinct()];
        if (names.Length == 1 || 2 * names.Length > columns.Length) return new string?[columns.Length];

        var doubts = columns[0].Table.Doubts;
        var area = TableColumn.AreaOf(columns);
        if (names.Length > 2)
        {
            doubts.Assume(
                $"Took all columns of {area} as one group, though their names fall into {Some(names)}. " +
                $"Time courses take one or two groups: choose them with range.");
            return new string?[columns.Length];
        }
        doubts.Assume($"Took the columns of {area} for two groups, {Some(names)}, by their names.");
        return groups;
    }
}
