using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Adjusted;

/// <summary>A row a participant, with its group, its outcome and its covariates.</summary>
internal sealed class AdjustedTable : TableInput<AdjustedRequest>
{
    private static readonly string[] Slots = ["x", "y"];

    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        TableParameter.Value with { Description = "The column of outcomes." },
        TableParameter.Group,
        TableParameter.Count,
        new(CovariateColumns.Role.Parameter, TableRole.Columns,
            "The columns to adjust for, separated by commas. They are never guessed. " +
            "A column of words gives a covariate of 0 and 1 for each level but the first."),
        .. CovariateColumns.Parameters,
        .. Slots.Select(slot => new TableParameter(slot, TableRole.Sample, $"The level of group to take as {slot}.")),
        TableParameter.Groups with { Description = "In place of x and y: the levels to fit together, separated by commas. Left out, all." },
        GroupsLayout.Naming,
        QueryOptions.Weights,
    ];

    protected override AdjustedRequest Fill(AdjustedRequest request, TableReading reading)
    {
        var roles = new RoleFinder(reading.Table, ColumnRole.Value, ColumnRole.Group, CovariateColumns.Role);
        var counts = reading.Counts;
        roles.Require(CovariateColumns.Role);
        var group = roles.Guess(ColumnRole.Group, ColumnRole.Value).RequireLabels(ColumnRole.Group);
        var value = roles.Require(ColumnRole.Value);

        bool isPair = IsPair(request, reading.Query, group);
        string[] names = isPair ? reading.TwoLevelsAsked(group) : [.. reading.LevelsAsked(group).Select(level => group.Levels[level])];
        int[][] rows = group.RowsOf([.. names.Select(group.Find)]);
        double[] values = reading.ReadValuesOfGroups(value, group, rows);
        TableColumn[] covariates = roles.ColumnsOf(CovariateColumns.Role);
        CovariateInput[] inputs = new CovariateColumns(reading, rows, values).Read(covariates);
        reading.Took(new(rows) { Values = [values], Counts = counts?.ByRow });

        string[] shown = isPair ? [request.XName ?? names[0], request.YName ?? names[1]] : GroupsLayout.NamesOf(reading, group.Levels, names);
        reading.Source = new()
        {
            Layout = "long",
            X = isPair ? names[0] : null,
            Y = isPair ? names[1] : null,
            Groups = isPair ? null : names,
            Value = value.Name,
            Group = group.Name,
            Covariates = [.. covariates.Select(column => column.Name)],
            Ranges = TableSample.Describe(value, values, rows, shown, reading.Context.Compute, counts),
        };

        GroupInput[] groups =
            [.. shown.Zip(rows, (name, own) => new GroupInput { Name = name, Values = Gather(values, own), Counts = counts?.Of(own) })];
        request = request with { Covariates = inputs };
        if (isPair)
            return request with { X = groups[0].Values, Y = groups[1].Values, XCounts = groups[0].Counts, YCounts = groups[1].Counts };

        string? reference = ReferenceOf(request, reading.Query, group);
        if (Array.IndexOf(names, reference) is >= 0 and var place) reference = shown[place];
        if (reference is null && !request.AllPairs) ControlOrder.Warn(reading, names);
        return request with { Groups = groups, Reference = reference, Comparisons = reading.Comparisons(shown) };
    }

    /// <summary>Whether the query takes two levels as x and y. Otherwise the levels are groups.</summary>
    private static bool IsPair(AdjustedRequest request, Query query, Factor group)
    {
        string[] forGroups = ["groups", "groupNames", QueryOptions.Comparisons, QueryOptions.Weights.Name];
        if (Array.Find(forGroups, parameter => query.Values(parameter).Length > 0) is { } given)
        {
            InputException.ThrowIf(query["x"] is not null, "x", $"Give x or {given}, but not both.");
            return false;
        }
        return (query["x"] ?? request.XName) is not null || (group.Levels.Count <= 2 && !request.AllPairs);
    }

    // A reference reaches the layout as the query's y, and y alone means the same.
    private static string? ReferenceOf(AdjustedRequest request, Query query, Factor group)
    {
        if (query["y"] is not { } y) return null;
        int level = group.Named(y, "y");
        InputException.ThrowIf(request.Reference is not (null or "y") && group.Named(request.Reference, "reference") != level,
            "reference", "The reference is y in every comparison, but y names another level. Give only one of the two.");
        return group.Levels[level];
    }

    private static double[] Gather(double[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);
}
