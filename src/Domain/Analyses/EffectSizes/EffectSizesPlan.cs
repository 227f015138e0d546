using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <param name="Mu">What a single sample is compared with.</param>
public sealed record EffectSizesResult(
    TwoSamples Samples, Design Design, double Mu, ConfidenceLevel Level, IReadOnlyList<EffectResult> Effects);

/// <summary>Effect sizes of one or two samples. Asking for one more never changes the others.</summary>
public sealed class EffectSizesPlan
{
    private readonly Comparison comparison;
    private readonly ConfidenceLevel level;
    private readonly EffectPlan[] plans;

    // Both are for the first effect, and null without one.
    private readonly Compare? compare;
    private readonly DecisionPlan? decisions;

    public EffectSizesPlan(
        TwoSamples samples, double mu, IReadOnlyList<Effect> effects, EffectOptions options, CompareOptions asked, Warnings warnings)
    {
        var intervals = asked.Intervals;
        options.Check(samples.Paired);
        comparison = Comparison.Of(samples, mu, options);
        level = intervals.Level;

        var design = comparison.Design;
        var resolved = EffectCatalogue.Resolve(effects, "effects", effect => effect.RefusalOf(design), warnings);
        plans = Array.ConvertAll(resolved, effect => EffectPlan.For(effect, design, intervals).SuitedTo(comparison));
        if (!options.Textbook && NeedsObservedAuc(resolved)) plans = [.. plans, ObservedAuc(design, intervals)];
        if (plans.Length == 0)
        {
            InputException.ThrowIf(asked.Margin is not null, "margin", "A margin needs an effect to judge. Name one in effects.");
            InputException.ThrowIf(asked.PermutationTest, "permutationTest", "A test needs an effect. Name one in effects.");
            return;
        }
        compare = new(plans[0].Effect, count: 1, asked, warnings);
        decisions = new(plans[0], asked, intervals);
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

        EffectResult Decide(EffectResult first, Warnings own) => compare!.Judged(decisions!.Tested(first, comparison, compute, own), own);

        comparison.Samples.Sort(compute);
        var effects = plans.Select(plan => plan.Effect);
        var results = SharedBases.Estimate(effects, EstimateBasis, Decide, comparison.Conversion, warnings);
        return new(comparison.Samples, comparison.Design, comparison.Mu, level, results);
    }
}
