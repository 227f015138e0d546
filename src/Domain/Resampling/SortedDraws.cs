using System.Runtime.Intrinsics;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// A column's resamples seen in the order of its sorted values, so that no resample is ever sorted.
/// </summary>
internal sealed class SortedDraws(Column column, Draws draws)
{
    // For each value. A linked column's counts are reordered before they are accumulated.
    private const double NanosecondsToAccumulate = 0.2;
    private const double NanosecondsWithReordering = 0.8;

    private readonly int[]? order = column.Linked ? column.Sample.Order : null;
    private readonly byte[] reordered = column.Linked ? new byte[Draws.Padded(column.Count)] : [];
    private int[]? running;
    private double[]? runningWeights;

    /// <summary>
    /// The latest resample's counts, in the order of <see cref="Column.Values"/>.
    /// </summary>
    public byte[] Drawn { get; private set; } = [];

    public static double Nanoseconds(int n, bool linked)
    {
        double each = linked ? NanosecondsWithReordering : NanosecondsToAccumulate;
        return Draws.CountingNanoseconds(n) + each * n;
    }

    public byte[] Counts(int replicate)
    {
        byte[] drawn = draws.Counts(replicate);
        Drawn = drawn;
        if (order is null) return drawn;
        for (int i = 0; i < order.Length; i++) reordered[i] = drawn[order[i]];
        return reordered;
    }

    /// <summary>Entry i is how many draws fell on the i smallest values.</summary>
    public ReadOnlySpan<int> RunningCounts(int replicate)
    {
        running ??= new int[Draws.Padded(column.Count) + 1];
        Accumulate(Counts(replicate), column.Count, running);
        return running.AsSpan(0, column.Count + 1);
    }

    /// <summary>Entry i is the Bayesian weight of the i smallest values.</summary>
    public double[] RunningWeights(int replicate)
    {
        runningWeights ??= new double[column.Count + 1];
        double[] weights = draws.Weights(replicate);
        double total = 0;
        for (int i = 1; i < runningWeights.Length; i++)
        {
            int row = order is null ? i - 1 : order[i - 1];
            total += weights[row];
            runningWeights[i] = total;
        }
        runningWeights[^1] = 1;
        return runningWeights;
    }

    /// <summary>Which sorted value has this rank, from 0, in the resample.</summary>
    public static int IndexOfRank(ReadOnlySpan<int> running, int rank)
    {
        // A binary search whose steps are arithmetic: as branches they would be mispredicted.
        int index = 0;
        int length = running.Length;
        while (length > 1)
        {
            int half = length >> 1;
            int onesIfFurther = (running[index + half] - rank - 1) >> 31;
            index += half & onesIfFurther;
            length -= half;
        }
        return index;
    }

    // Multiplying eight packed counts by 0x01…01 gives their running sums, which fit a byte: they
    // reach 256 with a chance below 1e-270.
    private static unsafe void Accumulate(byte[] counts, int n, int[] running)
    {
        fixed (byte* source = counts)
        fixed (int* target = &running[1])
        {
            var before = Vector128<uint>.Zero;
            for (nint i = 0; i < n; i += 8)
            {
                ulong packed = *(ulong*)(source + i) * Lanes.OneInEachByte;
                var sums = Vector128.WidenLower(Vector128.CreateScalarUnsafe(packed).AsByte());
                var firstFour = Vector128.WidenLower(sums);
                var lastFour = Vector128.WidenUpper(sums);
                (before + firstFour).AsInt32().Store(target + i);
                (before + lastFour).AsInt32().Store(target + i + 4);

                var sumOfAllEight = Vector128.Shuffle(lastFour, Vector128.Create(3u));
                before += sumOfAllEight;
            }
        }
    }
}
