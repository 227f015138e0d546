using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>A trimmed mean, and the standard deviation after clamping to two order statistics: the parts of a robust d.</summary>
internal sealed class RobustMoments(Func<int, (RankWeights Mean, RankWeights Lowest, RankWeights Highest)> weigh)
{
    /// <summary>Algina, Keselman and Penfield (2005): 20% trimmed and Winsorized at each end.</summary>
    public static RobustMoments Algina { get; } = new(n =>
    {
        int cut = TrimmedMean.Cut(n, 0.2);
        return (RankWeights.Trimmed(n, cut), RankWeights.Single(cut), RankWeights.Single(n - 1 - cut));
    });

    /// <summary>What MATLAB computes: 10% trimmed at each end, and clamped to the 0.2 and 0.8 quantiles.</summary>
    public static RobustMoments Matlab { get; } = new(n =>
        (RankWeights.Trimmed(n, (n + 4) / 10), RankWeights.Quantile(n, 0.2), RankWeights.Quantile(n, 0.8)));

    public static Cost CostOf(int n, bool linked, Resampler resampler) =>
        Cost.Nanoseconds(15.0 * n, 32.0 * n) + resampler.CostOf(2, Nanoseconds(n, linked), 6.0 * n) + resampler.JackknifeCostOf(n, 80);

    public (Quantity Mean, Quantity StandardDeviation) Of(Column column, double origin, Resampler resampler)
    {
        int n = column.Count;
        double[] sorted = column.Sample.Sorted;
        var (mean, lowest, highest) = weigh(n);
        double low = lowest.Of(sorted), high = highest.Of(sorted), tolerance = column.Sample.RobustTolerance;
        var values = new CountedValues(column.Values, sorted[n / 2], high > low ? high - low : sorted[^1] - sorted[0]);

        double[][] replicates = resampler.Replicate(2, Nanoseconds(n, column.Linked), () =>
        {
            var draws = resampler.SortedDrawsOf(column);
            return (replicate, results) =>
            {
                var running = draws.RunningCounts(replicate);
                results[0] = mean.OfResample(sorted, running, origin);
                double floor = lowest.OfResample(sorted, running), ceiling = highest.OfResample(sorted, running);
                results[1] = values.MomentsOf(draws.Drawn, floor, ceiling).StandardDeviation;
            };
        });
        double[] MeansWithoutEach() => column.InDrawOrder(weigh(n - 1).Mean.WithoutEach(sorted, origin));
        double spread = Moments.Of(Clamped(sorted, low, high)).StandardDeviation;
        return (
            new(mean.Of(sorted, origin), replicates[0], tolerance, column, MeansWithoutEach),
            new(spread, replicates[1], tolerance, column, () => column.InDrawOrder(SpreadsWithoutEach(sorted))));
    }

    public static double[] Clamped(ReadOnlySpan<double> values, double low, double high)
    {
        double[] clamped = [.. values];
        foreach (ref double value in clamped.AsSpan()) value = double.MinNative(double.MaxNative(value, low), high);
        return clamped;
    }

    private static double Nanoseconds(int n, bool linked) =>
        SortedDraws.Nanoseconds(n, linked) + CountedValues.Nanoseconds(n, true) + 80 + 0.25 * n;

    // Leaving one value out moves the clamps to one of at most five pairs of places.
    private double[] SpreadsWithoutEach(double[] sorted)
    {
        var (_, lowest, highest) = weigh(sorted.Length - 1);
        double[] lows = lowest.WithoutEach(sorted), highs = highest.WithoutEach(sorted), spreads = new double[sorted.Length], current = [];
        for (int i = 0; i < sorted.Length; i++)
        {
            if (i == 0 || lows[i] != lows[i - 1] || highs[i] != highs[i - 1])
                current = MomentEstimator.SpreadsWithoutEach(Clamped(sorted, lows[i], highs[i]));
            spreads[i] = current[i];
        }
        return spreads;
    }
}
