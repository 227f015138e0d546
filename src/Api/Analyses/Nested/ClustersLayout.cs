using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Designs;
using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Nested;

/// <summary>A table's groups of clusters, and the comparisons that its query asks for.</summary>
internal sealed record ClusterTable(NestedGroupInput[] Groups, ComparisonInput[]? Comparisons);

/// <summary>A row a value, with labels that give its group and its cluster.</summary>
internal static class ClustersLayout
{
    public static IEnumerable<TableParameter> Parameters { get; } =
    [
        TableParameter.Value with { Description = "The column of values." },
        TableParameter.Group,
        new("cluster", TableRole.Columns,
            "The column that names each row's animal, participant or user. Several, separated by commas, are crossed."),
        TableParameter.Groups,
        GroupsLayout.Naming,
        TableParameter.Count,
    ];

    public static ClusterTable Read(TableReading reading, bool hasControl)
    {
        // A column that names each row apart, such as the cell's own id, is no cluster.
        var clusters = new ColumnRole("cluster", "each row's animal, participant or other cluster")
        {
            TakesSeveral = true,
            MostLabels = reading.Context.Settings.MaxValues / (Limits.ValuesPerRecord + 1),
            ByName = [column => RepeatedUnits.IsNamedAsUnit(column) && !column.Profile.IsDistinct],
        };
        var roles = new RoleFinder(reading.Table, ColumnRole.Value, ColumnRole.Group, clusters);
        var counts = reading.Counts;
        var cluster = roles.RequireLabels(clusters);
        var group = roles.Guess(ColumnRole.Group, ColumnRole.Value).RequireLabels(ColumnRole.Group);
        var value = roles.Require(ColumnRole.Value);

        int[] levels = reading.LevelsAsked(group);
        int[][] rows = group.RowsOf(levels);
        double[] values = reading.ReadValuesOfGroups(value, group, rows);
        cluster.RequireLabels(row => !double.IsNaN(values[row]));
        rows = [.. rows.Select(own => Array.FindAll(own, row => cluster.Codes[row] != Factor.Missing))];
        reading.Context.CountValues((long)Limits.ValuesPerRecord * new LabelSpread(cluster, rows).Labels);
        cluster.WarnOfLookalikes();

        string[] keys = [.. levels.Select(level => group.Levels[level])];
        string[] names = GroupsLayout.NamesOf(reading, group.Levels, keys);
        if (hasControl) ControlOrder.Warn(reading, names);
        reading.Took(new(rows) { Values = [values], Counts = counts?.ByRow, Units = cluster });
        reading.Source = new()
        {
            Layout = "long",
            Value = value.Name,
            Group = group.Name,
            Cluster = cluster.Name,
            Groups = keys,
            Ranges = TableSample.Describe(value, values, rows, names, reading.Context.Compute, counts),
        };

        NestedGroupInput GroupOf(string name, int[] own) =>
            new() { Name = name, Clusters = ClustersOf(own, cluster, values, counts) };
        return new([.. names.Zip(rows, GroupOf)], reading.Comparisons(names));
    }

    private static ClusterInput[] ClustersOf(int[] rows, Factor cluster, double[] values, CountColumn? counts) =>
    [
        .. rows.GroupBy(row => cluster.Codes[row]).Select(own => new ClusterInput
        {
            Name = cluster.Levels[own.Key],
            Values = [.. own.Select(row => values[row])],
            Counts = counts?.Of(own),
        }),
    ];
}
