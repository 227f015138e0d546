using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>Independent Poisson counts with a mean near 1, made 64 at a time.</summary>
/// <remarks>
/// Sixteen random bits fall into one of 65,536 cells, and each count from 0 to 6 owns as many
/// whole cells as its probability fills. The few cells left over draw again from the probability
/// that remains, so the law is exact. The bits come from eight xoshiro256++ generators (Blackman
/// and Vigna 2021), however wide the hardware's vectors are.
/// </remarks>
internal sealed class PoissonCounts
{
    public const int Block = 64;

    private const int Cells = 1 << 16;
    private const byte Leftover = 7;
    private const int WordsOfState = 4;

    // A larger count has a chance below 1e-24.
    private const int LargestCount = 23;

    // A 1 in each 16-bit part of a lane, and the low part of each of its halves.
    private const ulong EachPart = 0x0001000100010001;
    private const ulong LowParts = 0x0000FFFF0000FFFF;

    // For each count, the last cell that it owns, as a signed number in every part of a lane.
    private readonly ulong[] lastCells = new ulong[Leftover];
    private readonly double[] cumulativeLeftover = new double[LargestCount + 1];

    public PoissonCounts(double mean)
    {
        double probability = Math.Exp(-mean);
        double leftover = 0;
        int cellsUsed = 0;
        for (int count = 0; count <= LargestCount; count++)
        {
            int cells = 0;
            if (count < Leftover)
            {
                cells = (int)(probability * Cells);
                cellsUsed += cells;
                lastCells[count] = (ushort)(short.MinValue + cellsUsed - 1) * EachPart;
            }
            leftover += probability * Cells - cells;
            cumulativeLeftover[count] = leftover;
            probability *= mean / (count + 1);
        }
    }

    /// <summary>Fills whole blocks, and returns the total.</summary>
    public int Fill(Span<byte> counts, ref RandomStream random)
    {
        int total = Lanes.AreWide
            ? FillFromCells<WideLanes>(counts, random)
            : FillFromCells<NativeLanes>(counts, random);
        random.Skip(WordsOfState * Lanes.Count);

        for (int at = counts.IndexOf(Leftover); at >= 0; at = counts.IndexOf(Leftover))
        {
            byte count = DrawLeftover(ref random);
            counts[at] = count;
            total += count - Leftover;
            counts = counts[(at + 1)..];
        }
        return total;
    }

    private byte DrawLeftover(ref RandomStream random)
    {
        double target = random.Uniform() * cumulativeLeftover[^1];
        byte count = 0;
        while (cumulativeLeftover[count] < target) count++;
        return count;
    }

    // The limits and the generators' state are separate variables, so that all stay in registers.
    private unsafe int FillFromCells<T>(Span<byte> counts, in RandomStream random)
        where T : struct, ILanes<T>
    {
        T last0 = T.Repeat(lastCells[0]);
        T last1 = T.Repeat(lastCells[1]);
        T last2 = T.Repeat(lastCells[2]);
        T last3 = T.Repeat(lastCells[3]);
        T last4 = T.Repeat(lastCells[4]);
        T last5 = T.Repeat(lastCells[5]);
        T last6 = T.Repeat(lastCells[6]);
        T totals = default;
        fixed (byte* start = counts)
        {
            byte* end = start + counts.Length;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T s0 = random.Ahead<T>(lane);
                T s1 = random.Ahead<T>(Lanes.Count + lane);
                T s2 = random.Ahead<T>(2 * Lanes.Count + lane);
                T s3 = random.Ahead<T>(3 * Lanes.Count + lane);
                for (byte* block = start + sizeof(ulong) * lane; block < end; block += Block)
                {
                    T firstCells = Next(ref s0, ref s1, ref s2, ref s3);
                    T first = CountsOf(firstCells, last0, last1, last2, last3, last4, last5, last6);
                    T secondCells = Next(ref s0, ref s1, ref s2, ref s3);
                    T second = CountsOf(secondCells, last0, last1, last2, last3, last4, last5, last6);
                    (first | (second << 8)).Store(block);

                    T both = first + second;
                    totals += (both + (both >> 16)) & T.Repeat(LowParts);
                }
            }
        }

        ulong* lanes = stackalloc ulong[Lanes.Count];
        totals.Store(lanes);
        ulong halves = 0;
        for (int lane = 0; lane < T.Count; lane++) halves += lanes[lane];
        return (int)(halves + (halves >> 32));
    }

    // One step of xoshiro256++.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Next<T>(ref T s0, ref T s1, ref T s2, ref T s3) where T : struct, ILanes<T>
    {
        T result = (s0 + s3).RotateLeft(23) + s0;
        T shifted = s1 << 17;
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
    private static T CountsOf<T>(T cell, T last0, T last1, T last2, T last3, T last4, T last5, T last6)
        where T : struct, ILanes<T>
    {
        T hasFour = cell.Exceeds(last3);
        T hasTwo = cell.Exceeds(hasFour.Pick(last5, last1));
        T hasOne = cell.Exceeds(hasTwo.Pick(hasFour.Pick(last6, last2), hasFour.Pick(last4, last0)));
        return (hasFour & T.Repeat(4 * EachPart))
            | (hasTwo & T.Repeat(2 * EachPart))
            | (hasOne & T.Repeat(EachPart));
    }
}
