using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Values laid out for summing by a resample's counts, in eight lanes and one fixed order on any
/// hardware.
/// </summary>
internal sealed class SummableValues
{
    public const int CountsPerLane = sizeof(ulong);
    public const int Block = CountsPerLane * Lanes.Count;

    // A small whole number put into the low bits of this double is added to it exactly.
    private const double TwoTo52 = 1L << 52;

    private const double NanosecondsPerCall = 20;
    private const double NanosecondsToSum = 0.1;
    private const double NanosecondsToSumAndSquare = 0.15;

    private readonly double[] transposed;
    private readonly double centre;
    private readonly double unit;
    private readonly int n;

    // The quicker way to sums that clamp nothing, where it keeps enough digits.
    private readonly Lazy<FixedPointValues?> plain;
    private readonly Lazy<FixedPointValues?> quarterSquares;

    /// <param name="reach">How far from the centre the values that matter lie.</param>
    public SummableValues(ReadOnlySpan<double> values, double centre, double reach)
    {
        this.centre = centre;
        unit = Moments.UnitFor(reach);
        n = values.Length;
        transposed = new double[Draws.Padded(n)];
        for (int i = 0; i < n; i++) transposed[Place(i)] = Stored(values[i]);
        plain = new(() => InFixedPoint(value => value));
        quarterSquares = new(() => InFixedPoint(value => value * value / 4));
    }

    /// <summary>In the order that the passes over the lanes read them.</summary>
    public double[] Transposed => transposed;

    public double Unit => unit;

    public static SummableValues AboutMiddle(Column column) => new(column.Values, column.Sample.Middle, column.Sample.Range);

    public double Stored(double value) => (value - centre) / unit;

    /// <summary>With the fixed-point values, their squares, and the copy that either is made from.</summary>
    public static double Bytes(int n) => (MayBeFixedPoint(n) ? 4.0 : 1.0) * sizeof(double) * n;

    public static double Nanoseconds(int n, bool withSpread) =>
        NanosecondsPerCall + (withSpread ? NanosecondsToSumAndSquare : NanosecondsToSum) * n;

    /// <summary>The resample's mean, less the centre.</summary>
    public double Offset(byte[] counts)
    {
        double sum = plain.Value?.Sum(counts) ?? (Lanes.AreWide ? Sum<WideLanes>(counts) : Sum<NativeLanes>(counts));
        return sum / n * unit;
    }

    public Moments MomentsOf(byte[] counts)
    {
        const double Unlimited = double.PositiveInfinity;
        if (plain.Value is not { } values || quarterSquares.Value is not { } squares)
            return MomentsOf(counts, -Unlimited, Unlimited);
        return FromSums(counts, -Unlimited, Unlimited, values.Sum(counts), 4 * squares.Sum(counts));
    }

    /// <summary>The moments of the resample after clamping its values to a range.</summary>
    public Moments MomentsOf(byte[] counts, double lowest, double highest)
    {
        double low = Stored(lowest);
        double high = Stored(highest);
        var (sum, rawSquares) = Lanes.AreWide
            ? SumAndSquares<WideLanes>(counts, low, high)
            : SumAndSquares<NativeLanes>(counts, low, high);
        return FromSums(counts, low, high, sum, rawSquares);
    }

    private Moments FromSums(byte[] counts, double low, double high, double sum, double rawSquares)
    {
        double centred = rawSquares - sum * sum / n;
        bool keepsDigits = centred > Rounding.LeastRemainder * rawSquares;
        double squares = keepsDigits ? centred : CarefulSquares(counts, low, high);
        return new(n, centre, Offset: sum / n * unit, unit * Math.Sqrt(squares / (n - 1)));
    }

    // A resample of fewer may hold only the faint values. With more, memory is the limit and not arithmetic.
    private static bool MayBeFixedPoint(int n) => n is >= Block and <= 1_000_000;

    private FixedPointValues? InFixedPoint(Func<double, double> function)
    {
        if (!MayBeFixedPoint(n)) return null;
        var numbers = new double[n];
        for (int i = 0; i < n; i++) numbers[i] = function(transposed[Place(i)]);
        return FixedPointValues.Of(numbers);
    }

    private unsafe double Sum<T>(byte[] counts) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[Lanes.Count];
        fixed (byte* start = counts)
        fixed (double* values = transposed)
        {
            byte* end = start + transposed.Length;
            double* row = values;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                // Two sums, so that an addition need not wait for the one before it.
                T even = default;
                T odd = default;
                for (byte* block = start + CountsPerLane * lane; block < end; block += Block)
                {
                    T packed = T.Load(block);
                    for (int pair = 0; pair < CountsPerLane / 2; pair++)
                    {
                        even = even.Plus(LowBytes(packed).Times(T.Load(row)));
                        odd = odd.Plus(LowBytes(packed >> 8).Times(T.Load(row + T.Count)));
                        row += 2 * T.Count;
                        packed >>= 16;
                    }
                }
                even.Plus(odd).Store(sums + lane);
            }
        }
        return Lanes.Total(sums);
    }

    private unsafe (double Sum, double Squares) SumAndSquares<T>(
        byte[] counts, double low, double high) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[2 * Lanes.Count];
        double* sumsOfSquares = sums + Lanes.Count;
        T floor = T.Repeat(low);
        T ceiling = T.Repeat(high);
        fixed (byte* start = counts)
        fixed (double* values = transposed)
        {
            byte* end = start + transposed.Length;
            double* row = values;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T sum = default;
                T squares = default;
                for (byte* block = start + CountsPerLane * lane; block < end; block += Block)
                {
                    T packed = T.Load(block);
                    for (int part = 0; part < CountsPerLane; part++)
                    {
                        T value = T.Load(row).Clamp(floor, ceiling);
                        T counted = LowBytes(packed).Times(value);
                        sum = sum.Plus(counted);
                        squares = squares.Plus(counted.Times(value));
                        row += T.Count;
                        packed >>= 8;
                    }
                }
                sum.Store(sums + lane);
                squares.Store(sumsOfSquares + lane);
            }
        }
        return (Lanes.Total(sums), Lanes.Total(sumsOfSquares));
    }

    // For a resample far from the centre compared with its spread. Measured from a drawn value, a
    // constant one gives exactly 0.
    private double CarefulSquares(byte[] counts, double low, double high)
    {
        double Clamped(int i) => Math.Min(Math.Max(transposed[Place(i)], low), high);

        int firstDrawn = counts.AsSpan().IndexOfAnyExcept((byte)0);
        double origin = Clamped(firstDrawn);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < n; i++)
        {
            double deviation = Clamped(i) - origin;
            sum += counts[i] * deviation;
            squares += counts[i] * deviation * deviation;
        }
        return Math.Max(0, squares - sum * sum / n);
    }

    // Within a block of 64 counts, value i is byte i % 8 of lane i / 8. Values are stored in the
    // order that the passes over the lanes read them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int i)
    {
        int block = i >> 6;
        int lane = (i >> 3) & 7;
        int part = i & 7;

        int width = Lanes.AreWide ? WideLanes.Count : NativeLanes.Count;
        int laneInPass = lane & (width - 1);
        int startOfPass = (lane - laneInPass) * (transposed.Length >> 3);
        return startOfPass + (block * CountsPerLane + part) * width + laneInPass;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LowBytes<T>(T packed) where T : struct, ILanes<T> =>
        ((packed & T.Repeat(0xFFul)) | T.Repeat(TwoTo52)).Minus(T.Repeat(TwoTo52));
}
