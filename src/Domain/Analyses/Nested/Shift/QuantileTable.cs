using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>Several quantiles of clusters of one size, in the data and in resamples.</summary>
/// <remarks>
/// A resample's quantile is the middle value plus each gap times the weight that lies beyond it. For
/// small clusters the weights are tabled with a quantile to a lane, so one pass gives several.
/// </remarks>
internal sealed class QuantileTable
{
    // Beyond this size, reading only each quantile's window of ranks is faster.
    private const int LargestTabled = 800;

    private const double NanosecondsPerTabledWeight = 0.12;

    private readonly RankWeights[] weights;
    private readonly int width;

    // Row d has the weight above the d smallest draws: as it is, and less 1.
    private readonly ArraySegment<double> above = ArraySegment<double>.Empty;
    private readonly ArraySegment<double> aboveLessOne = ArraySegment<double>.Empty;

    public QuantileTable(RankWeights[] weights, int n, bool resamples)
    {
        this.weights = weights;
        width = WidthFor(weights.Length);
        if (!resamples || n > LargestTabled) return;

        above = CacheLines.Aligned((n + 1) * width);
        aboveLessOne = CacheLines.Aligned(above.Count);
        for (int drawn = 0; drawn <= n; drawn++)
        {
            for (int i = 0; i < weights.Length; i++) above[drawn * width + i] = weights[i].WeightAbove(drawn);
        }
        for (int i = 0; i < above.Count; i++) aboveLessOne[i] = above[i] - 1;
    }

    /// <summary>How long the results of <see cref="OfResample"/> must be: a whole number of vectors.</summary>
    public static int WidthFor(int quantiles) => (quantiles + Lanes.Count - 1) / Lanes.Count * Lanes.Count;

    public static double BytesFor(int n, int quantiles) =>
        n > LargestTabled ? 0 : 2.0 * sizeof(double) * (n + 1) * WidthFor(quantiles);

    public static double Nanoseconds(int n, IReadOnlyList<OrderStatistic> quantiles) => n > LargestTabled
        ? quantiles.Sum(quantile => OrderEstimator.FromCounts.Nanoseconds(quantile.WindowLength(n)))
        : NanosecondsPerTabledWeight * n * (quantiles.Count + 1);

    public double[] Of(double[] sorted, double origin) => Array.ConvertAll(weights, one => one.Of(sorted, origin));

    /// <param name="running">Entry i is how many draws fell on the i smallest values.</param>
    public void OfResample(SortedCluster cluster, ReadOnlySpan<int> running, double origin, Span<double> results)
    {
        if (above.Count == 0)
        {
            for (int i = 0; i < weights.Length; i++) results[i] = weights[i].OfResample(cluster.Sorted, running, origin);
            return;
        }
        if (Lanes.AreWide) FromTable<WideLanes>(cluster, running, origin, results);
        else FromTable<NativeLanes>(cluster, running, origin, results);
    }

    // Measured from the middle, an outlier's gap is multiplied by exactly 0 until a resample gives it weight.
    private unsafe void FromTable<T>(SortedCluster cluster, ReadOnlySpan<int> running, double origin, Span<double> results)
        where T : struct, ILanes<T>
    {
        int gapCount = cluster.Gaps.Length;
        int middle = gapCount / 2;
        T start = T.Repeat(cluster.Sorted[middle] - origin);
        fixed (double* gaps = cluster.Gaps, lower = aboveLessOne.AsSpan(), upper = above.AsSpan(), target = results)
        fixed (int* drawn = running[1..])
        {
            for (int first = 0; first < weights.Length; first += T.Count)
            {
                T down = SumOfGaps<T>(gaps, drawn, middle, lower + first, width);
                T up = SumOfGaps<T>(gaps + middle, drawn + middle, gapCount - middle, upper + first, width);
                start.Plus(down.Plus(up)).Store(target + first);
            }
        }
    }

    private static unsafe T SumOfGaps<T>(double* gaps, int* drawn, nint count, double* table, nint width)
        where T : struct, ILanes<T>
    {
        // Four sums, so that an addition need not wait for the one before it.
        T a = default, b = default, c = default, d = default;
        nint i = 0;
        for (; i + 4 <= count; i += 4)
        {
            a = a.Plus(T.Repeat(gaps[i]).Times(T.Load(table + drawn[i] * width)));
            b = b.Plus(T.Repeat(gaps[i + 1]).Times(T.Load(table + drawn[i + 1] * width)));
            c = c.Plus(T.Repeat(gaps[i + 2]).Times(T.Load(table + drawn[i + 2] * width)));
            d = d.Plus(T.Repeat(gaps[i + 3]).Times(T.Load(table + drawn[i + 3] * width)));
        }
        for (; i < count; i++) a = a.Plus(T.Repeat(gaps[i]).Times(T.Load(table + drawn[i] * width)));
        return a.Plus(b).Plus(c.Plus(d));
    }
}
