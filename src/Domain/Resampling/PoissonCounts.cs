using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>Independent Poisson counts with a mean near 1, made 64 at a time.</summary>
/// <remarks>
/// Twelve random bits fall into one of 4,096 cells, and each count from 0 to 6 owns about as many
/// cells as its probability fills. The cells lie in sixteen bins with two owners each (Walker 1977),
/// so that a vector of bytes finds all its owners with three lookups. About one count in a thousand,
/// picked at random, is then drawn again from the probability that the cells miss, so the law is exact.
/// </remarks>
internal sealed class PoissonCounts
{
    public const int Block = 64;

    private const int Bins = 16;
    private const int CellsPerBin = 256;
    private const int Cells = Bins * CellsPerBin;
    private const int Owners = 7;

    // A larger count has a chance below 1e-24.
    private const int LargestCount = 23;

    private const ulong LowNibbles = 0x0F0F0F0F0F0F0F0F;

    // For each bin: its first owner, the last cell of that owner as a signed byte, and the bits in
    // which the second owner differs. Each table is repeated to fill a block.
    private readonly byte[] firstOwners = new byte[Block];
    private readonly byte[] lastCells = new byte[Block];
    private readonly byte[] changes = new byte[Block];
    private readonly double[] cumulativeMissed = new double[LargestCount + 1];

    // 1/ln(1 − ε), where ε is the chance that a count is drawn again.
    private readonly double stepPerLog;

    public PoissonCounts(double mean)
    {
        var probabilities = new double[LargestCount + 1];
        probabilities[0] = Math.Exp(-mean);
        for (int count = 1; count <= LargestCount; count++) probabilities[count] = probabilities[count - 1] * mean / count;

        // The spare cells go to 0 and 1, whose shares they change least.
        int[] cellsOf = Array.ConvertAll(probabilities[..Owners], probability => (int)(probability * Cells));
        int spare = Cells - cellsOf.Sum();
        cellsOf[0] += spare / 2;
        cellsOf[1] += spare - spare / 2;

        // As many counts are kept as can be without giving either too often.
        double kept = Math.Min(probabilities[0] / cellsOf[0], probabilities[1] / cellsOf[1]) * Cells;
        stepPerLog = 1 / Math.Log(kept);
        double missed = 0;
        for (int count = 0; count <= LargestCount; count++)
        {
            double fromCells = count < Owners ? kept * cellsOf[count] / Cells : 0;
            missed += Math.Max(0, probabilities[count] - fromCells);
            cumulativeMissed[count] = missed;
        }
        for (int bin = 0; bin < Bins; bin++) FillBin(bin, cellsOf);
    }

    /// <summary>Fills whole blocks, and returns the total.</summary>
    public int Fill(Span<byte> counts, ref RandomStream random)
    {
        int total = Lanes.AreWide
            ? FillFromCells<WideLanes>(counts, random)
            : FillFromCells<NativeLanes>(counts, random);
        random.Skip(RandomLanes.Seeds);

        for (long at = NumberKept(ref random); at < counts.Length; at += 1 + NumberKept(ref random))
        {
            byte count = DrawMissed(ref random);
            total += count - counts[(int)at];
            counts[(int)at] = count;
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

    // Before the next that is drawn again: a geometric variate.
    private long NumberKept(ref RandomStream random) => (long)(Math.Log(random.Uniform()) * stepPerLog);

    private byte DrawMissed(ref RandomStream random)
    {
        double target = random.Uniform() * cumulativeMissed[^1];

        // The usual counts by arithmetic: as branches they would be mispredicted.
        int count = 0;
        foreach (double below in cumulativeMissed.AsSpan(0, Owners + 1)) count += below < target ? 1 : 0;
        while (cumulativeMissed[count] < target) count++;
        return (byte)count;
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
                var generator = new RandomLanes<T>(random, lane);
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
        return (int)totals.Total();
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
