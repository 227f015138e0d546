using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Inputs;

/// <summary>A sample in a few numbers.</summary>
/// <param name="Name">The sample's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="StandardDeviation">Their standard deviation, with the divisor n − 1.</param>
/// <param name="Median">Their median; null without the values.</param>
public sealed record GroupSummary(string Name, long N, double? Mean, double? StandardDeviation, double? Median)
{
    public static GroupSummary Of(string name, Sample sample) => new(
        name, sample.N, IntervalEstimate.Defined(sample.Moments.Mean), IntervalEstimate.Defined(sample.Moments.StandardDeviation),
        sample.HasValues ? sample.Median : null);
}
