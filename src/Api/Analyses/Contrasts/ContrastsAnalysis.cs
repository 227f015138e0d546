using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Contrasts;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Contrasts;

internal sealed class ContrastsAnalysis : Analysis<ContrastsRequest, ContrastsResponse>
{
    public override string Route => "contrasts";

    public override Topic Topic => Topic.Designs;

    public override string Title => "One effect size for several pairs of groups";

    public override string Description =>
        "How does each group compare with the control, or with each other? Gives any effect size for chosen pairs, their interaction or " +
        "their weighted mean, and a Cumming plot. The example compares plants' yields under two treatments with a control.";

    protected override Work<ContrastsResponse> Plan(ContrastsRequest request, Warnings warnings)
    {
        var design = new ContrastDesign(request.Groups, request.Comparisons, request.AllPairs, request.Paired, warnings);
        var (labels, intervals) = (request.ToLabels(), request.ToOptions(request.Interval));
        var options = new EffectOptions(request.Variance, request.BiasCorrection, request.Control);
        var analysis = new Domain.Analyses.Contrasts.Contrasts(
            design, request.Effect, options, request.Combine, request.Simultaneous, intervals);

        return new(analysis.Cost, analysis.Resamples, compute =>
        {
            var result = analysis.Run(compute, warnings);
            return new ContrastsResponse
            {
                Summary = Summarise(result, request, options, intervals),
                Comparisons = result.Comparisons,
                ComparisonLevel = request.Simultaneous ? result.ComparisonLevel.Value : null,
                Combined = result.Combined?.Estimate,
                Plot = request.IncludePlot ? ContrastsFigure.Of(result, labels) : null,
            };
        });
    }

    private static string Summarise(ContrastsResult result, ContrastsRequest request, EffectOptions options, IntervalOptions intervals)
    {
        var design = result.Design;
        string Sizes((int X, int Y) pair) =>
            new TwoSamples(design.Groups[pair.X].Sample, design.Groups[pair.Y].Sample, design.Paired).Sizes;

        var words = new EffectSentence(independent: !design.Paired, design.Paired, options);
        string? method = Sentence.Method(result.Comparisons, intervals, words.ExactMethod(request.Effect));
        string each = Sentence.Of(
            Prose.Capitalised(words.Name(request.Effect)),
            Prose.Count(result.Comparisons.Count, "comparison"),
            design.Pairs.Zip(result.Comparisons, (pair, effect) =>
                $"{effect.X} minus {effect.Y} ({Sizes(pair)}) {Prose.WithInterval(effect, result.Level)}"),
            request.Simultaneous && method is not null ? method + ", simultaneous by Bonferroni's correction" : method);

        string name = result.Combine == Combine.Difference
            ? "The first comparison minus the second"
            : "Their inverse-variance weighted mean";
        return result.Combined is { } combined ? $"{each} {name} is {Sentence.Result(combined.Estimate, intervals)}." : each;
    }
}
