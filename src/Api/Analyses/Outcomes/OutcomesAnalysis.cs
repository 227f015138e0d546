using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Outcomes;

internal sealed class OutcomesAnalysis : Analysis<OutcomesRequest, OutcomesResponse>
{
    public override string Route => "outcomes";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Many outcomes, or a whole experiment";

    public override string Description =>
        "On which of many metrics, genes or scales do two samples differ, and by how much? Gives any effect size " +
        "for each, with Holm's or Benjamini and Hochberg's adjusted p-values, simultaneous intervals and a forest " +
        "plot. An A/B test's arms, metrics and segments can come as sums, with ratio metrics, covariates and " +
        "sequential intervals. The example compares cars with manual and automatic gears (Henderson and Velleman 1981; mtcars in R).";

    public override string HowToCostLess =>
        "Take an effect with an exact interval, lower resamples, or send fewer outcomes.";

    protected override Work<OutcomesResponse> Plan(OutcomesRequest request, Warnings warnings)
    {
        bool hasGroups = request.Outcomes.Any(outcome => outcome.Groups is not null);
        if (request.Outcomes.Any(outcome => outcome.Groups is null)) request.CheckReferenceIsY();
        InputException.ThrowIf(!hasGroups && request.Comparisons is not null, "comparisons",
            "Outcomes with x and y have just that comparison. Give them groups, or leave comparisons out.");
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var layout = new OutcomeOptions(intervals)
        {
            Paired = request.Paired,
            Linked = request.Linked,
            Choice = request.ToChoice(),
            Names = (labels.X, labels.Y),
            Allocation = request.Allocation,
        };
        var design = new OutcomesDesign(request.Outcomes, layout, request.NewRepetition(), warnings);
        var options = request.ToEffectOptions(hasGroups);
        var asked = request.ToCompareOptions() with { Adjustment = request.Adjustment };
        var plan = new OutcomesPlan(design, request.Effect, options, asked, warnings);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            var sentence = new OutcomesSentence(result, options, intervals, request.Adjustment);
            return new OutcomesResponse
            {
                Summary = sentence.Write(warnings),
                Notes = sentence.Notes(),
                Effect = Names.Of(result.Effect.Name),
                Outcomes = result.Outcomes,
                SegmentTests = result.SegmentTests,
                AllocationTests = result.AllocationTests,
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
