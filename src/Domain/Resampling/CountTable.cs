namespace EstimationApi.Domain.Resampling;

/// <summary>
/// All resamples of a small group, drawn once and packed eight to a word, for statistics that
/// many columns share.
/// </summary>
internal sealed class CountTable
{
    /// <summary>A running count must fit a byte.</summary>
    public const int MostParticipants = byte.MaxValue;

    private const int PerWord = 8;

    private readonly ulong[] packed;
    private readonly int n;
    private readonly int replicates;

    public CountTable(Resampler resampler, int stream, int n)
    {
        this.n = n;
        replicates = resampler.Count;
        int words = (replicates + PerWord - 1) / PerWord;
        packed = new ulong[(long)words * n];

        double secondsEach = PerWord * 1e-9 * (Draws.CountingNanoseconds(n) + n);
        Draws CreateDraws() => new(resampler.Options.Seed, stream, n);
        resampler.Compute.For(words, secondsEach, CreateDraws, Pack);
    }

    /// <summary>
    /// For each resample: start + Σᵢ terms[i·(n + 1) + cᵢ], where cᵢ counts the draws of rows
    /// order[0] to order[i].
    /// </summary>
    public unsafe double[] SumOverRunningCounts(int[] order, double[] terms, double start)
    {
        double[] sums = GC.AllocateUninitializedArray<double>(replicates);
        double* ofWord = stackalloc double[PerWord];
        fixed (ulong* table = packed)
        fixed (double* allTerms = terms, allSums = sums)
        {
            for (int first = 0; first < replicates; first += PerWord)
            {
                ulong* word = table + (nint)first / PerWord * n;
                ulong running = 0;

                // One variable for each resample, so that all stay in registers.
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
                ofWord[0] = a;
                ofWord[1] = b;
                ofWord[2] = c;
                ofWord[3] = d;
                ofWord[4] = e;
                ofWord[5] = f;
                ofWord[6] = g;
                ofWord[7] = h;

                int used = Math.Min(PerWord, replicates - first);
                for (int lane = 0; lane < used; lane++) allSums[first + lane] = start + ofWord[lane];
            }
        }
        return sums;
    }

    private void Pack(Draws draws, int word)
    {
        var rows = packed.AsSpan(word * n, n);
        for (int lane = 0; lane < PerWord; lane++)
        {
            byte[] counts = draws.Counts(PerWord * word + lane);
            for (int row = 0; row < rows.Length; row++) rows[row] |= (ulong)counts[row] << (8 * lane);
        }
    }
}
