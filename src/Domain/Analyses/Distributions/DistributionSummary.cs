using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Distributions;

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
    string Name, int N, double Mean, double? StandardDeviation, double? StandardError, double Median,
    double[] Quartiles, double[] Deciles, double Mad, double? Skewness, double? Bandwidth)
{
    internal static DistributionSummary Of(Group group, QuantileSet deciles)
    {
        var (name, sample) = group;
        var moments = sample.Moments;
        double[] sorted = sample.Sorted;
        int n = sample.Count;
        double spread = moments.StandardDeviation * Math.Sqrt((n - 1.0) / n), cubes = 0;
        foreach (double value in sorted)
        {
            double score = -moments.MeanFrom(value) / spread;
            cubes += score * score * score;
        }

        return new(
            name, n, moments.Mean, IntervalEstimate.Defined(moments.StandardDeviation),
            IntervalEstimate.Defined(moments.StandardError), sample.Median,
            [RankWeights.Quantile(n, 0.25).Of(sorted), sample.Median, RankWeights.Quantile(n, 0.75).Of(sorted)],
            [.. Probabilities.Deciles.Select((_, i) => deciles.Weights(i, n).Of(sorted))],
            new RankedValues(sorted, []).Mad, IntervalEstimate.Defined(cubes / n), n > 1 ? BandwidthOf(sample) : null);
    }

    // As R's bw.nrd0, whose quartiles are of type 7.
    internal static double BandwidthOf(Sample sample)
    {
        int n = sample.Count;
        double Quartile(double p) => RankWeights.Quantile(n, ((n - 1) * p + 0.5) / n).Of(sample.Sorted, sample.Median);

        double deviation = sample.Moments.StandardDeviation;
        double[] spreads = [Math.Min(deviation, (Quartile(0.75) - Quartile(0.25)) / 1.34), deviation, Math.Abs(sample.Values[0]), 1];
        return 0.9 * spreads.First(spread => spread > 0) * Math.Pow(n, -0.2);
    }
}
