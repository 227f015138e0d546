using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// A weighted mean of order statistics: a median, a quantile, a trimmed or Winsorized mean, a
/// Harrell-Davis estimate. Only the window of ranks that carry weight is kept.
/// </summary>
internal sealed class RankWeights
{
    public const double BytesPerRank = 2 * sizeof(double);

    private readonly double[] weights;

    // Entry k is the weight from the window's k-th rank upward.
    private readonly Lazy<double[]> fromRank;

    /// <param name="weights">In any proportion: they are scaled, in place, to sum to 1.</param>
    public RankWeights(long first, double[] weights)
    {
        double total = 0;
        foreach (double weight in weights) total += weight;
        foreach (ref double weight in weights.AsSpan()) weight /= total;

        First = first;
        this.weights = weights;
        fromRank = new(SumFromEachRank);
    }

    /// <summary>The lowest rank with weight, from 0.</summary>
    public long First { get; }

    public ReadOnlySpan<double> Weights => weights;

    /// <summary>Item k is the weight from the window's k-th rank upward.</summary>
    public ReadOnlySpan<double> FromEachRank => fromRank.Value;

    /// <summary>The sample quantile at position np + ½: MATLAB's prctile, R's type 5.</summary>
    public static RankWeights Quantile(long n, double p)
    {
        double rank = Math.Clamp(n * p - 0.5, 0, n - 1);
        long whole = Rounding.LongFloor(rank);
        double fraction = rank - whole;
        return fraction < Rounding.NearlyWhole ? Single(whole) : new(whole, [1 - fraction, fraction]);
    }

    public static RankWeights Single(long rank) => new(rank, [1]);

    /// <param name="cut">How many values are dropped from each end.</param>
    public static RankWeights Trimmed(int n, int cut) =>
        new(cut, [.. Enumerable.Repeat(1.0, n - 2 * cut)]);

    public static RankWeights Winsorized(int n, int cut)
    {
        double[] weights = [.. Enumerable.Repeat(1.0, n - 2 * cut)];
        weights[0] += cut;
        weights[^1] += cut;
        return new(cut, weights);
    }

    /// <summary>For weights among m values: those among n values whose result is its mean over all subsets of m.</summary>
    /// <remarks>The j-th of a subset is the i-th of all with the chance C(i − 1, j − 1)·C(n − i, m − j)/C(n, m).</remarks>
    public RankWeights AveragedOverSubsets(int m, int n)
    {
        var averaged = new double[weights.Length + n - m];
        for (int k = 0; k < weights.Length; k++)
        {
            int j = (int)First + k + 1;
            double term = weights[k];
            for (int earlier = 0; earlier < j; earlier++) term *= (double)(m - earlier) / (n - earlier);
            for (int i = j; i <= n - m + j; i++)
            {
                averaged[k + i - j] += term;
                term *= (double)i / (i - j + 1) * (n - i - m + j) / (n - i);
            }
        }
        return new(First, averaged);
    }

    /// <summary>The weight of all ranks but the lowest so many.</summary>
    public double WeightAbove(int ranks) => fromRank.Value[Math.Clamp(ranks - First, 0, weights.Length)];

    public double Of(ReadOnlySpan<double> sorted, double origin = 0) =>
        OfWindow(sorted.Slice((int)First, weights.Length), origin);

    /// <summary>It looks up every rank with weight, so it suits a short window.</summary>
    public double Of(Tally tally, double origin = 0) =>
        OfWindow([.. Enumerable.Range(0, weights.Length).Select(k => tally[First + k])], origin);

    /// <param name="window">The sorted values of the ranks with weight.</param>
    public double OfWindow(ReadOnlySpan<double> window, double origin = 0)
    {
        double centre = window[(window.Length - 1) / 2];
        double sum = 0;
        for (int k = 0; k < weights.Length; k++) sum += weights[k] * (window[k] - centre);
        return centre - origin + sum;
    }

