using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.ShiftFunction;
using EstimationApi.Domain.Reporting;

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
        var samples = request.ToSamples(warnings);
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var plan = ShiftFunctionPlan.Of(samples, request.Probabilities, request.Method, intervals);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new ShiftFunctionResponse
            {
                Summary = Sentence.Of(
                    $"Differences in quantiles, {labels.Direction}",
                    samples.Sizes,
                    result.Quantiles.Select(shift => $"at {shift.Probability}, {Sentence.Listed(shift, intervals, shift.AdjustedPValue)}"),
                    MethodOf(result, intervals)),
                Quantiles = result.Quantiles,
                CriticalValue = result.CriticalValue,
                Notes = NotesOn(result) with { IsSpecified = result.Method != ShiftMethod.Percentile },
                Plot = request.IncludePlot ? ShiftFunctionFigure.Of(result, request.Display, labels) : null,
            };
        });
    }

    private static MethodNotes NotesOn(ShiftResult result) => result.Method switch
    {
        ShiftMethod.Percentile => new()
        {
            Approach = MethodsParagraph.HarrellDavisQuantiles,
            Multiplicity = MethodsParagraph.Hochberg("quantiles"),
        },
        ShiftMethod.Wilcox1995 => new()
        {
            Approach = MethodsParagraph.HarrellDavisQuantiles,
            Multiplicity = "Wilcox's critical values made the intervals simultaneous.",
        },
        ShiftMethod.Doksum => new() { Multiplicity = "The S band holds for all quantiles together." },
        _ => new() { Multiplicity = "The weighted W band holds for all quantiles together." },
    };

    private static string? MethodOf(ShiftResult result, IntervalOptions intervals)
    {
        string? method = Sentence.Method(result.Quantiles, intervals);
        bool isBand = result.Method is ShiftMethod.Doksum or ShiftMethod.DoksumWeighted;
        if (method is null) return isBand ? null : "Harrell-Davis";
        return result.Method switch
        {
            ShiftMethod.Percentile => $"Harrell-Davis, pointwise intervals, {method}",
            ShiftMethod.Wilcox1995 => $"Harrell-Davis, Wilcox's simultaneous intervals, {method}",
            ShiftMethod.Doksum => "Doksum's simultaneous S band",
            _ => "Doksum's simultaneous W band",
        };
    }
}
