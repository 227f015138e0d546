using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TwoByTwo;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.TwoByTwo;

internal sealed class TwoByTwoAnalysis : Analysis<TwoByTwoRequest, TwoByTwoResponse>
{
    public override string Route => "two-by-two";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Compare two groups' event rates";

    public override string Description =>
        "Is an event more common in one group? Gives Barnard's, Boschloo's and Fisher's exact tests, " +
        "and the risk difference, risk ratio, odds ratio and Cohen's h with intervals. " +
        "Columns are the groups, and row 1 is the event. The example is a small vaccine trial.";

    protected override Work<TwoByTwoResponse> Plan(TwoByTwoRequest request, Warnings warnings)
    {
        var table = CountedTable.From(
            request.Table, request.Observations, request.RowNames, request.ColumnNames, warnings).Against(request.Reference);
        if ((request.XName ?? request.YName) is not null)
            table = table with { ColumnNames = request.NamesInPlaceOf(table.ColumnNames[0], table.ColumnNames[1]) };
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var plan = new TwoByTwoPlan(table, request.Resolution, intervals);

        Work<TwoByTwoResponse> WorkOf(TwoByTwoPlan chosen) => new(chosen.Cost, Resampled: false, compute =>
        {
            var result = chosen.Run(compute, warnings);
            var plot = request.IncludePlot ? TwoByTwoFigure.Of(result, request.Display, labels) : null;
            return Respond(result) with { Plot = plot };
        });

        var fallback = WorkOf(plan.FisherOnly());
        return WorkOf(plan) with { Fallback = new(fallback, Omits: "Barnard's and Boschloo's tests") };
    }

    private static TwoByTwoResponse Respond(TwoByTwoResult result) => new()
    {
        Summary = Summarise(result),
        Table = [[result.Table.A, result.Table.B], [result.Table.C, result.Table.D]],
        RowNames = result.Table.RowNames,
        ColumnNames = result.Table.ColumnNames,
        Barnard = result.Unconditional?.Barnard,
        Boschloo = result.Unconditional?.Boschloo,
        Fisher = result.Fisher,
        RiskDifference = result.RiskDifference,
        RiskRatio = result.RiskRatio,
        OddsRatio = result.OddsRatio,
        CohensH = result.CohensH,
    };

    private static string Summarise(TwoByTwoResult result)
    {
        var table = result.Table;
        string subject =
            $"Rate of \"{table.RowNames[0]}\", {table.ColumnNames[0]} minus {table.ColumnNames[1]}";
        string sizes = $"{table.A:N0} of {table.N1:N0} and {table.B:N0} of {table.N2:N0}";

        string difference = Prose.WithInterval(result.RiskDifference, result.Level);

        // An exact test can fall on the other side of α, so the interval stands beside its own p-value where it has one.
        if (result.RiskDifference.PValue is { } p)
        {
            string own = $"{result.RiskDifference.Method.Title} interval, {Prose.PValue(p)}";
            return Sentence.Of(subject, sizes, [$"risk difference = {difference}"], own);
        }

        string method = result.RiskDifference.Lower is null ? "" : " (Newcombe's method)";
        return Sentence.Of(subject, sizes, [$"risk difference = {difference}{method}", result.Headline]);
    }
}
