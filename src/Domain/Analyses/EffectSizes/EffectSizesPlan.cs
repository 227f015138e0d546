using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>A sample in a few numbers.</summary>
/// <param name="Name">The sample's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="StandardDeviation">Their standard deviation, with the divisor n − 1.</param>
/// <param name="Median">Their median.</param>
public sealed record GroupSummary(string Name, long N, double Mean, double StandardDeviation, double Median)
{
    public static GroupSummary Of(string name, Sample sample) =>
        new(name, sample.N, sample.Moments.Mean, sample.Moments.StandardDeviation, sample.Median);
}

/// <param name="Mu">What a single sample is compared with.</param>
public sealed record EffectSizesResult(
    TwoSamples Samples, Design Design, double Mu, ConfidenceLevel Level, IReadOnlyList<EffectResult> Effects);

/// <summary>Effect sizes of one or two samples. Asking for one more never changes the others.</summary>
public sealed class EffectSizesPlan
{
    private readonly Comparison comparison;
    private readonly ConfidenceLevel level;
    private readonly EffectPlan[] plans;
    private readonly DecisionPlan? decisions;

    public EffectSizesPlan(
        TwoSamples samples, double mu, IReadOnlyList<Effect> effects, EffectOptions options,
        IntervalOptions intervals, Warnings warnings, DecisionOptions? asked = null)
    {
        options.Check(samples.Paired);
        comparison = Comparison.Of(samples, mu, options);
        level = intervals.Level;

        var design = comparison.Design;
        var resolved = EffectCatalogue.Resolve(effects, "effects", effect => effect.RefusalOf(design), warnings);
        plans = Array.ConvertAll(resolved, effect => EffectPlan.For(effect, design, intervals).SuitedTo(comparison));
        if (!options.Textbook && NeedsObservedAuc(resolved)) plans = [.. plans, ObservedAuc(design, intervals)];
        if (plans.Length == 0) asked?.RefuseAny();
        else decisions = new(plans[0], asked ?? DecisionOptions.None, intervals, warnings);
    }

    public bool Resamples => plans.Any(plan => plan.Resamples) || decisions?.Resamples(comparison) == true;

    public Cost Cost
    {
        get
        {
            var computed = plans.DistinctBy(plan => plan.Effect.Basis);
            var estimating = Cost.InTurn(computed.Select(plan => plan.CostOf(comparison)));
            return comparison.Samples.SortingCost + estimating + (decisions?.CostOf(comparison) ?? default);
        }
    }

    // The AUC that d implies can be far from the share of pairs that x really wins, so that share comes with it.
    private static bool NeedsObservedAuc(EffectSize[] effects) =>
        effects.Any(effect => effect.Name == Effect.Auc) && effects.All(effect => effect.Name != Effect.CommonLanguage);

    // It draws no resamples unless the caller asked for them.
    private static EffectPlan ObservedAuc(Design design, IntervalOptions intervals)
    {
        var observed = EffectCatalogue.Named(Effect.CommonLanguage);
        bool hasInterval = observed.HasExactInterval(design) || intervals.IsResampled;
        return EffectPlan.For(observed, design, hasInterval ? intervals : new(IntervalKind.None, intervals.Level));
    }

    public EffectSizesResult Run(Compute compute, Warnings warnings)
    {
        EffectResult EstimateBasis(EffectSize effect, Warnings own)
        {
            compute.Checkpoint();
            var plan = plans.First(plan => plan.Effect == effect);
            return plan.EstimateBasis(comparison, compute, own);
        }

        EffectResult Decide(EffectResult first, Warnings own) => decisions!.Decide(first, comparison, compute, own);

        comparison.Samples.Sort(compute);
        var effects = plans.Select(plan => plan.Effect);
        var results = SharedBases.Estimate(effects, EstimateBasis, Decide, comparison.Conversion, warnings);
        return new(comparison.Samples, comparison.Design, comparison.Mu, level, results);
    }
}
