using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>One effect for each pair of a design's groups. No error is pooled across them.</summary>
internal sealed class ComparisonsPlan
{
    private readonly ContrastDesign design;
    private readonly Compare compare;
    private readonly DecisionPlan decisions;

    // For the comparisons that weigh more than two groups, or weigh two unequally.
    private readonly EffectPlan? planned;

    /// <param name="planOf">Stands in for the effect's own way to its interval.</param>
    public ComparisonsPlan(
        ContrastDesign design, Effect name, EffectOptions options, CompareOptions asked, Warnings warnings,
        Func<EffectSize, IntervalOptions, EffectPlan>? planOf = null)
    {
        options.Check(design.Paired);

        // The scale of the weights cancels in dz, and is the caller's choice for a mean difference.
        bool isInDeviations = name != Effect.MeanDifference && !(name == Effect.CohensDz && design.Paired);
        if (isInDeviations && !options.Textbook) design = design.AtUnitScale(warnings);
        Comparisons = [.. design.Contrasts.Select((_, index) => ComparisonOf(design, index, options))];
        if (design.Factorial is { } factorial) CheckFactorial(factorial, name, asked);
        var effect = EffectCatalogue.One(name, EachDesign);

        this.design = design;
        compare = new(effect, Comparisons.Length, asked, warnings);
        var ofEach = compare.OfEach;
        Each = planOf?.Invoke(effect, ofEach) ?? EffectPlan.For(effect, EachDesign, ofEach);
        decisions = new(Each, asked, ofEach);
        CheckWeights(effect, asked);
        if (Array.Find(Comparisons, one => one.Weighted is not null) is { } weighted)
            planned = EffectPlan.For(effect.IsRelative ? new PlannedRatio(effect) : new PlannedContrast(effect), weighted.Design, ofEach);
    }

    public Comparison[] Comparisons { get; }

    public EffectPlan Each { get; }

    /// <summary>What the two groups of every comparison are to each other.</summary>
    public Design EachDesign => Comparisons[0].Design;

    public bool Resamples => Each.Resamples || Comparisons.Any(decisions.Resamples);

    public int Tests => compare.Tests;

    private Cost ComparingCost => Cost.InTurn(Comparisons.Select(one => PlanOf(one).CostOf(one) + decisions.CostOf(one)));

    /// <param name="afterwards">Of further work on the results, which reuses the comparisons' memory.</param>
    public Cost CostWith(Cost afterwards = default)
    {
        var sorting = Cost.Sum(design.AllSamples.Select(sample => sample.SortingCost(design.HasRepeats)));
        var keptReplicates = Each.Resampler.CostOf(Comparisons.Length, nanosecondsEach: 0);
        return sorting + keptReplicates + ComparingCost.Then(afterwards);
    }

    /// <param name="keepsQuantities">Whether the effects are to be summed afterwards.</param>
    public ComparisonsResult Run(Compute compute, Warnings warnings, bool keepsQuantities = false)
    {
        Sample.Sort(compute, design.AllSamples, withOrder: design.HasRepeats);
        EffectResult Estimate(Compute inner, int i, Warnings own)
        {
            var estimated = PlanOf(Comparisons[i]).Estimate(Comparisons[i], inner, own);
            var result = decisions.Tested(estimated, Comparisons[i], inner, own);
            return keepsQuantities ? result : result.WithoutQuantity();
        }

        var effects = compare.Run(compute, ComparingCost, Estimate, i => design.Contrasts[i].Label(Each.Effect.IsRelative), warnings);
        return new(design, compare.Level, compare.OfEach.Level, effects);
    }

    private static Comparison ComparisonOf(ContrastDesign design, int index, EffectOptions options)
    {
        var contrast = design.Contrasts[index];
        var columns = design.ColumnsIn(index);
        double[] weights = Array.ConvertAll(contrast.Terms, term => term.Weight);
        return contrast.IsPlain
            ? new(columns[0], columns[1], mu: 0, options) { Among = design.Contrasts.Count }
            : Comparison.Of(new WeightedMeans(columns, weights), options, design.Contrasts.Count);
    }

    private static void CheckFactorial(Factorial factorial, Effect name, CompareOptions asked)
    {
        // In a mixed design, no one standard deviation suits the comparisons both within and between participants.
        Effect[] served = [.. factorial.IsMixed ? [Effect.MeanDifference] : PlannedContrast.Served, .. PlannedRatio.Served];
        InputException.ThrowIf(!served.Contains(name), "effect",
            $"A {(factorial.IsMixed ? "mixed" : "factorial")} design has no {Names.Of(name)}. " +
            $"Use {Names.Either(served.Select(effect => Names.Of(effect)))}, or list pairs of groups in comparisons and leave factorial out.");
        InputException.ThrowIf(asked.PermutationTest, "permutationTest",
            "Main effects and interactions have no permutation test. Leave permutationTest out.");
    }

    private EffectPlan PlanOf(Comparison comparison) => comparison.Weighted is null ? Each.SuitedTo(comparison) : planned!;

    private void CheckWeights(EffectSize effect, CompareOptions asked)
    {
        if (design.WeightsPlace is not { } place) return;
        string served = Names.All(PlannedContrast.Served.Select(name => Names.Of(name)));
        InputException.ThrowIf(!PlannedContrast.Served.Contains(effect.Name), place,
            $"Weights serve {served}, not {Names.Of(effect.Name)}.");
        InputException.ThrowIf(asked.PermutationTest, "permutationTest",
            "A comparison by weights has no permutation test. Give x and y, or leave permutationTest out.");
    }
}
