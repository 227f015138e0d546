using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Bootstrap;

public enum StatisticEffect { Difference, Ratio, PercentChange }

/// <summary>A sample's own statistic.</summary>
/// <param name="Name">The sample's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Estimate">Its statistic.</param>
public sealed record GroupStatistic(string Name, long N, double? Estimate);

/// <param name="Effect">What was estimated, such as the median or the difference in median.</param>
/// <param name="Statistics">That of each sample.</param>
/// <param name="Replicates">The defined ones, in drawing order.</param>
public sealed record BootstrapResult(
    TwoSamples Samples, EffectTerms Effect, ConfidenceLevel Level, Finding Finding, double[] Statistics,
    double? Bias, double NullValue, double[] Replicates)
{
    public IntervalEstimate Estimate => Finding.Estimate;
}

/// <summary>Any statistic of one sample, or its difference or ratio between two.</summary>
public sealed class BootstrapPlan
{
    private readonly TwoSamples samples;
    private readonly Statistic statistic;
    private readonly double nullValue;
    private readonly Resampler resampler;
    private readonly EffectTerms terms;
    private readonly Compare compare;

    // Null for a difference, or for one sample.
    private readonly ResampledPlan? ofRatio;

    /// <param name="nullValue">What the p-value tests; null for no effect.</param>
    public BootstrapPlan(
        TwoSamples samples, Statistic statistic, StatisticEffect effect, double? nullValue, CompareOptions asked, Warnings warnings)
    {
        this.samples = samples;
        this.statistic = statistic;
        this.nullValue = nullValue ?? (effect == StatisticEffect.Ratio ? 1 : 0);
        resampler = statistic.ResamplerFor(asked.Intervals, samples.Paired);
        if (effect != StatisticEffect.Difference) ofRatio = PlanOfRatio(effect, asked.Intervals);
        terms = new Terms(statistic, effect, hasY: samples.Y is not null);
        compare = new(terms, count: 1, asked, warnings);
    }

    public int Resamples => resampler.Count;

    public Cost Cost => samples.SortingCost + statistic.CostOf(samples, resampler) + 3 * resampler.IntervalCost();

    public BootstrapResult Run(Compute compute, Warnings warnings)
    {
        samples.Sort(compute);
        var (found, quantity) = ofRatio is null ? Subtract(compute, warnings) : Divide(ofRatio, compute, warnings);
        if (statistic.Probability is < 0.25 or > 0.75)
            WilcoxRules.WarnIfSmall(samples.SmallerCount, [statistic.Probability.Value], resampler.Options, warnings);
        resampler.WarnIfSmall(samples.SmallerCount, warnings);

        double[] statistics = [.. samples.All.Select(sample => statistic.Of(new Column(sample), Resampler.None).Estimate)];
        double? bias = IntervalEstimate.Defined(new BootstrapDistribution(quantity).Bias);
        return new(samples, terms, compare.Level, compare.Judged(found, warnings), statistics, bias, nullValue, quantity.DefinedReplicates());
    }

    private ResampledPlan PlanOfRatio(StatisticEffect effect, IntervalOptions intervals)
    {
        InputException.ThrowIf(samples.Y is null, "effect", $"{Names.Of(effect)} needs a second sample y to divide by.");
        InputException.ThrowIf(resampler.NeedsErrors, "interval", "A ratio has no studentized interval. Use percentile or bca.");
        return effect == StatisticEffect.Ratio
            ? new(new StatisticRatio(statistic, nullValue), resampler, intervals)
            : new(new PercentChange(new StatisticRatio(statistic, 1 + nullValue / 100)), resampler, intervals);
    }

    private (Finding, Quantity) Divide(ResampledPlan plan, Compute compute, Warnings warnings)
    {
        var result = plan.Estimate(Comparison.Of(samples, mu: 0, new EffectOptions()), compute, warnings);
        return (result, result.Resampled!());
    }

    private (Finding, Quantity) Subtract(Compute compute, Warnings warnings)
    {
        var (x, y) = Column.Of(samples);
        var drawing = resampler.On(compute);
        var quantity = y is null ? statistic.Of(x, drawing) : statistic.Difference(x, y, drawing);
        double? stretch = y is null ? statistic.Stretch(x.Sample.N, drawing.Options, warnings) : null;
        quantity = statistic.Widened(quantity.Stretched(stretch), x, y, drawing);

        var inferred = drawing.Read(quantity, "the " + statistic.Title, nullValue, warnings);
        new Adviser(drawing.Options).Raise(statistic.Doubts(samples, drawing), warnings);
        return (new(inferred.Estimate) { Family = inferred.Family }, quantity);
    }

    private sealed class Terms(Statistic statistic, StatisticEffect effect, bool hasY) : EffectTerms
    {
        public override string Title => effect switch
        {
            StatisticEffect.Ratio => $"ratio of {statistic.Title}s",
            StatisticEffect.PercentChange => $"percent change in {statistic.Title}",
            _ => hasY ? $"difference in {statistic.Title}" : statistic.Title,
        };

        public override bool IsRelative => effect != StatisticEffect.Difference;

        // One sample's statistic has no value of no effect, so any margin suits it.
        internal override double NoEffect => !hasY ? double.NaN : effect == StatisticEffect.Ratio ? 1 : 0;
    }
}
