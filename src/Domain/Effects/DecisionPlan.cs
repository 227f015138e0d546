using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>What a request asks of an effect besides its interval.</summary>
public sealed record DecisionOptions(Margin? Margin = null, bool PermutationTest = false)
{
    public static DecisionOptions None { get; } = new();

    /// <summary>For a request that names no effect.</summary>
    internal void RefuseAny()
    {
        InputException.ThrowIf(Margin is not null, "margin", "A margin needs an effect to judge. Name one in effects.");
        InputException.ThrowIf(PermutationTest, "permutationTest", "A test needs an effect. Name one in effects.");
    }
}

/// <summary>An effect's verdict against a margin and its permutation test, checked against a design.</summary>
internal sealed class DecisionPlan
{
    // Of one interval from a formula.
    private static readonly Cost FormulaCost = new(Seconds: 2e-5);

    private readonly EffectPlan plan;
    private readonly DecisionOptions options;
    private readonly IntervalOptions intervals;

    /// <param name="intervals">At the level of each of the plan's intervals.</param>
    public DecisionPlan(EffectPlan plan, DecisionOptions options, IntervalOptions intervals, Warnings warnings)
    {
        this.plan = plan;
        this.options = options;
        this.intervals = intervals;
        if (options.Margin is { } margin) plan.Effect.Check(margin, warnings);
    }

    public bool Resamples(Comparison comparison) => TestOf(comparison)?.IsExact(intervals) == false;

    /// <exception cref="InputException">The effect has no permutation test in this design.</exception>
    public Cost CostOf(Comparison comparison)
    {
        var testing = TestOf(comparison)?.CostOf(intervals) ?? default;
        if (options.Margin is null) return testing;

        // The two intervals, and the tail at each end.
        const int Readings = 4;
        var reading = plan.Resampler.IntervalCost() + plan.Resampler.JackknifeCostOf(comparison.RowCount);
        var judging = reading.Repeated(Readings) + IntervalFamily.CostOfSearch(FormulaCost);
        return testing.Then(judging);
    }

    public EffectResult Decide(EffectResult result, Comparison comparison, Compute compute, Warnings warnings) =>
        result.Judged(options.Margin, intervals.Level, warnings) with
        {
            Permutation = TestOf(comparison)?.Run(intervals, comparison.X.Stream, compute, warnings),
        };

    private PermutationTest? TestOf(Comparison comparison)
    {
        if (!options.PermutationTest) return null;
        if (plan.Effect.Basis.PermutationTestOf(comparison) is { } test) return test;

        bool IsServed(EffectSize effect) =>
            effect.RefusalOf(comparison.Design) is null && effect.Basis.PermutationTestOf(comparison) is not null;
        string served = Names.All(EffectCatalogue.NamesOf(EffectCatalogue.All.Where(IsServed)));
        throw new InputException("permutationTest",
            $"{Names.Of(plan.Effect.Name)} has no permutation test for these samples. There is one for {served}.");
    }
}
