using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Bootstrap;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Bootstrap;

internal sealed class BootstrapAnalysis : Analysis<BootstrapRequest, BootstrapResponse>
{
    public override string Route => "bootstrap";

    public override Topic Topic => Topic.Distributions;

    public override string Title => "Bootstrap a statistic";

    public override string Description =>
        "How precisely do the data give a mean, median, trimmed mean, quantile or spread, or its difference or ratio between two samples? Gives " +
        "the interval, standard error, bias and p-value, and plots the bootstrap distribution. The example compares chicks' weights on " +
        "two feeds.";

    protected override Work<BootstrapResponse> Plan(BootstrapRequest request, Warnings warnings)
    {
        var samples = request.ToSamples(warnings);
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var statistic = request.ToStatistic(request.Statistic, warnings);
        var plan = new BootstrapPlan(samples, statistic, request.Effect, request.NullValue, request.ToCompareOptions(), warnings);
        var listing = Cost.Answering(request.IncludeReplicates ? plan.Resamples : 0);

        return new(plan.Cost + listing, Resampled: plan.Resamples > 0, compute =>
        {
            var result = plan.Run(compute, warnings);
            string subject = samples.Y is null ? labels.X : $"{labels.X} {result.Effect.Link} {labels.Y}";
            string name = result.Effect.Title;
            string[] names = [labels.X, labels.Y];
            var judged = result.Finding.Equivalence;
            string numbers = Sentence.Result(result.Estimate, intervals, against: $" against {result.NullValue}");
            return new BootstrapResponse
            {
                Summary = Sentence.Of($"For {subject}", samples.Sizes, [$"{name} = {numbers}"])
                    + (judged is null ? "" : DecisionSentence.OfMargin([(name, judged)], intervals)),
                Effect = Names.Of(request.Statistic) + (samples.Y is null ? "" : Prose.Capitalised(Names.Of(request.Effect))),
                Estimate = result.Estimate.Estimate,
                Lower = result.Estimate.Lower,
                Upper = result.Estimate.Upper,
                Interval = result.Estimate.Interval,
                StandardError = result.Estimate.StandardError,
                PValue = result.Estimate.PValue,
                Bias = result.Bias,
                Groups = [.. samples.All.Select((sample, i) => new GroupStatistic(names[i], sample.N, IntervalEstimate.Defined(result.Statistics[i])))],
                Equivalence = judged,
                Replicates = request.IncludeReplicates ? result.Replicates : null,
                Notes = new()
                {
                    Uses = [new(name, Prose.HasInterval(result.Estimate) ? result.Estimate.Method : Methods.None)],
                },
                Plot = request.IncludePlot ? BootstrapFigure.Of(result, labels) : null,
            };
        });
    }
}
