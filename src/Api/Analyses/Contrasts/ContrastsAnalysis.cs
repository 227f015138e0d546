using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Contrasts;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Contrasts;

internal sealed class ContrastsAnalysis : Analysis<ContrastsRequest, ContrastsResponse>
{
    public override string Route => "contrasts";

    public override Topic Topic => Topic.Designs;

    public override string Title => "One effect size for several pairs of groups";

    public override string Description =>
        "How does each group compare with the control, or with each other? Gives any effect size for chosen pairs, planned contrasts, " +
        "an interaction or a weighted mean, and a Cumming plot. The example compares plants' yields under two treatments with a control, " +
        "and asks whether each is within 1 of it.";

    protected override Work<ContrastsResponse> Plan(ContrastsRequest request, Warnings warnings)
    {
        var groups = GroupForms.Reduced(request.Groups, request.Paired, request.ToIntervals(), request.NewRepetition(), warnings);
        var design = new ContrastDesign(groups, request.ToChoice(), request.Paired, warnings, request.Gaps, request.NewRepetition());
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var options = request.ToEffectOptions(hasGroups: true);
        var plan = new ContrastsPlan(design, request.Effect, options, request.Combine, request.ToCompareOptions(), warnings);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            if (result.Disagree) warnings.About("combined").Add(WarningCode.Heterogeneous, Combining.Disagreement);
            var sentence = new ComparisonsSentence(plan.EachDesign, options, intervals, request.Simultaneous);
            return new ContrastsResponse
            {
                Summary = sentence.Of(result) + DescribeCombination(result, intervals),
                Effect = Names.Of(result.Effect.Name),
                Comparisons = result.Comparisons,
                Groups = [.. design.Groups.Select(group => GroupSummary.Of(group.Name, group.Sample))],
                ComparisonLevel = request.Simultaneous ? result.ComparisonLevel.Value : null,
                Combined = result.Combined is { } combined ? new CombinedEstimate(combined) : null,
                Notes = new() { TitleOf = _ => result.Effect.TitleIn(plan.EachDesign, options) },
                Plot = request.IncludePlot ? ContrastsFigure.Of(result, labels) : null,
            };
        })
        {
            Tests = plan.Tests,
        };
    }

    private static string DescribeCombination(ContrastsResult result, IntervalOptions intervals)
    {
        if (result.Combined is not { } combined) return "";
        string unit = result.DiffersInPoints ? " in percentage points" : "";
        string name = result.Combine == Combine.Difference
            ? $"The interaction{unit}, ({result.NameOf(0)}) minus ({result.NameOf(1)}),"
            : $"Their {(intervals.Textbook ? "inverse-variance" : "size")}-weighted mean";
        return $" {name} is {Sentence.Result(combined.Estimate, intervals)}."
            + (result.Disagree ? " " + Combining.Disagreement : "")
            + DecisionSentence.Of([("the combined effect", combined)], intervals);
    }
}
