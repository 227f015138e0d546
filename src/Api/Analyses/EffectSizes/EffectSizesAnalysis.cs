using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.EffectSizes;

internal sealed class EffectSizesAnalysis : Analysis<EffectSizesRequest, EffectSizesResponse>
{
    public override string Route => "effect-sizes";

    public override Topic Topic => Topic.EffectSizes;

    public override string Title => "Effect sizes of one or two samples";

    public override string Description =>
        "How far apart are two samples, or one sample and a value? Gives any of 22 effect sizes with exact or bootstrap intervals, " +
        "and a Gardner-Altman plot of the first. The example compares the sepal lengths of two species in Fisher's iris data.";

    protected override Work<EffectSizesResponse> Plan(EffectSizesRequest request, Warnings warnings)
    {
        InputException.ThrowIf(request is { Y: not null, Mu: not null }, "mu",
            "Give a sample y or a value mu to compare x with, not both.");
        var samples = request.ToSamples(warnings);
        var labels = request.ToLabels();
        var options = request.ToEffectOptions(hasGroups: false);
        var plan = new EffectSizesPlan(samples, request.Mu ?? 0, request.Effects, options, request.ToCompareOptions(), warnings);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            string[] names = [labels.X, labels.Y];
            GroupSummary[] groups = [.. names.Zip(samples.All, GroupSummary.Of)];
            var first = result.Effects.ElementAtOrDefault(0);
            return new EffectSizesResponse
            {
                Summary = Summarise(result, groups, labels, options, request.ToIntervals()),
                Effects = result.Effects.ToDictionary(effect => effect.Effect.Name, effect => effect.Estimate),
                Groups = groups,
                Equivalence = first?.Equivalence,
                Permutation = first?.Permutation,
                Notes = new()
                {
                    TitleOf = row => result.Effects.First(one => Names.Of(one.Effect.Name) == row.Effect).Effect.TitleIn(result.Design, options),
                    Approach = first is null ? "Each sample was described by its mean and standard deviation." : null,
                },
                Plot = request.IncludePlot ? EffectSizesFigure.Of(result, labels) : null,
            };
        });
    }

    private static string Summarise(
        EffectSizesResult result, GroupSummary[] groups, Labels labels, EffectOptions options, IntervalOptions intervals)
    {
        var samples = result.Samples;
        if (result.Effects.Count == 0) return Sentence.Of("Means", samples.Sizes, groups.Select(Describe));

        string direction = samples.Y is null
            ? $"{labels.X} minus {result.Mu}"
            : EffectSentence.Direction(labels.X, labels.Y, [.. result.Effects.Select(one => one.Effect)]);
        return new EffectSentence(result.Design, options, intervals).Of(direction, samples.Sizes, result.Effects);
    }

    private static string Describe(GroupSummary group)
    {
        string mean = Prose.Number(group.Mean, resolution: group.StandardDeviation ?? 0);
        return $"{group.Name} {mean} (SD {Prose.Number(group.StandardDeviation)})";
    }
}
