namespace EstimationApi.Domain.Numerics;

/// <summary>Order statistics in linear time. The values are reordered, and must not be NaN.</summary>
internal static class Selection
{
    private const int Probes = 15;

    /// <summary>The value of this rank, from 0. Afterwards it stands at that index, with nothing larger before it or smaller after.</summary>
    public static double Smallest(Span<double> values, int rank)
    {
        for (int round = 0; values.Length > 8 && round < 64; round++)
        {
            double pivot = PivotNear(values, rank);
            int below = MoveBelow(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }
            if (below == 0)
            {
                below = MoveBelow(values, Math.BitIncrement(pivot));
                if (rank < below || double.IsPositiveInfinity(pivot)) return pivot;
            }
            values = values[below..];
            rank -= below;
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

    // A pivot a little nearer the middle than the target leaves the target in the shorter part (Floyd and Rivest 1975).
    private static double PivotNear(ReadOnlySpan<double> values, int rank)
    {
        if (values.Length < 256)
        {
            double a = values[0], b = values[values.Length / 2], c = values[^1];
            return double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));
        }
        Span<double> probes = stackalloc double[Probes];
        for (int i = 0; i < Probes; i++) probes[i] = values[values.Length / Probes * i];
        probes.Sort();
        int place = (int)((long)rank * Probes / values.Length);
        return probes[place + Math.Sign(Probes / 2 - place)];
    }

    // Lomuto's partition without a branch, which random data would mispredict half the time.
    private static unsafe int MoveBelow(Span<double> values, double pivot)
    {
        fixed (double* start = values)
        {
            nint below = 0;
            for (nint i = 0; i < values.Length; i++)
            {
                double value = start[i];
                start[i] = start[below];
                start[below] = value;
                below += value < pivot ? 1 : 0;
            }
            return (int)below;
        }
    }
}
