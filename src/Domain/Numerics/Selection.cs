namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Order statistics in linear time. The values are reordered, and must not be NaN.
/// </summary>
internal static class Selection
{
    private const int ShortRun = 8;

    // Past this the pivots are being defeated, and sorting has a bounded worst case.
    private const int MostRounds = 64;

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
}
