using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;
using static EstimationApi.Domain.Estimators.MomentOutputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// A trimmed mean, and the standard deviation after clamping to two order statistics: the parts of
/// a robust d.
/// </summary>
internal sealed class RobustMoments
{
    // For each value.
    private const double SetUpNanoseconds = 15;
    private const double SetUpBytes = 32;
    private const double ScratchBytes = 6;
    private const double JackknifeNanoseconds = 80;

    private static readonly Rate ThreeOrderStatistics = new(Fixed: 80, Each: 0.25);

    private readonly Func<int, Weights> weigh;

    private RobustMoments(Func<int, Weights> weigh) => this.weigh = weigh;

    /// <summary>
    /// Algina, Keselman and Penfield (2005): 20% trimmed and Winsorized at each end.
    /// </summary>
    public static RobustMoments Algina { get; } = new(n =>
    {
        int cut = TrimmedMean.Cut(n, trim: 0.2);
        return new(
            Mean: RankWeights.Trimmed(n, cut),
            Floor: RankWeights.Single(cut),
            Ceiling: RankWeights.Single(n - 1 - cut));
    });

    /// <summary>
    /// What MATLAB computes: 10% trimmed at each end, a half rounding down, and clamped to the 0.2
    /// and 0.8 quantiles.
    /// </summary>
    public static RobustMoments Matlab { get; } = new(n => new(
        Mean: RankWeights.Trimmed(n, cut: (n + 4) / 10),
        Floor: RankWeights.Quantile(n, 0.2),
        Ceiling: RankWeights.Quantile(n, 0.8)));

    public static Cost CostOf(int n, bool linked, Resampler resampler) =>
        Cost.Nanoseconds(SetUpNanoseconds * n, SetUpBytes * n)
        + resampler.CostOf(Outputs, Nanoseconds(n, linked), ScratchBytes * n)
        + resampler.JackknifeCostOf(n, JackknifeNanoseconds);

    public (Quantity Mean, Quantity StandardDeviation) Of(
        Column column, double origin, Resampler resampler)
    {
        double[] sorted = column.Sample.Sorted;
        double tolerance = column.Sample.RobustTolerance;
        var weights = weigh(column.Count);
        double[][] replicates = Replicates(column, origin, resampler, weights);

        var mean = new Quantity(
            weights.Mean.Of(sorted, origin), replicates[MeanOutput], tolerance, column,
            () => column.InDrawOrder(weigh(column.Count - 1).Mean.WithoutEach(sorted, origin)));

        double[] clamped = Clamped(sorted, weights.Floor.Of(sorted), weights.Ceiling.Of(sorted));
        var spread = new Quantity(
            Moments.Of(clamped).StandardDeviation, replicates[SpreadOutput], tolerance, column,
            () => column.InDrawOrder(SpreadsWithoutEach(sorted)));
        return (mean, spread);
    }

    public static double[] Clamped(ReadOnlySpan<double> values, double low, double high)
    {
        double[] clamped = [.. values];
        foreach (ref double value in clamped.AsSpan())
            value = double.MinNative(double.MaxNative(value, low), high);
        return clamped;
    }

    private static double Nanoseconds(int n, bool linked) =>
        SortedDraws.Nanoseconds(n, linked)
        + CountedValues.Nanoseconds(n, withSpread: true)
        + ThreeOrderStatistics.Nanoseconds(n);

    private static double[][] Replicates(
        Column column, double origin, Resampler resampler, Weights weights)
    {
        double[] sorted = column.Sample.Sorted;
        double clampedRange = weights.Ceiling.Of(sorted) - weights.Floor.Of(sorted);
        double reach = clampedRange > 0 ? clampedRange : sorted[^1] - sorted[0];
        var values = new CountedValues(column.Values, centre: sorted[column.Count / 2], reach);

        return resampler.Replicate(Outputs, Nanoseconds(column.Count, column.Linked), () =>
        {
            var draws = resampler.SortedDrawsOf(column);
            return (replicate, results) =>
            {
                var running = draws.RunningCounts(replicate);
                double floor = weights.Floor.OfResample(sorted, running);
                double ceiling = weights.Ceiling.OfResample(sorted, running);
                var clamped = values.MomentsOf(draws.Drawn, floor, ceiling);
                results[MeanOutput] = weights.Mean.OfResample(sorted, running, origin);
                results[SpreadOutput] = clamped.StandardDeviation;
            };
        });
    }

    // Leaving one value out moves the clamps to one of at most five pairs of places.
    private double[] SpreadsWithoutEach(double[] sorted)
    {
        var weights = weigh(sorted.Length - 1);
        double[] floors = weights.Floor.WithoutEach(sorted);
        double[] ceilings = weights.Ceiling.WithoutEach(sorted);

        var spreads = new double[sorted.Length];
        double[] underTheseClamps = [];
        for (int i = 0; i < sorted.Length; i++)
        {
            bool haveMoved = i == 0 || floors[i] != floors[i - 1] || ceilings[i] != ceilings[i - 1];
            if (haveMoved)
            {
                double[] clamped = Clamped(sorted, floors[i], ceilings[i]);
                underTheseClamps = MomentEstimator.SpreadsWithoutEach(clamped);
            }
            spreads[i] = underTheseClamps[i];
        }
        return spreads;
    }

    private readonly record struct Weights(RankWeights Mean, RankWeights Floor, RankWeights Ceiling);
}
