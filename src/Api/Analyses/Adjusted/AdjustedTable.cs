using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Input.Tables;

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
    ];

    protected override AdjustedRequest Fill(AdjustedRequest request, TableReading reading)
    {
        var roles = new RoleFinder(reading.Table, ColumnRole.Value, ColumnRole.Group, CovariateColumns.Role);
        var counts = reading.Counts;
        roles.Require(CovariateColumns.Role);
        var group = roles.Guess(ColumnRole.Group, ColumnRole.Value).RequireLabels(ColumnRole.Group);
        var value = roles.Require(ColumnRole.Value);

        string[] names = reading.TwoLevelsAsked(group);
        int[][] rows = group.RowsOf([.. names.Select(group.Find)]);
        double[] values = reading.ReadValuesOfGroups(value, group, rows);
        Column[] covariates = roles.ColumnsOf(CovariateColumns.Role);
        CovariateInput[] inputs = new CovariateColumns(reading, rows, values).Read(covariates);
        reading.Took(new(rows) { Values = [values], Counts = counts?.ByRow });

        reading.Source = new()
        {
            Layout = "long",
            X = names[0],
            Y = names[1],
            Value = value.Name,
            Group = group.Name,
            Covariates = [.. covariates.Select(column => column.Name)],
            Ranges = TableSample.Describe(
                value, values, rows, [request.XName ?? names[0], request.YName ?? names[1]], reading.Context.Compute, counts),
        };
        return request with
        {
            X = Gather(values, rows[0]),
            Y = Gather(values, rows[1]),
            XCounts = counts?.Of(rows[0]),
            YCounts = counts?.Of(rows[1]),
            Covariates = inputs,
        };
    }

    private static double[] Gather(double[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);
}
