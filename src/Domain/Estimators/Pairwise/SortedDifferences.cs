using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// All differences xᵢ − yⱼ, sorted once. In a resample, difference (i, j) counts
/// xCounts[i]·yCounts[j] times.
/// </summary>
internal sealed class SortedDifferences
{
    public const double NanosecondsToCountEach = 0.6;

    private const double NanosecondsToListEach = 5;

    // A pair's two indices share one word, because reading the pairs from memory is most of a
    // replicate's time.
    private readonly uint[] pairs;
    private readonly int yBits;

    public SortedDifferences(double[] x, double[] y, Compute compute)
    {
        var values = new double[(long)x.Length * y.Length];
        var indices = new uint[values.Length];
        int shift = int.Log2(y.Length) + 1;
        int next = 0;
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < y.Length; j++)
            {
                values[next] = x[i] - y[j];
                indices[next] = ((uint)i << shift) | (uint)j;
                next++;
            }
        }
        Sorting.Sort(values, indices, compute);

        Values = values;
        pairs = indices;
        yBits = shift;
    }

    public double[] Values { get; }

    public static Cost CostOf(double size) =>
        Cost.Sorting(size) + Cost.Nanoseconds(NanosecondsToListEach * size, sizeof(uint) * size);

    /// <summary>
    /// Sets entry k to how often the k smallest differences occur under these counts.
    /// </summary>
    public unsafe void Accumulate(byte[] xCounts, byte[] yCounts, int[] running)
    {
        int shift = yBits;
        uint mask = (1u << shift) - 1;
        nint length = pairs.Length;
        fixed (uint* pair = pairs)
        fixed (byte* ofX = xCounts, ofY = yCounts)
        fixed (int* sums = &running[1])
        {
            int sum = 0;
            for (nint k = 0; k < length; k++)
            {
                sum += ofX[pair[k] >> shift] * ofY[pair[k] & mask];
                sums[k] = sum;
            }
        }
    }
}
