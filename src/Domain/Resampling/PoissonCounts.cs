using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>Independent Poisson counts with a mean near 1, made 64 at a time.</summary>
/// <remarks>
/// Sixteen random bits fall into one of 65,536 cells, and each count from 0 to 6 owns as many whole cells as its
/// probability fills. The few cells left over draw again from the probability that remains, so the law is exact.
/// The bits come from eight xoshiro256++ generators (Blackman and Vigna 2021), however wide the hardware's vectors are.
/// </remarks>
internal sealed class PoissonCounts
{
    public const int Block = 64;

    private const int Cells = 1 << 16;
    private const byte Leftover = 7;

    // A 1 in each 16-bit part of a lane.
    private const ulong EachPart = 0x0001000100010001;

    private readonly ulong[] lastCells = new ulong[Leftover];
    private readonly double[] cumulativeLeftover = new double[24];

    public PoissonCounts(double mean)
    {
        double probability = Math.Exp(-mean), leftover = 0;
        int cellsUsed = 0;
        for (int count = 0; count < cumulativeLeftover.Length; count++)
        {
            int cells = count < Leftover ? (int)(probability * Cells) : 0;
            cellsUsed += cells;
            if (count < Leftover) lastCells[count] = (ushort)(short.MinValue + cellsUsed - 1) * EachPart;
            cumulativeLeftover[count] = leftover += probability * Cells - cells;
            probability *= mean / (count + 1);
        }
    }

    /// <summary>Fills whole blocks, and returns the total.</summary>
    public int Fill(Span<byte> counts, ref RandomStream random)
    {
        int total = Lanes.AreWide ? FillFromCells<WideLanes>(counts, random) : FillFromCells<NativeLanes>(counts, random);
        random.Skip(4 * Lanes.Count);

        for (int at; (at = counts.IndexOf(Leftover)) >= 0; counts = counts[(at + 1)..])
        {
            double target = random.Uniform() * cumulativeLeftover[^1];
            byte count = 0;
            while (cumulativeLeftover[count] < target) count++;
            counts[at] = count;
            total += count - Leftover;
        }
        return total;
    }

    private unsafe int FillFromCells<T>(Span<byte> counts, in RandomStream random) where T : struct, ILanes<T>
    {
        T last0 = T.Repeat(lastCells[0]), last1 = T.Repeat(lastCells[1]), last2 = T.Repeat(lastCells[2]), last3 = T.Repeat(lastCells[3]);
        T last4 = T.Repeat(lastCells[4]), last5 = T.Repeat(lastCells[5]), last6 = T.Repeat(lastCells[6]), totals = default;
        fixed (byte* start = counts)
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T s0 = random.Ahead<T>(lane), s1 = random.Ahead<T>(8 + lane);
                T s2 = random.Ahead<T>(16 + lane), s3 = random.Ahead<T>(24 + lane);
                for (byte* block = start + 8 * lane, end = start + counts.Length; block < end; block += Block)
                {
                    T first = CountsOf(Next(ref s0, ref s1, ref s2, ref s3), last0, last1, last2, last3, last4, last5, last6);
                    T second = CountsOf(Next(ref s0, ref s1, ref s2, ref s3), last0, last1, last2, last3, last4, last5, last6);
                    (first | (second << 8)).Store(block);
                    T both = first + second;
                    totals += (both + (both >> 16)) & T.Repeat(0x0000FFFF0000FFFF);
                }
            }
        }

        ulong* lanes = stackalloc ulong[Lanes.Count];
        totals.Store(lanes);
        ulong halves = 0;
        for (int lane = 0; lane < T.Count; lane++) halves += lanes[lane];
        return (int)(halves + (halves >> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Next<T>(ref T s0, ref T s1, ref T s2, ref T s3) where T : struct, ILanes<T>
    {
        T result = (s0 + s3).RotateLeft(23) + s0, shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = s3.RotateLeft(45);
        return result;
    }

    // A binary search of the seven limits gives the count's three bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T CountsOf<T>(T cell, T last0, T last1, T last2, T last3, T last4, T last5, T last6) where T : struct, ILanes<T>
    {
        T four = cell.Exceeds(last3), two = cell.Exceeds(four.Pick(last5, last1));
        T one = cell.Exceeds(two.Pick(four.Pick(last6, last2), four.Pick(last4, last0)));
        return (four & T.Repeat(4 * EachPart)) | (two & T.Repeat(2 * EachPart)) | (one & T.Repeat(EachPart));
    }
}
