using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Analyses.Nested.Shift;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Nested.Shift;

internal sealed class NestedShiftAnalysis : Analysis<NestedShiftRequest, NestedShiftResponse>
{
    public override string Route => "nested/shift-function";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Compare clustered values quantile by quantile";

    public override string Description =>
        "Where do two distributions differ, when each participant or other cluster has many values? Takes each " +
        "cluster's quantiles, and compares their trimmed means: the hierarchical shift function. The example " +
        "compares pupils' mathematics scores in eight Catholic and eight public schools (High School and Beyond, " +
        "1982, from R's nlme).";

    protected override Work<NestedShiftResponse> Plan(NestedShiftRequest request, Warnings warnings)
    {
        var design = new NestedDesign(
            request.Groups, request.ToChoice(), request.Paired, fewestValues: 1, warnings, request.NewRepetition());
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var plan = new NestedShiftPlan(design, request.Probabilities, request.Trim, intervals);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new NestedShiftResponse
            {
                Summary = Summarise(result, intervals),
                Comparison = new(result.X.Name, result.Y.Name),
                Groups = [result.X, result.Y],
                Quantiles = result.Quantiles,
                Notes = new()
                {
                    Approach = $"We compared the {result.Averages} of the clusters' quantiles" +
                        $"{NestedAnalysis.Subsets(result.SubsetSize)}. {MethodsParagraph.HarrellDavisQuantiles}",
                    Multiplicity = MethodsParagraph.Hochberg("quantiles"),
                },
                Plot = request.IncludePlot ? NestedShiftFigure.Of(result, labels) : null,
            };
        });
    }

    private static string Summarise(NestedShiftResult result, IntervalOptions intervals)
    {
        string method = $"{result.Averages} of the clusters' Harrell-Davis quantiles{NestedAnalysis.Subsets(result.SubsetSize)}";
        if (Sentence.Method(result.Quantiles, intervals) is { } interval) method += $", pointwise intervals, {interval}";
        return Sentence.Of(
            $"Differences in quantiles, {result.Direction}",
            result.Sizes,
            result.Quantiles.Select(shift => $"at {shift.Probability}, {Sentence.Listed(shift, intervals, shift.AdjustedPValue)}"),
            method);
    }
}
