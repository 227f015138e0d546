using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>One effect for several pairs of groups, and their combination if there is one.</summary>
public sealed class ContrastsPlan
{
    private readonly ComparisonsPlan comparisons;
    private readonly Combine combine;
    private readonly Combination? combination;

    public ContrastsPlan(
        ContrastDesign design, Effect name, EffectOptions options, Combine combine, CompareOptions asked, Warnings warnings)
    {
        comparisons = new(design, name, options, asked, warnings);
        this.combine = combine;
        if (combine == Combine.None) return;
        InputException.ThrowIf(!design.Groups[0].Sample.HasValues || asked.Intervals.Kind == IntervalKind.Sequential, "combine",
            "A combined effect needs plain values, and has no sequential interval. Write it as weights in comparisons.");

        InputException.ThrowIf(design.Factorial is not null, "combine", Factorial.NoCombination);
        if (design.WeightsPlace is { } place)
            throw new InputException(place, "Weights cannot be combined. Write the combination as one set of weights.");
        combination = new(combine, comparisons.Each.Effect, comparisons.Comparisons, asked.Intervals) { Margin = asked.Margin };
        InputException.ThrowIf(design.IsPairwise && combination.SharesParticipants, "gaps",
            "Comparisons that share participants can be combined only on the same ones. Leave gaps out.");
    }

    /// <summary>What the two groups of every comparison are to each other.</summary>
    public Design EachDesign => comparisons.EachDesign;

    public bool Resamples => comparisons.Resamples || combination is { Resamples: true };

    public int Tests => comparisons.Tests;

    public Cost Cost => comparisons.CostWith(combination?.CostAfter(comparisons.Each) ?? default);

    public ContrastsResult Run(Compute compute, Warnings warnings)
    {
        var each = comparisons.Run(compute, warnings, keepsQuantities: combination is not null);
        var combined = combination?.Run([.. each.Effects], compute, warnings);
        return new(each, combine, combined);
    }
}
