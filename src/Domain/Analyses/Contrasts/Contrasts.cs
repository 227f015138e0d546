using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>The effect x − y between two named groups.</summary>
public sealed record ComparisonEstimate : IntervalEstimate
{
    public ComparisonEstimate()
    {
    }

    [SetsRequiredMembers]
    internal ComparisonEstimate(string x, string y, IntervalEstimate effect) : base(effect) => (X, Y) = (x, y);

    /// <summary>The name of the first group.</summary>
    [JsonPropertyOrder(-1)]
    public required string X { get; init; }

    /// <summary>The name of the group it is compared with.</summary>
    [JsonPropertyOrder(-1)]
    public required string Y { get; init; }
}

/// <param name="ComparisonLevel">The level at which each comparison's interval was built; stricter than Level when simultaneous.</param>
/// <param name="Effects">One for each of the design's pairs.</param>
public sealed record ContrastsResult(
    ContrastDesign Design, ConfidenceLevel Level, ConfidenceLevel ComparisonLevel,
    IReadOnlyList<EffectResult> Effects, Combine Combine, EffectResult? Combined)
{
    public IReadOnlyList<ComparisonEstimate> Comparisons { get; } =
        [.. Design.Pairs.Zip(Effects, (pair, effect) =>
            new ComparisonEstimate(Design.Groups[pair.X].Name, Design.Groups[pair.Y].Name, effect.Estimate))];
}

/// <summary>One effect for several pairs of groups. No error is pooled across them.</summary>
public sealed class Contrasts
{
    private readonly ContrastDesign design;
    private readonly Effect effect;
    private readonly Combine combine;
    private readonly ConfidenceLevel level;
    private readonly IntervalOptions intervals;
    private readonly Comparison[] comparisons;
    private readonly Resampler? resampler;
    private readonly Combination? combination;

    public Contrasts(
        ContrastDesign design, Effect effect, EffectOptions options, Combine combine, bool simultaneous, IntervalOptions intervals)
    {
        InputException.ThrowIf(effect is Effect.Cohen or Effect.None, "effect",
            $"Name one effect: {Names.Either(Names.Offered(typeof(Effect)))}.");
        EffectRules.Check(design.Paired, options);
        comparisons = [.. design.Pairs.Select(pair => new Comparison(design.Columns[pair.X], design.Columns[pair.Y], 0, options))];
        if (EffectRules.Refusal(effect, comparisons[0].Design) is { } reason) throw new InputException("effect", reason);

        (this.design, this.effect, this.combine, level) = (design, effect, combine, intervals.Level);
        this.intervals = simultaneous ? intervals with { Level = level.SharedBy(comparisons.Length) } : intervals;
        combination = combine == Combine.None ? null : new(combine, effect, design, comparisons, intervals);
        resampler = EffectRules.ResamplerFor(effect, comparisons[0].Design, this.intervals);
    }

    public bool Resamples => resampler?.Count > 0 || combination is { Resamples: true };

    public Cost Cost =>
        Cost.Sum(design.Groups.Select(group => (design.Paired ? 2 : 1) * Cost.Sorting(group.Sample.Count)))
        + (resampler?.CostOf(comparisons.Length, 0) ?? default) + ComparingCost.Then(combination?.Cost ?? default);

    private Cost ComparingCost => Cost.InTurn(comparisons.Select(comparison => comparison.CostOf(effect, resampler)));

    public ContrastsResult Run(Compute compute, Warnings warnings)
    {
        Sample.Sort(compute, [.. design.Groups.Select(group => group.Sample)], withOrder: design.Paired);
        var effects = new EffectResult[comparisons.Length];
        var raised = Array.ConvertAll(comparisons, _ => new Warnings());
        compute.ForNested(effects.Length, ComparingCost.Seconds / effects.Length,
            (inner, i) => effects[i] = comparisons[i].Estimate(effect, intervals, resampler?.On(inner), raised[i]));

        PassOn(raised, warnings);
        return new(design, level, intervals.Level, effects, combine, combination?.Run(compute, warnings));
    }

    // A warning that concerns only some comparisons says which.
    private void PassOn(Warnings[] byComparison, Warnings warnings)
    {
        var raised = byComparison.SelectMany((own, comparison) => own.All.Select(warning => (warning, comparison)));
        foreach (var concerned in raised.GroupBy(one => one.warning, one => one.comparison))
        {
            var warning = concerned.Key;
            int count = concerned.Count();
            string which = Names.All(concerned.Take(3).Select(Direction).Concat(count > 3 ? [$"{count - 3} more"] : []));
            warnings.Add(count == comparisons.Length ? warning : warning with { Message = $"{warning.Message} This concerns {which}." });
        }
    }

    private string Direction(int comparison) =>
        $"{design.Groups[design.Pairs[comparison].X].Name} minus {design.Groups[design.Pairs[comparison].Y].Name}";
}
