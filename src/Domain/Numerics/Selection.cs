using System.Buffers;
using System.Numerics;

namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Order statistics in linear time. The values must not be NaN. Those in a writable span are reordered.
/// </summary>
internal static class Selection
{
    private const int ShortRun = 8;

    // Past this the pivots are being defeated, and sorting has a bounded worst case.
    private const int MostRounds = 64;

    // A rank within this share of an end is looked for beyond a threshold, which so many probes set.
    private const double TailShare = 0.1;
    private const int Probes = 128;
    private const int FewestForProbes = 8 * Probes;
    private const double SpareDeviations = 2.5;

    /// <summary>
    /// The value of this rank, from 0. Afterwards it stands at that index, with nothing larger
    /// before it or smaller after.
    /// </summary>
    public static double Smallest(Span<double> values, int rank)
    {
        for (int round = 0; values.Length > ShortRun && round < MostRounds; round++)
        {
            var (front, areEqual) = Partition.Split(values, Span<int>.Empty, rank);
            if (rank < front)
            {
                if (areEqual) return values[rank];
                values = values[..front];
            }
            else
            {
                values = values[front..];
                rank -= front;
            }
        }
        values.Sort();
        return values[rank];
    }

    /// <summary>As <see cref="Smallest"/>, but it leaves the values as they are, and is quicker in a tail.</summary>
    public static double ValueAt(ReadOnlySpan<double> values, int rank)
    {
        double[] scratch = ArrayPool<double>.Shared.Rent(values.Length);
        double found = FromTail(values, rank, scratch) ?? FromCopy(values, rank, scratch);
        ArrayPool<double>.Shared.Return(scratch);
        return found;
    }

    /// <summary>The value at a fractional rank, from 0, between its two neighbours.</summary>
    public static double Interpolated(Span<double> values, double rank)
    {
        int whole = (int)rank;
        double low = Smallest(values, whole);
        if (whole == rank) return low;

        double high = double.PositiveInfinity;
        foreach (double value in values[(whole + 1)..]) high = double.MinNative(high, value);
        return low + (rank - whole) * (high - low);
    }

    public static double Median(Span<double> values) =>
        Interpolated(values, (values.Length - 1) / 2.0);

    private static double FromCopy(ReadOnlySpan<double> values, int rank, Span<double> scratch)
    {
        values.CopyTo(scratch);
        return Smallest(scratch[..values.Length], rank);
    }

    // Null if the rank is in no tail, or the threshold kept too few.
    private static double? FromTail(ReadOnlySpan<double> values, int rank, Span<double> scratch)
    {
        int fromEnd = Math.Min(rank, values.Length - 1 - rank);
        if (values.Length < FewestForProbes || fromEnd > TailShare * values.Length) return null;

        double sign = fromEnd == rank ? 1 : -1;
        int kept = KeepTail(values, sign, Threshold(values, sign, fromEnd), scratch);
        return kept > fromEnd ? sign * Smallest(scratch[..kept], fromEnd) : null;
    }

    // Of sign·value: nearly always a little above the one of this rank (Floyd and Rivest 1975).
    private static double Threshold(ReadOnlySpan<double> values, double sign, int rank)
    {
        Span<double> probes = stackalloc double[Probes];
        int stride = values.Length / Probes;
        for (int i = 0; i < Probes; i++) probes[i] = sign * values[i * stride];
        double expected = (double)rank / stride;
        return Smallest(probes, 1 + (int)(expected + SpareDeviations * Math.Sqrt(expected)));
    }

    private static int KeepTail(ReadOnlySpan<double> values, double sign, double threshold, Span<double> tail)
    {
        int kept = 0;
        for (; values.Length >= Elementwise.BitsInMask; values = values[Elementwise.BitsInMask..])
        {
            for (ulong left = Elementwise.MaskAtMost(values, sign, threshold); left != 0; left &= left - 1)
                tail[kept++] = sign * values[BitOperations.TrailingZeroCount(left)];
        }
        foreach (double value in values)
            if (sign * value <= threshold) tail[kept++] = sign * value;
        return kept;
    }
}
