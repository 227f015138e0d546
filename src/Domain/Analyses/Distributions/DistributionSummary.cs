using System.Text.Json.Serialization;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>A confidence interval for a group's mean.</summary>
/// <param name="Lower">Its lower bound.</param>
/// <param name="Upper">Its upper bound.</param>
/// <param name="Interval">The method that really made it.</param>
public sealed record MeanBounds(double? Lower, double? Upper, string Interval)
{
    internal static MeanBounds Of(IntervalEstimate mean) => new(mean.Lower, mean.Upper, mean.Interval);
}

/// <summary>A group's centre, spread and shape.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="StandardDeviation">Their standard deviation, with the divisor n − 1.</param>
/// <param name="StandardError">The standard error of the mean.</param>
/// <param name="Median">Their median.</param>
/// <param name="Quartiles">The three sample quartiles, as MATLAB's prctile and R's type 5 give them.</param>
/// <param name="Deciles">The nine Harrell-Davis deciles.</param>
/// <param name="Mad">The median absolute deviation, times 1.4826.</param>
/// <param name="Skewness">The third standardised moment, with the divisor n.</param>
/// <param name="Bandwidth">The standard deviation of the density's Gaussian kernel, by Silverman's rule.</param>
public sealed record DistributionSummary(
    string Name, long N, double Mean, double? StandardDeviation, double? StandardError, double Median,
    double[] Quartiles, double[] Deciles, double Mad, double? Skewness, double? Bandwidth)
{
    /// <summary>Student's interval for the mean; absent unless display is errorBars.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MeanBounds? Student { get; init; }

    /// <summary>The bootstrap's interval for the mean; absent unless display is errorBars.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MeanBounds? Bootstrap { get; init; }

    internal static DistributionSummary Of(Group group, QuantileSet deciles)
    {
        var sample = group.Sample;
        var moments = sample.Moments;
        double Quartile(double p) => RankWeights.Quantile(sample.N, p).Of(sample.Tally);

        return new(
            group.Name,
            sample.N,
            moments.Mean,
            IntervalEstimate.Defined(moments.StandardDeviation),
            IntervalEstimate.Defined(moments.StandardError),
            sample.Median,
            Quartiles: [Quartile(0.25), sample.Median, Quartile(0.75)],
            Deciles: [.. Probabilities.Deciles.Select((_, i) => deciles.ValueAt(i, sample))],
            Mad: new RankedValues(sample.Tally).Mad,
            Skewness: IntervalEstimate.Defined(sample.Shape.Skewness),
            Bandwidth: sample.N > 1 ? Estimators.Bandwidth.Of(sample) : null);
    }
}
