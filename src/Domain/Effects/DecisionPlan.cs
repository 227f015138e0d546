using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>An effect's permutation test, and what that and a margin's verdict cost.</summary>
/// <param name="intervals">At the level of each of the plan's intervals.</param>
internal sealed class DecisionPlan(EffectPlan plan, CompareOptions options, IntervalOptions intervals)
{
    // The cost of one interval from a formula.
    private static readonly Cost FormulaCost = new(Seconds: 2e-5);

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

    public EffectResult Tested(EffectResult result, Comparison comparison, Compute compute, Warnings warnings) =>
        result with { Permutation = TestOf(comparison)?.Run(intervals, comparison.X.Stream, compute, warnings) };

    private PermutationTest? TestOf(Comparison comparison)
    {
        if (!options.PermutationTest) return null;
        InputException.ThrowIf(!comparison.X.Sample.HasValues, "permutationTest",
            "A permutation test needs each group's plain values. Send them, or leave permutationTest out.");
        if (plan.Effect.Basis.PermutationTestOf(comparison) is { } test) return test;

        bool IsServed(EffectSize effect) =>
            effect.RefusalOf(comparison.Design) is null && effect.Basis.PermutationTestOf(comparison) is not null;
        string served = Names.All(EffectCatalogue.NamesOf(EffectCatalogue.All.Where(IsServed)));
        throw new InputException("permutationTest",
            $"{Names.Of(plan.Effect.Name)} has no permutation test for these samples. There is one for {served}.");
    }
}
