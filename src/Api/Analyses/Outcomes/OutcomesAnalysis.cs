using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Outcomes;

internal sealed class OutcomesAnalysis : Analysis<OutcomesRequest, OutcomesResponse>
{
    public override string Route => "outcomes";

    public override Topic Topic => Topic.Designs;

    public override string Title => "One comparison on many outcomes";

    public override string Description =>
        "On which of many metrics, genes or scales do two samples differ, and by how much? Gives any effect size " +
        "for each, with Holm's or Benjamini and Hochberg's adjusted p-values, simultaneous intervals and a forest " +
        "plot. The example compares cars with manual and automatic gears (Henderson and Velleman 1981; mtcars in R).";

    public override string HowToCostLess =>
        "Take an effect with an exact interval, lower resamples, or send fewer outcomes.";

    protected override Work<OutcomesResponse> Plan(OutcomesRequest request, Warnings warnings)
    {
        request.CheckReferenceIsY();
        var design = new OutcomesDesign(request.Outcomes, request.Paired, request.Linked, warnings, request.NewRepetition());
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var options = request.ToEffectOptions(hasGroups: false);
        var asked = request.ToCompareOptions() with { Adjustment = request.Adjustment };
        var plan = new OutcomesPlan(design, request.Effect, options, asked, warnings);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new OutcomesResponse
            {
                Summary = new OutcomesSentence(result, options, intervals, request.Adjustment).Of(labels),
                Effect = Names.Of(result.Effect.Name),
                Outcomes = result.Outcomes,
                ComparisonLevel = request.Simultaneous ? result.ComparisonLevel.Value : null,
                Plot = request.IncludePlot ? OutcomesFigure.Of(result, labels) : null,
            };
        })
        {
            CostOfRows = Cost.Sum(request.Outcomes.Select(outcome => Row.CostOf(outcome.Name?.Length ?? 0))),
            Tests = plan.ResampledTests,
        };
    }
}
