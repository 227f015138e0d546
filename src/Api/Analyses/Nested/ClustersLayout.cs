using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Designs;
using EstimationApi.Input;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Nested;

/// <summary>A table's groups of clusters, and the comparisons that its query asks for.</summary>
internal sealed record ClusterTable(NestedGroupInput[] Groups, ComparisonInput[]? Comparisons);

/// <summary>A row a value, with labels that give its group and its cluster.</summary>
internal static class ClustersLayout
{
    private const string Cluster = "cluster";

    public static IEnumerable<TableParameter> Parameters { get; } =
    [
        TableParameter.Value with { Description = "The column of values." },
        TableParameter.Group,
        new(Cluster, TableRole.Columns,
            "The column that names each row's animal, participant or user. Several, separated by commas, are crossed."),
        TableParameter.Groups,
        TableParameter.Count,
    ];

    public static ClusterTable Read(TableReading reading, bool hasControl)
    {
        var roles = new RoleFinder(reading.Table);
        var value = roles.Asked("value");
        var group = roles.AskedCrossing("group");
        var counts = reading.Counts;
        var cluster = roles.AskedCrossing(Cluster) ?? GuessClusters(roles);
        group ??= roles.Groups();
        value ??= roles.Values();
        reading.Grouping = group;

        int[] levels = reading.LevelsAsked(group);
        int[][] rows = group.RowsOf(levels);
        group.RequireLabels(row => !reading.Context.Rules.IsMissing(value[row].Text));
        double[] values = reading.ReadValuesOfGroups(value, group, rows);
        counts?.Read([value], row => !double.IsNaN(values[row]));
        CountColumn.WarnIfAmong(reading.Table.Unused, Roles.Frequency());
        cluster.RequireLabels(row => !double.IsNaN(values[row]));
        cluster.WarnOfLookalikes();
        rows = [.. rows.Select(own => Array.FindAll(own, row => cluster.Codes[row] != Factor.Missing))];
        long clusterCount = rows.Sum(own => own.DistinctBy(row => cluster.Codes[row]).LongCount());
        reading.Context.CountValues(Limits.ValuesPerRecord * clusterCount);

        string[] names = [.. levels.Select(level => group.Levels[level])];
        if (hasControl) ControlOrder.Warn(reading, names);
        WarnOfLargerUnits(roles, cluster, rows);
        reading.Source = new()
        {
            Layout = "long",
            Value = value.Name,
            Group = group.Name,
            Cluster = cluster.Name,
            Groups = names,
            Ranges = TableSample.Describe(value, values, rows, names, reading.Context.Compute, counts),
        };

        NestedGroupInput GroupOf(string name, int[] own) =>
            new() { Name = name, Clusters = ClustersOf(own, cluster, values, counts) };
        return new([.. names.Zip(rows, GroupOf)], reading.Comparisons(names));
    }

    // A column that names each row apart, such as the cell's own id, is no cluster.
    private static Factor GuessClusters(RoleFinder roles) =>
        roles.Only(column => RepeatedUnits.IsNamedAsUnit(column) && !column.IsFilter && !column.Profile.IsDistinct)?.Factor
            ?? throw roles.Unknown(Cluster, "each row's animal, participant or other cluster");

    private static ClusterInput[] ClustersOf(int[] rows, Factor cluster, double[] values, CountColumn? counts) =>
    [
        .. rows.GroupBy(row => cluster.Codes[row]).Select(own => new ClusterInput
        {
            Name = cluster.Levels[own.Key],
            Values = [.. own.Select(row => values[row])],
            Counts = counts?.Of(own),
        }),
    ];

    /// <summary>Slices may lie in animals, and animals in cages. Only the largest unit is independent.</summary>
    private static void WarnOfLargerUnits(RoleFinder roles, Factor cluster, int[][] rows)
    {
        bool HoldsClusters(Column column)
        {
            int[] codes = column.Factor.Codes;
            int Distinct<T>(Func<int, T> label) => rows.Sum(own => own.DistinctBy(label).Count());

            int units = Distinct(row => codes[row]);
            int clusters = Distinct(row => cluster.Codes[row]);
            return units > rows.Length && units < clusters && Distinct(row => (codes[row], cluster.Codes[row])) == clusters;
        }

        var candidates = roles.Free(column => RepeatedUnits.IsNamedAsUnit(column) && !column.IsFilter);
        if (Array.Find(candidates, HoldsClusters) is not { } larger) return;
        larger.Table.Doubts.Assume(
            $"Took each {Quote(cluster.Name)} as independent, though several share one {Quote(larger.Name)}, " +
            $"{larger.Area}. If that makes them alike, give {Suggestion.Of(Cluster, larger.Key)}.");
    }
}
