using System.Runtime.Intrinsics;

namespace EstimationApi.Domain.Resampling;

/// <summary>A column's resamples seen in the order of its sorted values, so that no resample is ever sorted.</summary>
internal sealed class SortedDraws(Column column, Draws draws)
{
    private readonly int[]? order = column.Linked ? column.Sample.Order : null;
    private readonly byte[] reordered = column.Linked ? new byte[Draws.Padded(column.Count)] : [];
    private int[]? running;
    private double[]? runningWeights;

    /// <summary>The latest resample's counts, in the order of <see cref="Column.Values"/>.</summary>
    public byte[] Drawn { get; private set; } = [];

    public static double Nanoseconds(int n, bool linked) => Draws.CountingNanoseconds(n) + (linked ? 0.8 : 0.2) * n;

    public byte[] Counts(int replicate)
    {
        byte[] drawn = Drawn = draws.Counts(replicate);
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
        for (int i = 1; i < runningWeights.Length; i++) runningWeights[i] = total += weights[order?[i - 1] ?? i - 1];
        runningWeights[^1] = 1;
        return runningWeights;
    }

    /// <summary>Which sorted value has this rank, from 0, in the resample.</summary>
    public static int IndexOfRank(ReadOnlySpan<int> running, int rank)
    {
        // A binary search whose steps are arithmetic: as branches they would be mispredicted.
        int index = 0;
        for (int length = running.Length; length > 1; length -= length >> 1)
            index += (length >> 1) & ((running[index + (length >> 1)] - rank - 1) >> 31);
        return index;
    }

    // Multiplying eight packed counts by 0x01…01 gives their running sums, which fit a byte: they reach 256 with a chance below 1e-270.
    private static unsafe void Accumulate(byte[] counts, int n, int[] running)
    {
        fixed (byte* source = counts)
        fixed (int* target = &running[1])
        {
            var before = Vector128<uint>.Zero;
            for (nint i = 0; i < n; i += 8)
            {
                ulong packed = *(ulong*)(source + i) * 0x0101010101010101;
                var sums = Vector128.WidenLower(Vector128.CreateScalarUnsafe(packed).AsByte());
                var upper = Vector128.WidenUpper(sums);
                (before + Vector128.WidenLower(sums)).AsInt32().Store(target + i);
                (before + upper).AsInt32().Store(target + i + 4);
                before += Vector128.Shuffle(upper, Vector128.Create(3u));
            }
        }
    }
}
