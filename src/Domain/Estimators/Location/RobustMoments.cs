using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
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

    private static readonly Rate OverTally = new(Fixed: 400, Each: 6);

    private readonly Func<long, Ends> endsOf;

    private RobustMoments(Func<long, Ends> endsOf) => this.endsOf = endsOf;

    /// <summary>
    /// Algina, Keselman and Penfield (2005): 20% trimmed and Winsorized at each end.
    /// </summary>
    public static RobustMoments Algina { get; } = new(n =>
    {
        long cut = TrimmedMean.Cut(n, trim: 0.2);
        return new(cut, Floor: RankWeights.Single(cut), Ceiling: RankWeights.Single(n - 1 - cut));
    });

    /// <summary>
    /// What MATLAB computes: 10% trimmed at each end, a half rounding down, and clamped to the 0.2
    /// and 0.8 quantiles.
    /// </summary>
    public static RobustMoments Matlab { get; } = new(n =>
        new(Cut: (n + 4) / 10, Floor: RankWeights.Quantile(n, 0.2), Ceiling: RankWeights.Quantile(n, 0.8)));

    public static Cost CostOf(Sample sample, bool linked, Resampler resampler)
    {
        int n = sample.RowCount;
        if (sample.IsCounted) return Recounting.CostOf(sample, resampler, Outputs, OverTally.Nanoseconds(n));
        return Cost.Nanoseconds(SetUpNanoseconds * n, SetUpBytes * n)
            + resampler.CostOf(Outputs, Nanoseconds(n, linked), ScratchBytes * n)
            + resampler.JackknifeCostOf(n, JackknifeNanoseconds);
    }

    public (Quantity Mean, Quantity StandardDeviation) Of(
        Column column, double origin, Resampler resampler)
    {
        if (column.Sample.IsCounted) return OfCounted(column, origin, resampler);

        double[] sorted = column.Sample.Sorted;
        double tolerance = column.Sample.RobustTolerance;
        var weights = Weigh(column.Count);
        double[][] replicates = Replicates(column, origin, resampler, weights);

        var mean = new Quantity(
            weights.Mean.Of(sorted, origin), replicates[MeanOutput], tolerance, column,
            () => column.InDrawOrder(Weigh(column.Count - 1).Mean.WithoutEach(sorted, origin)));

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
        + SummableValues.Nanoseconds(n, withSpread: true)
        + ThreeOrderStatistics.Nanoseconds(n);

    private static double[][] Replicates(
        Column column, double origin, Resampler resampler, Weights weights)
    {
        double[] sorted = column.Sample.Sorted;
        double clampedRange = weights.Ceiling.Of(sorted) - weights.Floor.Of(sorted);
        double reach = clampedRange > 0 ? clampedRange : sorted[^1] - sorted[0];
        var values = new SummableValues(column.Values, centre: sorted[column.Count / 2], reach);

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

    private Weights Weigh(int n)
    {
        var ends = endsOf(n);
        return new(Mean: RankWeights.Trimmed(n, (int)ends.Cut), ends.Floor, ends.Ceiling);
    }

    private (Quantity Mean, Quantity StandardDeviation) OfCounted(Column column, double origin, Resampler resampler)
    {
        int rows = column.Sample.RowCount;
        TallyMeasure CreateMeasure()
        {
            var scratch = new double[2 * rows];
            return (tally, results) =>
            {
                var ends = endsOf(tally.N);
                var clamped = tally.MomentsWithin(ends.Floor.Of(tally), ends.Ceiling.Of(tally), scratch);
                results[MeanOutput] = TrimmedMean.Within(tally, ends.Cut, origin);
                results[SpreadOutput] = clamped.StandardDeviation;
            };
        }

        var recounting = new Recounting(column, resampler, Outputs, OverTally.Nanoseconds(rows));
        var both = recounting.Of(CreateMeasure, column.Sample.RobustTolerance);
        return (both[MeanOutput], both[SpreadOutput]);
    }

    // Leaving one value out moves the clamps to one of at most five pairs of places.
    private double[] SpreadsWithoutEach(double[] sorted)
    {
        var weights = Weigh(sorted.Length - 1);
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
                underTheseClamps = MomentJackknife.Spreads(new Sample(clamped));
            }
            spreads[i] = underTheseClamps[i];
        }
        return spreads;
    }

    /// <param name="Cut">How many values the mean leaves out at each end.</param>
    private readonly record struct Ends(long Cut, RankWeights Floor, RankWeights Ceiling);

    private readonly record struct Weights(RankWeights Mean, RankWeights Floor, RankWeights Ceiling);
}
