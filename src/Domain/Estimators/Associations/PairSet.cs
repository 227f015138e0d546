using System.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// A fixed set of pairs of rows, as a triangle of bits. It tells how often they occur in a resample,
/// Σ count(i)·count(j), 64 pairs to a step.
/// </summary>
internal sealed class PairSet
{
    private const int BitsPerWord = 64;

    // A count is a byte.
    private const int MostPlanes = 8;

    // Bit j of row i is set for the pair (i, j), j < i.
    private readonly ulong[] bits;
    private readonly int words;

    public PairSet(int n, ReadOnlySpan<(int I, int J)> pairs)
    {
        words = (n + BitsPerWord - 1) / BitsPerWord;
        bits = new ulong[(long)n * words];
        foreach (var (i, j) in pairs) bits[(long)i * words + j / BitsPerWord] |= 1ul << (j % BitsPerWord);
    }

    public ulong[] CreateScratch() => new ulong[MostPlanes * words];

    /// <param name="planes">From <see cref="CreateScratch"/>. Plane p gets bit p of every count.</param>
    public long CountIn(int[] counts, ulong[] planes)
    {
        int used = 0;
        foreach (int count in counts) used |= count;
        int planeCount = BitOperations.Log2((uint)used) + 1;
        for (int plane = 0; plane < planeCount; plane++) Slice(counts, plane, planes.AsSpan(plane * words, words));

        long total = 0;
        for (int i = 1; i < counts.Length; i++)
        {
            if (counts[i] == 0) continue;
            var row = bits.AsSpan(i * words, (i + BitsPerWord - 1) / BitsPerWord);
            long partners = 0;
            for (int plane = 0; plane < planeCount; plane++)
                partners += SharedBits(row, planes.AsSpan(plane * words, row.Length)) << plane;
            total += counts[i] * partners;
        }
        return total;
    }

    private static void Slice(int[] counts, int plane, Span<ulong> sliced)
    {
        for (int word = 0; word < sliced.Length; word++)
        {
            ulong packed = 0;
            int start = word * BitsPerWord;
            for (int row = Math.Min(counts.Length, start + BitsPerWord) - 1; row >= start; row--)
                packed = (packed << 1) | (uint)((counts[row] >> plane) & 1);
            sliced[word] = packed;
        }
    }

    private static long SharedBits(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        long shared = 0;
        for (int word = 0; word < a.Length; word++) shared += BitOperations.PopCount(a[word] & b[word]);
        return shared;
    }
}
