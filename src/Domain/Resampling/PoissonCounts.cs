using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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

    private readonly short[] lastCells = new short[Leftover];
    private readonly double[] cumulativeLeftover = new double[24];

    public PoissonCounts(double mean)
    {
        double probability = Math.Exp(-mean), leftover = 0;
        int cellsUsed = 0;
        for (int count = 0; count < cumulativeLeftover.Length; count++)
        {
            int cells = count < Leftover ? (int)(probability * Cells) : 0;
            cellsUsed += cells;
            if (count < Leftover) lastCells[count] = (short)(short.MinValue + cellsUsed - 1);
            cumulativeLeftover[count] = leftover += probability * Cells - cells;
            probability *= mean / (count + 1);
        }
    }

    /// <summary>Fills whole blocks, and returns the total.</summary>
    public int Fill(Span<byte> counts, ref RandomStream random)
    {
        Span<ulong> state = stackalloc ulong[32];
        foreach (ref ulong word in state) word = random.Next();
        int total = FillFromCells(counts, state);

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

    private unsafe int FillFromCells(Span<byte> counts, ReadOnlySpan<ulong> state)
    {
        Vector512<ulong> s0 = Vector512.Create(state), s1 = Vector512.Create(state[8..]), s2 = Vector512.Create(state[16..]), s3 = Vector512.Create(state[24..]);
        Vector512<short> last0 = Vector512.Create(lastCells[0]), last1 = Vector512.Create(lastCells[1]), last2 = Vector512.Create(lastCells[2]),
            last3 = Vector512.Create(lastCells[3]), last4 = Vector512.Create(lastCells[4]), last5 = Vector512.Create(lastCells[5]), last6 = Vector512.Create(lastCells[6]);
        var totals = Vector512<uint>.Zero;
        fixed (byte* start = counts)
        {
            for (nint half = 0; half < counts.Length; half += Block / 2)
            {
                var cell = (RotateLeft(s0 + s3, 23) + s0).AsInt16();
                var shifted = s1 << 17;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = RotateLeft(s3, 45);

                // A comparison that holds is −1.
                var count = -(Vector512.GreaterThan(cell, last0) + Vector512.GreaterThan(cell, last1)
                    + (Vector512.GreaterThan(cell, last2) + Vector512.GreaterThan(cell, last3))
                    + (Vector512.GreaterThan(cell, last4) + Vector512.GreaterThan(cell, last5) + Vector512.GreaterThan(cell, last6)));
                Vector256.Narrow(count.GetLower(), count.GetUpper()).AsByte().Store(start + half);
                totals += (count.AsUInt32() + (count.AsUInt32() << 16)) >> 16;
            }
        }
        return (int)Vector512.Sum(totals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft(Vector512<ulong> bits, int by) => (bits << by) | (bits >> (64 - by));
}
