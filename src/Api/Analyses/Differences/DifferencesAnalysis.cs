using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Differences;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Differences;

internal sealed class DifferencesAnalysis : Analysis<DifferencesRequest, DifferencesResponse>
{
    public override string Route => "differences";

    public override Topic Topic => Topic.Distributions;

    public override string Title => "The distribution of differences";

    public override string Description =>
        "By how much does a value of x typically exceed one of y? Describes all pairwise differences, or the paired ones: their median, " +
        "deciles and asymmetry, with Cliff's delta and the classic tests. For very large independent groups, set interval to none. " +
        "The example compares New York's daily ozone in July and August 1973 with that in May, June and September.";

    protected override Work<DifferencesResponse> Plan(DifferencesRequest request, Warnings warnings)
    {
        var samples = request.ToSamples(warnings);
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var plan = new DifferencesPlan(
            samples, request.Probabilities, request.AsymmetryProbabilities, intervals);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            string which = samples.Paired ? "the paired" : "all pairwise";
            return new DifferencesResponse
            {
                Summary = Sentence.Of($"For {labels.Direction}", samples.Sizes,
                [
                    $"Harrell-Davis median of {which} differences = {Sentence.Result(result.Typical, intervals)}",
                    DescribeDominance(result, labels, intervals),
                ]),
                TypicalDifference = result.Typical,
                Quantiles = result.Quantiles,
                Asymmetry = result.Asymmetry,
                CliffsDelta = result.CliffsDelta,
                Tests = result.Tests,
                Signs = result.Signs,
                WithinPairDelta = result.WithinPairDelta,
                Notes = new()
                {
                    TitleOf = row => row.Effect switch
                    {
                        "typicalDifference" => $"median of {which} differences",
                        "quantileOfDifferences" => "quantiles of those differences",
                        "asymmetry" => "sums of opposite quantiles",
                        _ => null,
                    },
                    Approach = MethodsParagraph.HarrellDavisQuantiles,
                    Multiplicity = request.AsymmetryProbabilities.Length > 0 ? MethodsParagraph.Hochberg("sums") : null,
                },
                Plot = request.IncludePlot ? DifferencesFigure.Of(result, request.Display, labels) : null,
            };
        });
    }

    private static string DescribeDominance(DifferencesResult result, Labels labels, IntervalOptions intervals)
    {
        if (result.WithinPairDelta is not { } delta)
            return $"Cliff's delta = {Sentence.Result(result.CliffsDelta, intervals)}";

        var (higher, lower, equal) = result.Signs;
        return $"{labels.X} was higher in {Prose.Count(higher, "pair")}, lower in {lower:N0} and equal in {equal:N0}; " +
            $"within-pair delta = {Sentence.Result(delta, intervals)}";
    }
}
