using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>One effect for several pairs of groups. No error is pooled across them.</summary>
public sealed class ContrastsPlan
{
    private readonly ContrastDesign design;
    private readonly Combine combine;
    private readonly ConfidenceLevel level;
    private readonly ConfidenceLevel comparisonLevel;
    private readonly Comparison[] comparisons;
    private readonly EffectPlan each;
    private readonly Combination? combination;

    public ContrastsPlan(
        ContrastDesign design, Effect name, EffectOptions options, Combine combine, bool simultaneous,
        IntervalOptions intervals)
    {
        var effect = EffectCatalogue.Find(name) ?? throw new InputException(
            "effect", $"Name one effect: {Names.Either(Names.Offered(typeof(Effect)))}.");
        options.Check(design.Paired);
        Comparison ComparisonOf((int X, int Y) pair) =>
            new(design.Columns[pair.X], design.Columns[pair.Y], mu: 0, options) { Among = design.Pairs.Count };

        comparisons = [.. design.Pairs.Select(ComparisonOf)];
        if (effect.RefusalOf(EachDesign) is { } reason) throw new InputException("effect", reason);

        this.design = design;
        this.combine = combine;
        level = intervals.Level;
        comparisonLevel = simultaneous ? level.SharedBy(comparisons.Length) : level;
        combination = combine == Combine.None ? null : new(combine, effect, comparisons, intervals);
        each = EffectPlan.For(effect, EachDesign, intervals with { Level = comparisonLevel });
    }

    /// <summary>What the two groups of every comparison are to each other.</summary>
    public Design EachDesign => comparisons[0].Design;

    public bool Resamples => each.Resamples || combination is { Resamples: true };

    public Cost Cost
    {
        get
        {
            var sorting = Cost.Sum(design.Groups.Select(group => group.Sample.SortingCost(design.Paired)));
            var keptReplicates = each.Resampler.CostOf(comparisons.Length, nanosecondsEach: 0);
            var combining = combination?.CostAfter(each) ?? default;
            return sorting + keptReplicates + ComparingCost.Then(combining);
        }
    }

    private Cost ComparingCost => Cost.InTurn(comparisons.Select(each.CostOf));

    public ContrastsResult Run(Compute compute, Warnings warnings)
    {
        Sample.Sort(compute, [.. design.Groups.Select(group => group.Sample)], withOrder: design.Paired);
        var effects = new EffectResult[comparisons.Length];
        var raised = Array.ConvertAll(comparisons, _ => new Warnings());
        compute.ForNested(effects.Length, ComparingCost.Seconds / effects.Length, (inner, i) =>
        {
            var result = each.Estimate(comparisons[i], inner, raised[i]);
            effects[i] = combination is null ? result.WithoutQuantity() : result;
        });

        warnings.Gather(raised, i => design.DirectionOf(design.Pairs[i]));
        var combined = combination?.Run(effects, compute, warnings);
        return new(design, level, comparisonLevel, effects, combine, combined);
    }
}
