using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Numbers between −2 and 2 as whole multiples of 2⁻⁵⁸, in four limbs of 15 bits. Counts multiply the
/// limbs as small integers, four times as many to a vector as doubles. Such sums are exact in any
/// order, and so the same on any hardware.
/// </summary>
internal sealed class FixedPointValues
{
    private const int Limbs = 4;
    private const int LimbBits = 15;
    private const double Scale = 1L << 58;

    // Added to every number, so that no limb is negative.
    private const long Lift = 1L << 59;

    // A number under this keeps fewer than 36 bits.
    private const double Faint = 1.0 / (1 << 22);

    // So many values leave a sum far within 32 bits.
    private const int ValuesPerRound = 16_384;

    private const int Block = PoissonCounts.Block;
    private const int HalfBlock = Block / 2;
    private const ulong EvenBytes = 0x00FF00FF00FF00FF;

    // For each block of counts and each limb: the even values' limbs, then the odd ones'.
    private readonly short[] limbs;
    private readonly int n;

    // Where they start in the array: on a cache line, unless the collector has moved it since.
    private readonly int first;

    private FixedPointValues(ReadOnlySpan<double> numbers)
    {
        n = numbers.Length;
        limbs = new short[Limbs * Draws.Padded(n) + CacheLines.Bytes / sizeof(short)];
        first = CacheLines.FirstIn(limbs);
        for (int i = 0; i < numbers.Length; i++)
        {
            long whole = (long)Math.Round(numbers[i] * Scale) + Lift;
            int place = first + Limbs * (i & -Block) + (i & 1) * HalfBlock + (i & (Block - 1)) / 2;
            for (int limb = 0; limb < Limbs; limb++)
                limbs[place + limb * Block] = (short)((whole >> (limb * LimbBits)) & short.MaxValue);
        }
    }

    /// <summary>Null if an outlier would leave most of the other numbers too few digits.</summary>
    public static FixedPointValues? Of(ReadOnlySpan<double> numbers)
    {
        int clearOverFaint = 0;
        foreach (double number in numbers)
        {
            if (!(Math.Abs(number) < 2)) return null;
            if (number != 0) clearOverFaint += Math.Abs(number) < Faint ? -1 : 1;
        }
        return clearOverFaint > 0 ? new(numbers) : null;
    }

    /// <param name="counts">Those of a resample, which add up to n.</param>
    public double Sum(byte[] counts) => Lanes.AreWide ? Sum<WideLanes>(counts) : Sum<NativeLanes>(counts);

    private unsafe double Sum<T>(byte[] counts) where T : struct, ILanes<T>
    {
        T evenBytes = T.Repeat(EvenBytes);
        long low = 0;
        long high = -n * (Lift >> (2 * LimbBits));
        fixed (byte* ofValue = counts)
        fixed (short* start = &limbs[first])
        {
            nint length = Draws.Padded(n);
            for (nint round = 0; round < length; round += ValuesPerRound)
            {
                T ofLowest = default, ofSecond = default, ofThird = default, ofHighest = default;
                nint end = Math.Min(length, round + ValuesPerRound);
                for (nint i = round; i < end; i += sizeof(ulong) * T.Count)
                {
                    T packed = T.Load(ofValue + i);
                    T even = packed & evenBytes;
                    T odd = (packed >> 8) & evenBytes;
                    short* own = start + Limbs * (i & -Block) + ((i & (Block - 1)) >> 1);
                    ofLowest += Products(even, odd, own);
                    ofSecond += Products(even, odd, own + Block);
                    ofThird += Products(even, odd, own + 2 * Block);
                    ofHighest += Products(even, odd, own + 3 * Block);
                }
                low += Total(ofLowest, ofSecond);
                high += Total(ofThird, ofHighest);
            }
        }
        return (high * (double)(1L << (2 * LimbBits)) + low) / Scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe T Products<T>(T even, T odd, short* limb) where T : struct, ILanes<T> =>
        even.ProductsInPairs(T.Load(limb)) + odd.ProductsInPairs(T.Load(limb + HalfBlock));

    // Of all the 32-bit parts of two neighbouring limbs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Total<T>(T lower, T upper) where T : struct, ILanes<T>
    {
        T lowHalf = T.Repeat((ulong)uint.MaxValue);
        T ofLower = (lower + (lower >> 32)) & lowHalf;
        T ofUpper = (upper + (upper >> 32)) & lowHalf;
        return (long)(ofLower + (ofUpper << LimbBits)).Total();
    }
}
