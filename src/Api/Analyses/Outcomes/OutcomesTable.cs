using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>A row a participant, a row a value, a row an outcome, or a row for each arm's summary.</summary>
internal sealed class OutcomesTable : TableInput<OutcomesRequest>
{
    private static readonly ColumnRole Outcome = new("outcome", "the outcomes' names")
    {
        MostLabels = OutcomesDesign.MostOutcomes,
        ByName = [column => !column.IsNumeric && column.Is(Roles.OutcomeNames())],
    };

    private static readonly ColumnRole By = new("by", "the segments") { TakesSeveral = true, MostLabels = OutcomesDesign.MostOutcomes };

    // Two samples x and y have no use for these.
    private static readonly string[] OfExperiments = ["by", "covariates", "groups", "groupNames", "allocation", QueryOptions.Comparisons];

    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        TableParameter.Group with { Description = "The column that gives each row's group. Several are crossed." },
        new("x", TableRole.Option, "The group to take as x; or, with a row an outcome, its columns, separated by commas."),
        new("y", TableRole.Option, "The group, or the columns, to take as y."),
        new("outcomes", TableRole.Columns,
            "With a row a participant, the outcomes' columns; left out, all with numbers. a/b is a ratio metric. " +
            "Otherwise the outcomes to keep."),
        new("covariates", TableRole.Option, "Columns from before the test (CUPED), each as outcome:column, separated by commas."),
        new("by", TableRole.Columns, "The column that gives each row's segment. Several are crossed."),
        TableParameter.Groups,
        GroupsLayout.Naming,
        new("outcome", TableRole.Column, "The column that names each row's outcome."),
        TableParameter.Value,
        TableParameter.Id,
    ];

    protected override bool MaySumRows => true;

    protected override OutcomesRequest Fill(OutcomesRequest request, TableReading reading)
    {
        if (LongFile.Find(reading, request) is { } file && Summed(file, request, reading) is { } summed) return summed;
        reading.Sheet.Columnar?.CheckWhole();
        reading.Table = null;

        var roles = new RoleFinder(reading.Table, ColumnRole.Group, Outcome, ColumnRole.Value, ColumnRole.Id, By);
        bool namesValues = roles[ColumnRole.Value] is not null;
        if (!namesValues && SummaryTable.Find(reading) is { } summaries)
        {
            var names = roles.Guess(Outcome).LabelsOf(Outcome);
            return summaries.Read(request, roles.RequireLabels(ColumnRole.Group), roles.LabelsOf(By), names);
        }

        bool isExperiment = IsExperiment(reading);
        if (roles[ColumnRole.Group] is null && !namesValues && !isExperiment && OutcomeRows.Find(reading, roles[Outcome]) is { } rows)
            return request with { Outcomes = rows.Read() };

        if (namesValues || roles.Free(ColumnRole.HoldsMeasurements).Length == 1) roles.Guess(Outcome);
        var group = roles.RequireLabels(ColumnRole.Group with
        {
            Holds = "the groups (or, if each row is an outcome, list the groups' columns in x and y)",
        });
        bool isWide = roles[Outcome] is null && !namesValues;
        var value = isWide ? null : roles.Require(ColumnRole.Value);
        var outcome = isWide ? null : roles.RequireLabels(Outcome with { ByContent = [column => !column.IsNumeric && !column.IsId] });
        bool hasManyArms = group.Levels.Count > 2 && reading.Query["x"] is null && !request.Paired && !request.Linked;
        if (isExperiment || hasManyArms)
        {
            var units = new UnitRows(reading, request, group, roles.LabelsOf(By), roles[ColumnRole.Id]);
            return isWide ? units.ReadMetrics() : units.ReadLong(outcome!, value!);
        }

        var groups = new TwoGroups(reading, group, roles[ColumnRole.Id], request.Paired);
        return request with
        {
            Outcomes = isWide ? new OutcomeColumns(reading, groups).Read() : new LongOutcomes(reading, groups, outcome!, value!).Read(request.Linked),
        };
    }

    private static bool IsExperiment(TableReading reading) =>
        OfExperiments.Any(name => reading.Query.Values(name).Length > 0) || Metric.AsksForRatio(reading.Table);

    /// <returns>Null if the file has another layout, or is better read whole.</returns>
    private static OutcomesRequest? Summed(LongFile file, OutcomesRequest request, TableReading reading)
    {
        var roles = new RoleFinder(reading.Table = file.Ends, ColumnRole.Group, By);
        int measures = roles.Free(ColumnRole.HoldsMeasurements).Length;
        if (SummaryTable.Find(reading) is not null || (measures == 1 && roles.Guess(Outcome)[Outcome] is not null)) return null;

        // Two samples that fit are kept as x and y, as in any other table.
        int asked = reading.Query.List("outcomes").Length;
        bool hasManyArms = roles.LabelsOf(ColumnRole.Group)?.Levels.Count > 2 && reading.Query["x"] is null;
        if (!IsExperiment(reading) && !hasManyArms && !file.Exceeds(asked > 0 ? asked : measures)) return null;

        roles.Require(ColumnRole.Group);
        Metric[] metrics = Metric.Asked(file.Ends);
        return file.CanSum(metrics) ? file.Read(request, roles.ColumnsOf(ColumnRole.Group), roles.ColumnsOf(By), metrics) : null;
    }
}
