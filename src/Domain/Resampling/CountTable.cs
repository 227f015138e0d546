namespace EstimationApi.Domain.Resampling;

/// <summary>All resamples of a small group, drawn once and packed eight to a word, for statistics that many columns share.</summary>
internal sealed class CountTable
{
    /// <summary>A running count must fit a byte.</summary>
    public const int MostParticipants = byte.MaxValue;

    private readonly ulong[] packed;
    private readonly int n, replicates;

    public CountTable(Resampler resampler, int stream, int n)
    {
        (this.n, replicates) = (n, resampler.Count);
        int words = (replicates + 7) / 8;
        packed = new ulong[(long)words * n];
        double secondsEach = 8e-9 * (Draws.CountingNanoseconds(n) + n);
        resampler.Compute.For(words, secondsEach, () => new Draws(resampler.Options.Seed, stream, n), (draws, word) =>
        {
            for (int lane = 0; lane < 8; lane++)
            {
                byte[] counts = draws.Counts(8 * word + lane);
                for (int row = 0; row < n; row++) packed[word * n + row] |= (ulong)counts[row] << (8 * lane);
            }
        });
    }

    /// <summary>For each resample: start + Σᵢ terms[i·(n + 1) + cᵢ], where cᵢ counts the draws of rows order[0] to order[i].</summary>
    public unsafe double[] SumOverRunningCounts(int[] order, double[] terms, double start)
    {
        double[] sums = GC.AllocateUninitializedArray<double>(replicates);
        double* last = stackalloc double[8];
        fixed (ulong* table = packed)
        fixed (double* allTerms = terms, allSums = sums)
        {
            for (int first = 0; first < replicates; first += 8)
            {
                ulong* word = table + (nint)first / 8 * n;
                ulong running = 0;
                double a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0;
                double* row = allTerms;
                foreach (int participant in order)
                {
                    running += word[participant];
                    a += row[(byte)running];
                    b += row[(byte)(running >> 8)];
                    c += row[(byte)(running >> 16)];
                    d += row[(byte)(running >> 24)];
                    e += row[(byte)(running >> 32)];
                    f += row[(byte)(running >> 40)];
                    g += row[(byte)(running >> 48)];
                    h += row[running >> 56];
                    row += order.Length + 1;
                }
                (last[0], last[1], last[2], last[3], last[4], last[5], last[6], last[7]) = (a, b, c, d, e, f, g, h);
                for (int lane = 0; lane < Math.Min(8, replicates - first); lane++) allSums[first + lane] = start + last[lane];
            }
        }
        return sums;
    }
}
