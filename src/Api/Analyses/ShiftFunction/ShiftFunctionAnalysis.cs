using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.ShiftFunction;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.ShiftFunction;

internal sealed class ShiftFunctionAnalysis : Analysis<ShiftFunctionRequest, ShiftFunctionResponse>
{
    public override string Route => "shift-function";

    public override Topic Topic => Topic.Distributions;

    public override string Title => "Compare two samples quantile by quantile";

    public override string Description =>
        "Where do two distributions differ: in the middle, in one tail, or in spread? Gives the difference x − y at each quantile with " +
        "its interval. The example compares New York's daily ozone in July and August 1973 with that in May, June and September.";

    protected override Work<ShiftFunctionResponse> Plan(ShiftFunctionRequest request, Warnings warnings)
    {
        var samples = TwoSamples.From(request.X, request.Y, request.Paired, warnings);
        var (labels, intervals) = (request.ToLabels(), request.ToOptions(request.Interval));
        var analysis = Domain.Analyses.ShiftFunction.ShiftFunction.Of(samples, request.Probabilities, request.Method, intervals);

        return new(analysis.Cost, analysis.Resamples, compute =>
        {
            var result = analysis.Run(compute, warnings);
            return new ShiftFunctionResponse
            {
                Summary = Sentence.Of(
                    $"Differences in quantiles, {labels.Direction}",
                    samples.Sizes,
                    result.Quantiles.Select(shift => $"at {shift.Probability}, {Prose.WithInterval(shift, intervals.Level)}"),
                    MethodOf(result, intervals)),
                Quantiles = result.Quantiles,
                CriticalValue = result.CriticalValue,
                Plot = request.IncludePlot ? ShiftFunctionFigure.Of(result, labels) : null,
            };
        });
    }

    private static string? MethodOf(ShiftResult result, IntervalOptions intervals) =>
        (result.Method, Sentence.Method(result.Quantiles, intervals)) switch
        {
            (ShiftMethod.Percentile or ShiftMethod.Wilcox1995, null) => "Harrell-Davis",
            (ShiftMethod.Percentile, var method) => $"Harrell-Davis, pointwise intervals, {method}",
            (ShiftMethod.Wilcox1995, var method) => $"Harrell-Davis, Wilcox's simultaneous intervals, {method}",
            (_, null) => null,
            _ => $"Doksum's simultaneous {(result.Method == ShiftMethod.Doksum ? "S" : "W")} band",
        };
}
