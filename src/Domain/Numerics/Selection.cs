namespace EstimationApi.Domain.Numerics;

/// <summary>Order statistics in linear time. The values are reordered, and must not be NaN.</summary>
internal static class Selection
{
    /// <summary>
    /// The value of this rank, from 0. Afterwards it stands at that index, with nothing larger before it or smaller after.
    /// </summary>
    public static double Smallest(Span<double> values, int rank)
    {
        for (int round = 0; values.Length > 8 && round < 64; round++)
        {
            var (front, areEqual) = Sorting.Split(values, Span<int>.Empty, rank);
            if (rank < front && areEqual) return values[rank];
            values = rank < front ? values[..front] : values[front..];
            if (rank >= front) rank -= front;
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

    public static double Median(Span<double> values) => Interpolated(values, (values.Length - 1) / 2.0);
}
