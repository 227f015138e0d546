using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    public static double Nanoseconds(int n, bool withSpread) => 10 + (withSpread ? 0.09 : 0.05) * n;

    /// <summary>The resample's mean, less the centre.</summary>
    public unsafe double Offset(byte[] counts)
    {
        Vector512<double> even = default, odd = default;
        fixed (byte* allCounts = counts)
        fixed (double* values = transposed)
        {
            for (nint block = 0; block < transposed.Length; block += 64)
            {
                var packed = Vector512.Load((ulong*)(allCounts + block));
                for (double* row = values + block; row < values + block + 64; row += 16, packed >>= 16)
                {
                    even += LowBytes(packed) * Vector512.Load(row);
                    odd += LowBytes(packed >> 8) * Vector512.Load(row + 8);
                }
            }
        }
        return Total(even + odd) / n * unit;
    }

    /// <summary>The moments of the resample after clamping its values to a range.</summary>
    public unsafe Moments MomentsOf(byte[] counts, double lowest = double.NegativeInfinity, double highest = double.PositiveInfinity)
    {
        double low = (lowest - centre) / unit, high = (highest - centre) / unit;
        Vector512<double> floor = Vector512.Create(low), ceiling = Vector512.Create(high), sums = default, squares = default;
        fixed (byte* allCounts = counts)
        fixed (double* values = transposed)
        {
            for (nint block = 0; block < transposed.Length; block += 64)
            {
                var packed = Vector512.Load((ulong*)(allCounts + block));
                for (double* row = values + block; row < values + block + 64; row += 8, packed >>= 8)
                {
                    var value = Vector512.MinNative(Vector512.MaxNative(Vector512.Load(row), floor), ceiling);
                    var counted = LowBytes(packed) * value;
                    sums += counted;
                    squares += counted * value;
                }
            }
        }
        double sum = Total(sums), raw = Total(squares), centred = raw - sum * sum / n;
        return new(n, centre, sum / n * unit, unit * Math.Sqrt((centred > 1e-6 * raw ? centred : CarefulSquares(counts, low, high)) / (n - 1)));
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

    // Within each block of 64, byte b of lane l is value 8l + b.
    private static int Place(int i) => (i & ~63) | ((i & 7) << 3) | ((i >> 3) & 7);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> LowBytes(Vector512<ulong> packed) =>
        ((packed & Vector512.Create(0xFFul)) | Vector512.Create(TwoTo52).AsUInt64()).AsDouble() - Vector512.Create(TwoTo52);

    /// <summary>Adds the lanes in one fixed order. Vector512.Sum's depends on the hardware.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector512<double> lanes)
    {
        var four = lanes.GetLower() + lanes.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }
}
