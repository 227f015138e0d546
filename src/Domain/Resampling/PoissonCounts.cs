using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>Independent Poisson counts with a mean near 1, made 64 at a time.</summary>
/// <remarks>
/// Twelve random bits fall into one of 4,096 cells, and each count from 0 to 6 owns as many whole
/// cells as its probability fills. The few cells left over draw again from the probability that
/// remains, so the law is exact. The cells lie in sixteen bins with two owners each (Walker 1977),
/// so that a vector of bytes finds all its owners with three lookups.
/// </remarks>
internal sealed class PoissonCounts
{
    public const int Block = 64;

    private const int Bins = 16;
    private const int CellsPerBin = 256;
    private const int Cells = Bins * CellsPerBin;
    private const byte Leftover = 7;

    // A larger count has a chance below 1e-24.
    private const int LargestCount = 23;

    private const ulong LowNibbles = 0x0F0F0F0F0F0F0F0F;

    // For each bin: its first owner, the last cell of that owner as a signed byte, and the bits in
    // which the second owner differs. Each table is repeated to fill a block.
    private readonly byte[] firstOwners = new byte[Block];
    private readonly byte[] lastCells = new byte[Block];
    private readonly byte[] changes = new byte[Block];
    private readonly double[] cumulativeLeftover = new double[LargestCount + 1];

    public PoissonCounts(double mean)
    {
        var cellsOf = new int[Leftover + 1];
        double probability = Math.Exp(-mean);
        double leftover = 0;
        for (int count = 0; count <= LargestCount; count++)
        {
            int cells = count < Leftover ? (int)(probability * Cells) : 0;
            if (count < Leftover) cellsOf[count] = cells;
            leftover += probability * Cells - cells;
            cumulativeLeftover[count] = leftover;
            probability *= mean / (count + 1);
        }
        cellsOf[Leftover] = Cells - cellsOf.Sum();
        for (int bin = 0; bin < Bins; bin++) FillBin(bin, cellsOf);
    }

    /// <summary>Fills whole blocks, and returns the total.</summary>
    public int Fill(Span<byte> counts, ref RandomStream random)
    {
        int total = Lanes.AreWide
            ? FillFromCells<WideLanes>(counts, random)
            : FillFromCells<NativeLanes>(counts, random);
        random.Skip(Xoshiro.Seeds);

        for (int at = counts.IndexOf(Leftover); at >= 0; at = counts.IndexOf(Leftover))
        {
            byte count = DrawLeftover(ref random);
            counts[at] = count;
            total += count - Leftover;
            counts = counts[(at + 1)..];
        }
        return total;
    }

    // The owner with the fewest cells left goes first, and the one with the most can always fill the rest.
    private void FillBin(int bin, int[] cellsLeft)
    {
        int most = Array.IndexOf(cellsLeft, cellsLeft.Max());
        int fewest = most;
        for (int owner = 0; owner < cellsLeft.Length; owner++)
            if (cellsLeft[owner] > 0 && cellsLeft[owner] < cellsLeft[fewest]) fewest = owner;

        int cells = Math.Min(CellsPerBin, cellsLeft[fewest]);
        cellsLeft[fewest] -= cells;
        cellsLeft[most] -= CellsPerBin - cells;
        for (int copy = bin; copy < Block; copy += Bins)
        {
            firstOwners[copy] = (byte)fewest;
            lastCells[copy] = (byte)(sbyte.MinValue + cells - 1);
            changes[copy] = (byte)(fewest ^ most);
        }
    }

    private byte DrawLeftover(ref RandomStream random)
    {
        double target = random.Uniform() * cumulativeLeftover[^1];
        byte count = 0;
        while (cumulativeLeftover[count] < target) count++;
        return count;
    }

    private unsafe int FillFromCells<T>(Span<byte> counts, in RandomStream random)
        where T : struct, ILanes<T>
    {
        T first = Table<T>(firstOwners);
        T last = Table<T>(lastCells);
        T change = Table<T>(changes);
        T nibbles = T.Repeat(LowNibbles);
        T totals = default;
        fixed (byte* start = counts)
        {
            byte* end = start + counts.Length;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                var generator = new Xoshiro<T>(random, lane);
                for (byte* block = start + sizeof(ulong) * lane; block < end; block += 2 * Block)
                {
                    // A byte names two bins, so it serves two blocks.
                    T bins = generator.Next();
                    T drawn = OwnersOf(bins & nibbles, generator.Next(), first, last, change);
                    drawn.Store(block);
                    if (block + Block < end)
                    {
                        T next = OwnersOf((bins >> 4) & nibbles, generator.Next(), first, last, change);
                        next.Store(block + Block);
                        drawn += next;
                    }
                    totals += drawn.SumOfBytes();
                }
            }
        }

        ulong* lanes = stackalloc ulong[Lanes.Count];
        totals.Store(lanes);
        ulong total = 0;
        for (int lane = 0; lane < T.Count; lane++) total += lanes[lane];
        return (int)total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe T Table<T>(byte[] entries) where T : struct, ILanes<T>
    {
        fixed (byte* start = entries) return T.Load(start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OwnersOf<T>(T bins, T cells, T first, T last, T change) where T : struct, ILanes<T> =>
        first.At(bins) ^ (cells.Exceeds(last.At(bins)) & change.At(bins));
}
