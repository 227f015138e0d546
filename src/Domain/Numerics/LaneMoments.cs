namespace EstimationApi.Domain.Numerics;

/// <summary>The two passes of <see cref="Moments"/> in eight lanes. Values that fill no whole round go to the first.</summary>
internal static class LaneMoments
{
    public static Moments Of(ReadOnlySpan<double> values) => Lanes.AreWide ? Of<WideLanes>(values) : Of<NativeLanes>(values);

    private static unsafe Moments Of<T>(ReadOnlySpan<double> values) where T : struct, ILanes<T>
    {
        int n = values.Length;
        int whole = n - n % Lanes.Count;
        var (origin, reach) = RoughMeanAndReach<T>(values[..whole]);
        foreach (double value in values[whole..]) reach = double.MaxNative(reach, Math.Abs(value - values[0]));
        double unit = Moments.UnitFor(reach);

        double* sums = stackalloc double[2 * Lanes.Count];
        double* sumsOfSquares = sums + Lanes.Count;
        T centre = T.Repeat(origin);
        T scale = T.Repeat(1 / unit);
        fixed (double* start = values)
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T sum = default, squares = default;
                for (nint i = lane; i < whole; i += Lanes.Count)
                {
                    T deviation = T.Load(start + i).Minus(centre).Times(scale);
                    sum = sum.Plus(deviation);
                    squares = squares.Plus(deviation.Times(deviation));
                }
                sum.Store(sums + lane);
                squares.Store(sumsOfSquares + lane);
            }
        }
        foreach (double value in values[whole..])
        {
            double deviation = (value - origin) / unit;
            sums[0] += deviation;
            sumsOfSquares[0] += deviation * deviation;
        }
        return Moments.FromSums(n, origin, unit, Lanes.Total(sums), Lanes.Total(sumsOfSquares));
    }

    private static unsafe (double Mean, double Reach) RoughMeanAndReach<T>(ReadOnlySpan<double> values)
        where T : struct, ILanes<T>
    {
        double* offsets = stackalloc double[2 * Lanes.Count];
        double* reaches = offsets + Lanes.Count;
        T first = T.Repeat(values[0]);
        T share = T.Repeat(1.0 / values.Length);
        T allButSign = T.Repeat((ulong)long.MaxValue);
        T unlimited = T.Repeat(double.PositiveInfinity);
        fixed (double* start = values)
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T offset = default, reach = default;
                for (nint i = lane; i < values.Length; i += Lanes.Count)
                {
                    T distance = T.Load(start + i).Minus(first);
                    offset = offset.Plus(distance.Times(share));
                    reach = (distance & allButSign).Clamp(reach, unlimited);
                }
                offset.Store(offsets + lane);
                reach.Store(reaches + lane);
            }
        }
        double greatest = 0;
        for (int lane = 0; lane < Lanes.Count; lane++) greatest = Math.Max(greatest, reaches[lane]);
        return (values[0] + Lanes.Total(offsets), greatest);
    }
}
