using System.Collections.Concurrent;
using System.Numerics;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// All resamples of one set of participants, drawn once. The resampled sums of many columns are then a
/// matrix product, worked out by the method of the Four Russians (Arlazarov and others 1970).
/// </summary>
/// <remarks>
/// Participants are taken in fives, and a table holds the sum of each subset of each five. A resample is a
/// list of subsets: those drawn at least once, at least twice, and so on. So it takes under n/2 additions
/// and no multiplication. A column has a lane to itself, and so the same sums on any hardware.
/// </remarks>
internal sealed class CountMatrix
{
    /// <summary>So that the place of a subset fits 16 bits: reading the lists from memory is much of the time.</summary>
    public const int MostParticipants = (ushort.MaxValue + 1) / Subsets * GroupSize;

    // With more, the table for a hundred participants leaves the fastest cache.
    private const int GroupSize = 5;
    private const int Subsets = 1 << GroupSize;

    // Resamples that are summed side by side, so that no addition waits for the one before it.
    private const int TileSize = 8;

    // So many are summed before their totals are dealt out to the columns.
    private const int TilesAtOnce = 8;

    // For each participant in each resample.
    private const double NanosecondsToList = 6;
    private const double NanosecondsToSum = 0.03;
    private const double BytesOfList = 1.3;

    // For each tile: where its subsets' sums are in the table, one of each resample in turn.
    private readonly ushort[][] tiles;
    private readonly ConcurrentStack<ArraySegment<double>> idleTables = [];
    private readonly ConcurrentStack<double[]> idleSums = [];
    private readonly int width = PanelWidth;
    private readonly int groups;
    private readonly int replicates;

    public CountMatrix(Resampler resampler, int stream, int n)
    {
        replicates = resampler.Count;
        groups = (n + GroupSize - 1) / GroupSize;
        tiles = new ushort[(replicates + TileSize - 1) / TileSize][];

        double secondsEach = CostOf(n, resampler).Seconds / tiles.Length;
        (Draws Draws, List<int>[] Lists) CreateScratch() =>
            (new(resampler.Options.Seed, stream, n), [.. Enumerable.Range(0, TileSize).Select(_ => new List<int>())]);

        resampler.Compute.For(tiles.Length, secondsEach, CreateScratch, (scratch, tile) =>
        {
            foreach (var (offset, list) in scratch.Lists.Index())
                ListSubsets(scratch.Draws.Counts(tile * TileSize + offset).AsSpan(0, n), list);
            tiles[tile] = Interleaved(scratch.Lists);
        });
    }

    /// <summary>How many columns one pass over the resamples serves.</summary>
    public static int PanelWidth => Lanes.AreWide ? WideLanes.Count : NativeLanes.Count;

    public static Cost CostOf(int n, Resampler resampler) =>
        resampler.Count * Cost.Nanoseconds(Draws.CountingNanoseconds(n) + NanosecondsToList * n, BytesOfList * n);

    /// <summary>Of one column's share in <see cref="Sums"/>.</summary>
    public static Cost CostOfSums(int n, Resampler resampler) => resampler.CostOf(outputs: 1, 1 + NanosecondsToSum * n);

    /// <summary>For each column, its sum in every resample.</summary>
    public double[][] Sums(double[][] columns, Compute compute)
    {
        double[][] sums = Array.ConvertAll(columns, _ => idleSums.TryPop(out var used) ? used : new double[replicates]);
        var table = idleTables.TryPop(out var idle) ? idle : CacheLines.Aligned(groups * Subsets * width);
        double secondsEach = 1e-9 * NanosecondsToSum * TileSize * width * GroupSize * groups;
        foreach (var (panel, results) in columns.Chunk(width).Zip(sums.Chunk(width)))
        {
            Tabulate(panel, table);
            compute.ForSlices(tiles.Length, secondsEach, (start, end) =>
            {
                if (Lanes.AreWide) SumTiles<WideLanes>(start, end, table, results);
                else SumTiles<NativeLanes>(start, end, table, results);
            });
        }
        idleTables.Push(table);
        return sums;
    }

    /// <summary>Takes back sums that nothing reads any more. Their memory is then still in the cache.</summary>
    public void Reuse(double[][] sums) => idleSums.PushRange(sums);

