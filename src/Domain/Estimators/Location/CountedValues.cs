using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Values laid out for summing by a resample's counts, in eight lanes and one fixed order on any hardware.</summary>
internal sealed class CountedValues
{
    // A small whole number put into the low bits of this double is added to it exactly.
    private const double TwoTo52 = 1L << 52;

    private readonly double[] transposed;
    private readonly double centre, unit;
    private readonly int n;

    /// <param name="reach">How far from the centre the values that matter lie.</param>
    public CountedValues(ReadOnlySpan<double> values, double centre, double reach)
    {
        (this.centre, unit, n) = (centre, Moments.UnitFor(reach), values.Length);
        transposed = new double[Draws.Padded(n)];
        for (int i = 0; i < n; i++) transposed[Place(i)] = (values[i] - centre) / unit;
    }

    public static double Nanoseconds(int n, bool withSpread) => 20 + (withSpread ? 0.15 : 0.1) * n;

    /// <summary>The resample's mean, less the centre.</summary>
    public double Offset(byte[] counts) => (Lanes.AreWide ? Sum<WideLanes>(counts) : Sum<NativeLanes>(counts)) / n * unit;

    /// <summary>The moments of the resample after clamping its values to a range.</summary>
    public Moments MomentsOf(byte[] counts, double lowest = double.NegativeInfinity, double highest = double.PositiveInfinity)
    {
        double low = (lowest - centre) / unit, high = (highest - centre) / unit;
        var (sum, raw) = Lanes.AreWide ? SumAndSquares<WideLanes>(counts, low, high) : SumAndSquares<NativeLanes>(counts, low, high);
        double centred = raw - sum * sum / n;
        double squares = centred > 1e-6 * raw ? centred : CarefulSquares(counts, low, high);
        return new(n, centre, sum / n * unit, unit * Math.Sqrt(squares / (n - 1)));
    }

    private unsafe double Sum<T>(byte[] counts) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[Lanes.Count];
        fixed (byte* allCounts = counts)
        fixed (double* values = transposed)
        {
            double* row = values;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T even = default, odd = default;
                for (byte* block = allCounts + 8 * lane, end = allCounts + transposed.Length; block < end; block += 64)
                {
                    T packed = T.Load(block);
                    for (int pair = 0; pair < 4; pair++, row += 2 * T.Count, packed >>= 16)
                    {
                        even = even.Plus(LowBytes(packed).Times(T.Load(row)));
                        odd = odd.Plus(LowBytes(packed >> 8).Times(T.Load(row + T.Count)));
                    }
                }
                even.Plus(odd).Store(sums + lane);
            }
        }
        return Lanes.Total(sums);
    }

    private unsafe (double Sum, double Squares) SumAndSquares<T>(byte[] counts, double low, double high) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[2 * Lanes.Count];
        T floor = T.Repeat(low), ceiling = T.Repeat(high);
        fixed (byte* allCounts = counts)
        fixed (double* values = transposed)
        {
            double* row = values;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T sum = default, squares = default;
                for (byte* block = allCounts + 8 * lane, end = allCounts + transposed.Length; block < end; block += 64)
                {
                    T packed = T.Load(block);
                    for (int part = 0; part < 8; part++, row += T.Count, packed >>= 8)
                    {
                        T value = T.Load(row).Clamp(floor, ceiling), counted = LowBytes(packed).Times(value);
                        sum = sum.Plus(counted);
                        squares = squares.Plus(counted.Times(value));
                    }
                }
                sum.Store(sums + lane);
                squares.Store(sums + Lanes.Count + lane);
            }
        }
        return (Lanes.Total(sums), Lanes.Total(sums + Lanes.Count));
    }

    // For a resample far from the centre compared with its spread. Measured from a drawn value, a constant one gives exactly 0.
    private double CarefulSquares(byte[] counts, double low, double high)
    {
        double Clamped(int i) => Math.Min(Math.Max(transposed[Place(i)], low), high);

        double origin = Clamped(counts.AsSpan().IndexOfAnyExcept((byte)0)), sum = 0, squares = 0;
        for (int i = 0; i < n; i++)
        {
            double deviation = Clamped(i) - origin;
            sum += counts[i] * deviation;
            squares += counts[i] * deviation * deviation;
        }
        return Math.Max(0, squares - sum * sum / n);
    }

    // Within a block of 64 counts, value i is byte i % 8 of lane i / 8.
    // Values are stored in the order that the passes over the lanes read them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int i)
    {
        int width = Lanes.AreWide ? WideLanes.Count : NativeLanes.Count, lane = (i >> 3) & 7, inPass = lane & (width - 1);
        return (lane - inPass) * (transposed.Length >> 3) + ((i >> 6) * 8 + (i & 7)) * width + inPass;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LowBytes<T>(T packed) where T : struct, ILanes<T> =>
        ((packed & T.Repeat(0xFFul)) | T.Repeat(TwoTo52)).Minus(T.Repeat(TwoTo52));
}
