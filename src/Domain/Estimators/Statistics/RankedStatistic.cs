using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Huber's M-estimator or the median absolute deviation: both need the whole sorted resample.</summary>
internal sealed class RankedStatistic(bool huber) : Statistic
{
    internal override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        Cost.Nanoseconds(2.0 * n, 8.0 * n) + resampler.CostOf(1, Nanoseconds(n, linked), 26.0 * n)
        + resampler.JackknifeCostOf(n, huber ? 400 : 100);

    internal override Quantity Of(Column column, Resampler resampler, double origin = 0)
    {
        int n = column.Count;
        double[] sorted = column.Sample.Sorted, sums = new double[n + 1];
        RankedValues.SumFromMiddle(sorted, sums);
        double Value(RankedValues values) => huber ? values.Huber() - origin : values.Mad;

        double[] replicates = resampler.Replicate(1, Nanoseconds(n, column.Linked), () =>
        {
            var draws = resampler.SortedDrawsOf(column);
            double[] resample = new double[n], resampleSums = new double[n + 1];
            var starts = new int[n + 1];
            return (replicate, results) =>
            {
                Expand(sorted, draws.RunningCounts(replicate), starts, resample);
                if (huber) RankedValues.SumFromMiddle(resample, resampleSums);
                results[0] = Value(new(resample, resampleSums));
            };
        })[0];
        return new(Value(new(sorted, sums)), replicates, column.Sample.RobustTolerance, column,
            () => column.InDrawOrder([.. Enumerable.Range(0, n).Select(skipped => Value(new(sorted, sums, skipped)))]));
    }

    private double Nanoseconds(int n, bool linked) => SortedDraws.Nanoseconds(n, linked) + (huber ? 400 + 2.0 * n : 100 + 1.2 * n);

    // Marks where each value's run starts and fills forward, so that no branch depends on a count.
    private static void Expand(double[] sorted, ReadOnlySpan<int> running, int[] starts, double[] resample)
    {
        Array.Clear(starts);
        for (int i = 0; i < sorted.Length; i++) starts[running[i]] = i;
        for (int rank = 0, index = 0; rank < resample.Length; rank++)
        {
            int ahead = starts[rank] - index;
            index += ahead & ~(ahead >> 31);
            resample[rank] = sorted[index];
        }
    }
}
