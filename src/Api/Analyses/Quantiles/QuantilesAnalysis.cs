using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Quantiles;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Quantiles;

internal sealed class QuantilesAnalysis : Analysis<QuantilesRequest, QuantilesResponse>
{
    public override string Route => "quantiles";

    public override Topic Topic => Topic.Distributions;

    public override string Title => "Quantiles of one sample";

    public override string Description =>
        "Where do a sample's median, deciles or other quantiles lie, and how sure is that? " +
        "Gives Harrell-Davis or sample quantiles with bootstrap intervals. The example is the lengths of 141 North American rivers.";

    protected override Work<QuantilesResponse> Plan(QuantilesRequest request, Warnings warnings)
    {
        var sample = Samples.Independent(request.NewRepetition().Counting(request.X, request.XCounts, "x"), warnings);
        var labels = request.ToLabels();
        var intervals = request.ToOptions(request.Interval);
        var plan = new QuantilesPlan(sample, request.Probabilities, request.Estimator, request.IncludeWeights, intervals);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new QuantilesResponse
            {
                Summary = Sentence.Of(
                    $"{(request.Estimator == QuantileEstimator.Sample ? "Sample" : "Harrell-Davis")} quantiles of {labels.X}",
                    $"n = {sample.N:N0}",
                    result.Quantiles.Select(quantile => $"at {quantile.Probability}, {Prose.WithInterval(quantile, intervals.Level)}"),
                    Sentence.Method(result.Quantiles, intervals)),
                Quantiles = result.Quantiles,
                Notes = new()
                {
                    TitleOf = _ => request.Estimator == QuantileEstimator.Sample ? "sample quantiles" : "Harrell-Davis quantiles",
                    Multiplicity = result.Quantiles.Count > 1 ? "Intervals are pointwise." : null,
                },
                Plot = request.IncludePlot ? QuantilesFigure.Of(result, labels) : null,
            };
        });
    }
}
