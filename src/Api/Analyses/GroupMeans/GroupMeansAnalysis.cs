using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.GroupMeans;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.GroupMeans;

internal sealed class GroupMeansAnalysis : Analysis<GroupMeansRequest, GroupMeansResponse>
{
    public override string Route => "group-means";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Means of several groups, with error bars that can be compared";

    public override string Description =>
        "Which means differ? Gives each group's conventional interval and a difference-adjusted one, whose overlap can be read as a " +
        "test, for independent groups or repeated measures. The example is chicks' weights on four feeds.";

    protected override Work<GroupMeansResponse> Plan(GroupMeansRequest request, Warnings warnings)
    {
        var labels = request.ToLabels();
        var intervals = new IntervalOptions(request.Interval, request.ToLevel(), Textbook: request.Textbook);
        var options = new GroupMeansOptions(request.Paired, request.PooledError, request.Adjustment, request.WithinSubject);
        var plan = new GroupMeansPlan(request.Groups, options, intervals, request.NewRepetition(), warnings);

        return new(plan.Cost, Resampled: false, _ =>
        {
            var result = plan.Run(warnings);
            string method = $"conventional intervals from Student's t{(request.PooledError ? " with pooled error" : "")}";
            if (result.SkewAllowance(mean => mean.Conventional) is { } allowance) method += $", and {allowance}";
            if (result.RateMethod is { } ofRates) method = $"conventional {ofRates} intervals";
            return new GroupMeansResponse
            {
                Summary = Sentence.Of(
                    "Means",
                    Prose.Count(result.Means.Count, request.Paired ? "repeated measure" : "group"),
                    result.Means.Select(group => Describe(group, intervals.Level)),
                    intervals.Kind == IntervalKind.None ? null : method),
                Groups = result.Means,
                Notes = new()
                {
                    Approach = intervals.Kind == IntervalKind.None
                        ? "We estimated each group's mean."
                        : $"We estimated each group's mean, with {intervals.Level} {method}. " +
                            "The difference-adjusted intervals are scaled so that their overlap can be used to compare two means.",
                },
                Plot = request.IncludePlot ? GroupMeansFigure.Of(result, request.Bars, labels) : null,
            };
        });
    }

    private static string Describe(GroupMean group, ConfidenceLevel level)
    {
        var mean = new IntervalEstimate { Estimate = group.Mean, Lower = group.Conventional.Lower, Upper = group.Conventional.Upper };
        return $"{group.Name} (n = {group.N:N0}) {Prose.WithInterval(mean, level)}";
    }
}
