using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Bootstrap;

/// <param name="Title">The statistic's name inside a sentence.</param>
/// <param name="Replicates">The defined ones, in drawing order.</param>
public sealed record BootstrapResult(
    TwoSamples Samples, string Title, ConfidenceLevel Level, IntervalEstimate Estimate,
    double? Bias, double NullValue, double[] Replicates);

/// <summary>Any statistic of one sample, or its difference between two.</summary>
public sealed class BootstrapPlan
{
    private readonly TwoSamples samples;
    private readonly Statistic statistic;
    private readonly double nullValue;
    private readonly Resampler resampler;
    private readonly Adviser adviser;

    public BootstrapPlan(TwoSamples samples, Statistic statistic, double nullValue, IntervalOptions intervals)
    {
        this.samples = samples;
        this.statistic = statistic;
        this.nullValue = nullValue;
        resampler = statistic.ResamplerFor(intervals, samples.Paired);
        adviser = new(intervals);
    }

    public int Resamples => resampler.Count;

    public Cost Cost => samples.SortingCost + statistic.CostOf(samples, resampler) + resampler.IntervalCost();

    public BootstrapResult Run(Compute compute, Warnings warnings)
    {
        samples.Sort(compute);
        var (x, y) = Column.Of(samples);
        var drawing = resampler.On(compute);
        var quantity = y is null ? statistic.Of(x, drawing) : statistic.Difference(x, y, drawing);
        double? stretch = y is null ? statistic.Stretch(x.Sample.N, drawing.Options, warnings) : null;
        quantity = statistic.Widened(quantity.Stretched(stretch), x, y, drawing);

        var inferred = drawing.Read(quantity, "the " + statistic.Title, nullValue, warnings);
        adviser.Raise(statistic.Doubts(samples, drawing), warnings);
        if (statistic.Probability is < 0.25 or > 0.75)
            WilcoxRules.WarnIfSmall(samples.SmallerCount, [statistic.Probability.Value], drawing.Options, warnings);
        drawing.WarnIfSmall(samples.SmallerCount, warnings);

        double? bias = IntervalEstimate.Defined(inferred.Bias);
        return new(
            samples, statistic.Title, drawing.Options.Level, inferred.Estimate, bias, nullValue, quantity.DefinedReplicates());
    }
}