    private static void ListSubsets(ReadOnlySpan<byte> counts, List<int> places)
    {
        places.Clear();
        for (int first = 0; first < counts.Length; first += GroupSize)
        {
            ulong members = 0;
            for (int i = Math.Min(first + GroupSize, counts.Length) - 1; i >= first; i--) members = (members << 8) | counts[i];
            for (int times = 0; DrawnMoreThan(times, members) is > 0 and var subset; times++)
                places.Add(first / GroupSize * Subsets + subset);
        }
    }

    /// <param name="members">A count in each byte.</param>
    private static int DrawnMoreThan(int times, ulong members)
    {
        const ulong GathersLowBits = 0x0102040810204080;
        ulong lifted = members + (ulong)(sbyte.MaxValue - times) * Lanes.OneInEachByte;
        ulong isOver = (lifted >> 7) & Lanes.OneInEachByte;
        return (int)((isOver * GathersLowBits) >> 56);
    }

    // A short list ends with the table's first place, the empty subset.
    private static ushort[] Interleaved(List<int>[] lists)
    {
        var places = new ushort[TileSize * lists.Max(list => list.Count)];
        foreach (var (offset, list) in lists.Index())
            for (int step = 0; step < list.Count; step++) places[step * TileSize + offset] = (ushort)list[step];
        return places;
    }

    private void Tabulate(double[][] panel, Span<double> table)
    {
        Span<double> members = stackalloc double[GroupSize];
        foreach (var (lane, column) in panel.Index())
        {
            for (int group = 0; group < groups; group++)
            {
                var rest = column.AsSpan(group * GroupSize);
                members.Clear();
                rest[..Math.Min(GroupSize, rest.Length)].CopyTo(members);
                var sums = table[(group * Subsets * width + lane)..];
                for (int subset = 1; subset < Subsets; subset++)
                {
                    int withoutFirst = subset & (subset - 1);
                    sums[subset * width] = sums[withoutFirst * width] + members[BitOperations.TrailingZeroCount(subset)];
                }
            }
        }
    }

    private unsafe void SumTiles<T>(int start, int end, ReadOnlySpan<double> table, double[][] results)
        where T : struct, ILanes<T>
    {
        double* totals = stackalloc double[TilesAtOnce * TileSize * Lanes.Count];
        for (; start < end; start += TilesAtOnce)
        {
            int count = Math.Min(TilesAtOnce, end - start);
            fixed (double* sums = table)
            {
                for (int tile = 0; tile < count; tile++)
                    AddUp<T>(tiles[start + tile], sums, totals + tile * TileSize * T.Count);
            }

            int first = start * TileSize;
            int used = Math.Min(count * TileSize, replicates - first);
            for (int lane = 0; lane < results.Length; lane++)
            {
                double* total = totals + lane;
                foreach (ref double result in results[lane].AsSpan(first, used))
                {
                    result = *total;
                    total += T.Count;
                }
            }
        }
    }

    private static unsafe void AddUp<T>(ushort[] places, double* sums, double* totals) where T : struct, ILanes<T>
    {
        // One variable for each resample, so that all stay in registers.
        T a = default, b = default, c = default, d = default;
        T e = default, f = default, g = default, h = default;
        fixed (ushort* start = places)
        {
            for (ushort* step = start, end = start + places.Length; step < end; step += TileSize)
            {
                a = a.Plus(T.Load(sums + (nint)step[0] * T.Count));
                b = b.Plus(T.Load(sums + (nint)step[1] * T.Count));
                c = c.Plus(T.Load(sums + (nint)step[2] * T.Count));
                d = d.Plus(T.Load(sums + (nint)step[3] * T.Count));
                e = e.Plus(T.Load(sums + (nint)step[4] * T.Count));
                f = f.Plus(T.Load(sums + (nint)step[5] * T.Count));
                g = g.Plus(T.Load(sums + (nint)step[6] * T.Count));
                h = h.Plus(T.Load(sums + (nint)step[7] * T.Count));
            }
        }

        a.Store(totals);
        b.Store(totals + T.Count);
        c.Store(totals + 2 * T.Count);
        d.Store(totals + 3 * T.Count);
        e.Store(totals + 4 * T.Count);
        f.Store(totals + 5 * T.Count);
        g.Store(totals + 6 * T.Count);
        h.Store(totals + 7 * T.Count);
    }
}
