using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>A sample in a few numbers.</summary>
/// <param name="Name">The sample's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="StandardDeviation">Their standard deviation, with the divisor n − 1.</param>
/// <param name="Median">Their median.</param>
public sealed record GroupSummary(string Name, int N, double Mean, double StandardDeviation, double Median)
{
    public static GroupSummary Of(string name, Sample sample) =>
        new(name, sample.Count, sample.Moments.Mean, sample.Moments.StandardDeviation, sample.Median);
}

/// <param name="Mu">What a single sample is compared with.</param>
public sealed record EffectSizesResult(TwoSamples Samples, double Mu, ConfidenceLevel Level, IReadOnlyList<EffectResult> Effects);

/// <summary>Effect sizes of one or two samples. Each is computed by itself, so asking for one more never changes the others.</summary>
public sealed class EffectSizes
{
    private readonly Comparison comparison;
    private readonly double mu;
    private readonly IntervalOptions intervals;
    private readonly (Effect Effect, Resampler? Resampler)[] plans;

    public EffectSizes(
        TwoSamples samples, double mu, IReadOnlyList<Effect> effects, EffectOptions options, IntervalOptions intervals, Warnings warnings)
    {
        EffectRules.Check(samples.Paired, options);
        var (x, y) = Column.Of(samples);
        (comparison, this.mu, this.intervals) = (new(x, y, mu, options), mu, intervals);
        plans = Array.ConvertAll(
            Effects.Resolve(effects, "effects", effect => EffectRules.Refusal(effect, comparison.Design), warnings),
            effect => (effect, EffectRules.ResamplerFor(effect, comparison.Design, intervals)));
    }

    public bool Resamples => plans.Any(plan => plan.Resampler?.Count > 0);

    public Cost Cost =>
        comparison.Samples.SortingCost + Cost.InTurn(plans.Select(plan => comparison.CostOf(plan.Effect, plan.Resampler)));

    public EffectSizesResult Run(Compute compute, Warnings warnings)
    {
        comparison.Samples.Sort(compute);
        return new(comparison.Samples, mu, intervals.Level, Array.ConvertAll(plans, plan =>
        {
            compute.Checkpoint();
            return comparison.Estimate(plan.Effect, intervals, plan.Resampler?.On(compute), warnings);
        }));
    }
}
