using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Effects;

/// <summary>One effect for each pair of a design's groups. No error is pooled across them.</summary>
internal sealed class ComparisonsPlan
{
    private readonly ContrastDesign design;
    private readonly ConfidenceLevel level;
    private readonly ConfidenceLevel comparisonLevel;
    private readonly DecisionPlan decisions;

    public ComparisonsPlan(
        ContrastDesign design, Effect name, EffectOptions options, bool simultaneous, IntervalOptions intervals,
        DecisionOptions asked, Warnings warnings)
    {
        var effect = EffectCatalogue.Find(name) ?? throw new InputException(
            "effect", $"Name one effect: {Names.Either(Names.Offered(typeof(Effect)))}.");
        options.Check(design.Paired);
        Comparison ComparisonOf((int X, int Y) pair) =>
            new(design.Columns[pair.X], design.Columns[pair.Y], mu: 0, options) { Among = design.Pairs.Count };

        Comparisons = [.. design.Pairs.Select(ComparisonOf)];
        if (effect.RefusalOf(EachDesign) is { } reason) throw new InputException("effect", reason);

        this.design = design;
        level = intervals.Level;
        comparisonLevel = simultaneous ? level.SharedBy(Comparisons.Length) : level;
        var ofEach = intervals with { Level = comparisonLevel };
        Each = EffectPlan.For(effect, EachDesign, ofEach);
        decisions = new(Each, asked, ofEach, warnings);
    }

    public Comparison[] Comparisons { get; }

    public EffectPlan Each { get; }

    /// <summary>What the two groups of every comparison are to each other.</summary>
    public Design EachDesign => Comparisons[0].Design;

    public bool Resamples => Each.Resamples || Comparisons.Any(decisions.Resamples);

    private Cost ComparingCost => Cost.InTurn(Comparisons.Select(one => Each.CostOf(one) + decisions.CostOf(one)));

    /// <param name="afterwards">Of further work on the results, which reuses the comparisons' memory.</param>
    public Cost CostWith(Cost afterwards = default)
    {
        var sorting = Cost.Sum(design.Groups.Select(group => group.Sample.SortingCost(design.Paired)));
        var keptReplicates = Each.Resampler.CostOf(Comparisons.Length, nanosecondsEach: 0);
        return sorting + keptReplicates + ComparingCost.Then(afterwards);
    }

    /// <param name="keepsQuantities">Whether the effects are to be summed afterwards.</param>
    public ComparisonsResult Run(Compute compute, Warnings warnings, bool keepsQuantities = false)
    {
        Sample.Sort(compute, [.. design.Groups.Select(group => group.Sample)], withOrder: design.Paired);
        var effects = new EffectResult[Comparisons.Length];
        var raised = Array.ConvertAll(Comparisons, _ => new Warnings());
        compute.ForNested(effects.Length, ComparingCost.Seconds / effects.Length, (inner, i) =>
        {
            var estimated = Each.Estimate(Comparisons[i], inner, raised[i]);
            var result = decisions.Decide(estimated, Comparisons[i], inner, raised[i]);
            effects[i] = keepsQuantities ? result : result.WithoutQuantity();
        });

        var all = new ComparisonsResult(design, level, comparisonLevel, effects);
        warnings.Gather(raised, all.NameOf);
        return all;
    }
}
