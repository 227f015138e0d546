using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TwoByTwo;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.TwoByTwo;

internal sealed class TwoByTwoAnalysis : Analysis<TwoByTwoRequest, TwoByTwoResponse>
{
    public override string Route => "two-by-two";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Compare two groups' event rates";

    public override string Description =>
        "Is an event more common in one group? Gives Barnard's, Boschloo's and Fisher's exact tests, and the risk difference, risk " +
        "ratio, odds ratio and Cohen's h with intervals. Columns are the groups, and row 1 is the event. The example is a small vaccine " +
        "trial.";

    public override string HowToCostLess => "Exact tests need smaller groups, or a coarser resolution if you gave one.";

    protected override Work<TwoByTwoResponse> Plan(TwoByTwoRequest request, Warnings warnings)
    {
        var table = CountedTable.From(request.Table, request.Observations, request.RowNames, request.ColumnNames, warnings);
        var (labels, intervals) = (request.ToLabels(), new IntervalOptions(request.Interval, request.ToLevel()));
        var analysis = new Domain.Analyses.TwoByTwo.TwoByTwo(table, request.Resolution, intervals);

        return new(analysis.Cost, Resampled: false, compute =>
        {
            var result = analysis.Run(compute, warnings);
            string method = result.RiskDifference.Lower is null ? "" : " (Newcombe's method)";
            return new TwoByTwoResponse
            {
                Summary = Sentence.Of(
                    $"Rate of \"{table.RowNames[0]}\", {table.ColumnNames[0]} minus {table.ColumnNames[1]}",
                    $"{table.A:N0} of {table.N1:N0} and {table.B:N0} of {table.N2:N0}",
                    [
                        $"risk difference = {Prose.WithInterval(result.RiskDifference, result.Level)}{method}",
                        $"Barnard's two-sided exact test, {Prose.PValue(result.Tests.Barnard.PValue)}",
                    ]),
                Table = [[table.A, table.B], [table.C, table.D]],
                RowNames = table.RowNames,
                ColumnNames = table.ColumnNames,
                Barnard = result.Tests.Barnard,
                Boschloo = result.Tests.Boschloo,
                Fisher = result.Tests.Fisher,
                RiskDifference = result.RiskDifference,
                RiskRatio = result.RiskRatio,
                OddsRatio = result.OddsRatio,
                CohensH = result.CohensH,
                Plot = request.IncludePlot ? TwoByTwoFigure.Of(result, labels) : null,
            };
        });
    }
}