    /// <summary>
    /// The statistic of a resample: the first value in the window, plus each later gap times the
    /// weight above it.
    /// </summary>
    /// <param name="running">Entry i is how many draws fell on the i smallest values.</param>
    public unsafe double OfResample(double[] sorted, ReadOnlySpan<int> running, double origin = 0)
    {
        var (from, to) = Reach(running);
        fixed (double* x = sorted, table = fromRank.Value)
        fixed (int* drawn = &running[1])
        {
            double* above = table - First;

            // Four sums, so that an addition need not wait for the one before it.
            double a = 0, b = 0, c = 0, d = 0;
            nint i = from;
            for (; i + 4 <= to; i += 4)
            {
                a += (x[i + 1] - x[i]) * above[drawn[i]];
                b += (x[i + 2] - x[i + 1]) * above[drawn[i + 1]];
                c += (x[i + 3] - x[i + 2]) * above[drawn[i + 2]];
                d += (x[i + 4] - x[i + 3]) * above[drawn[i + 3]];
            }
            for (; i < to; i++) a += (x[i + 1] - x[i]) * above[drawn[i]];
            return x[from] - origin + (a + b + (c + d));
        }
    }

    /// <summary>The statistic of every resample in the column's table.</summary>
    /// <remarks>
    /// As <see cref="OfResample"/>, but from the middle value, and with each gap's term worked out
    /// beforehand for every number of draws that might fall below it.
    /// </remarks>
    public double[] OfResamples(Column column, double origin)
    {
        int[] order = column.Sample.Order;
        double[] sorted = column.Sample.Sorted;
        double[] above = fromRank.Value;
        int n = sorted.Length;
        int middle = (int)First + weights.Length / 2;

        var terms = new double[n * (n + 1)];
        for (int i = 0; i < n - 1; i++)
        {
            double gap = sorted[i + 1] - sorted[i];
            double alreadyCounted = i < middle ? 1 : 0;
            for (int drawn = 0; drawn <= n; drawn++)
            {
                double weightAbove = above[Math.Clamp(drawn - First, 0, weights.Length)];
                terms[i * (n + 1) + drawn] = gap * (weightAbove - alreadyCounted);
            }
        }
        return column.Table!.SumOverRunningCounts(order, terms, start: sorted[middle] - origin);
    }

    /// <summary>
    /// √Σw(x − statistic)² in a resample. With Harrell-Davis weights it is a quantile's standard
    /// error (after Maritz and Jarrett 1978).
    /// </summary>
    public double SpreadOfResample(double[] sorted, ReadOnlySpan<int> running)
    {
        var (from, to) = Reach(running);
        double[] above = fromRank.Value;
        double centre = OfResample(sorted, running, origin: sorted[from]);
        double scale = 1 / Moments.UnitFor(sorted[to] - sorted[from]);

        double weightFromHere = 1;
        double squares = 0;
        for (int i = from; i <= to; i++)
        {
            double weightAbove = i == to ? 0 : above[running[i + 1] - First];
            double deviation = (sorted[i] - sorted[from] - centre) * scale;
            squares += (weightFromHere - weightAbove) * deviation * deviation;
            weightFromHere = weightAbove;
        }
        return Math.Sqrt(Math.Max(0, squares)) / scale;
    }

    /// <summary>
    /// The statistic without each sorted value in turn. These must be the weights for one value
    /// fewer.
    /// </summary>
    public double[] WithoutEach(double[] sorted, double origin = 0)
    {
        var results = new double[sorted.Length];
        double withoutSmallest = Of(sorted.AsSpan(1), origin);
        double drop = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            results[i] = withoutSmallest - drop;
            bool hasWeight = i >= First && i - First < weights.Length;
            if (hasWeight) drop += weights[i - First] * (sorted[i + 1] - sorted[i]);
        }
        return results;
    }

    // The sorted values that hold the window's first and last ranks in a resample.
    private (int From, int To) Reach(ReadOnlySpan<int> running)
    {
        int from = SortedDraws.IndexOfRank(running, (int)First);
        int to = SortedDraws.IndexOfRank(running, (int)First + weights.Length - 1);
        return (from, to);
    }

    private double[] SumFromEachRank()
    {
        var sums = new double[weights.Length + 1];
        for (int k = weights.Length - 1; k > 0; k--) sums[k] = sums[k + 1] + weights[k];
        sums[0] = 1;
        return sums;
    }
}
