using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Nested;

internal sealed class NestedAnalysis : Analysis<NestedRequest, NestedResponse>
{
    public override string Route => "nested";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Groups whose values lie in clusters";

    public override string Description =>
        "How do groups differ when the values are cells in animals, trials in participants or sessions of users? " +
        "Takes the clusters, not the values, as independent. Gives any effect size, each group's intraclass " +
        "correlation, and a SuperPlot. The example compares the birth weights of rat pups, in litters whose " +
        "mothers had one of three doses (Pinheiro and Bates 2000, from R's nlme).";

    protected override Work<NestedResponse> Plan(NestedRequest request, Warnings warnings)
    {
        var statistic = request.ToStatistic(request.Statistic, warnings);
        var design = new NestedDesign(
            request.Groups, request.ToChoice(), request.Paired, statistic.FewestValues, warnings, request.NewRepetition());
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var options = new NestedOptions(request.Effect, request.ToEffectOptions(hasGroups: true), request.ToCompareOptions());
        var plan = new NestedPlan(design, request.Weighting, statistic, options, warnings);

        return new(request.IncludePlot ? plan.Cost + plan.FigureCost : plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            var sentence = new ComparisonsSentence(plan.EachDesign, options.OfEffect, intervals, request.Simultaneous)
            {
                Qualifier = request.Weighting == Weighting.Value
                    ? ", with each value counting once"
                    : $", from the clusters' {statistic.Title}s{Subsets(result.SubsetSize)}",
            };
            string ClustersIn(int comparison) => Prose.Count(result.Comparisons.Design.ParticipantsIn(comparison), "cluster");
            return new NestedResponse
            {
                Summary = sentence.Of(result.Comparisons, design.Factorial is null ? design.SizesOf : ClustersIn),
                Effect = Names.Of(result.Comparisons.Effect.Name),
                Comparisons = result.Comparisons.Comparisons,
                ComparisonLevel = request.Simultaneous ? result.Comparisons.ComparisonLevel.Value : null,
                Groups = result.Groups,
                Notes = new()
                {
                    TitleOf = _ => result.Comparisons.Effect.TitleIn(plan.EachDesign, options.OfEffect),
                    Approach = request.Weighting == Weighting.Value
                        ? "Each value counted once, and the clusters were the independent units."
                        : $"The units of analysis were the clusters' {statistic.Title}s{Subsets(result.SubsetSize)}.",
                },
                Plot = request.IncludePlot ? SuperPlot.Of(result, labels, compute) : null,
            };
        })
        {
            Tests = plan.Tests,
        };
    }

    /// <summary>What a sentence adds if the clusters were summarised by their subsets.</summary>
    public static string Subsets(int? size) =>
        size is { } values ? $", each averaged over all subsets of {Prose.Count(values, "value")}" : "";
}
