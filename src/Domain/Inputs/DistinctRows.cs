namespace EstimationApi.Domain.Inputs;

/// <summary>Makes counted samples of linked columns, or of one alone, by merging equal rows.</summary>
internal static class DistinctRows
{
    // Drawing a row's count takes about as long as drawing this many single values.
    private const int ValuesPerRow = 100;
    private const int FewestValues = 1000;

    // Among more rows than this, merging given counts would take more memory than it saves.
    private const int MostMerged = 100_000;
    private const int SlotBits = 10;

    /// <summary>Whether n values in so many rows are quicker to resample by their counts.</summary>
    public static bool AreWorthCounting(double n, int rows) => n >= FewestValues && n >= (double)ValuesPerRow * rows;

    /// <summary>Counted only if they have few distinct rows.</summary>
    public static Sample[] OfValues(double[][] columns, Repetition? repetition)
    {
        int n = columns[0].Length;
        Sample[] Uncounted() => Array.ConvertAll(columns, column => new Sample(column));

        if (repetition is null || n < FewestValues) return Uncounted();
        var merged = Merged(columns, counts: null, most: n / ValuesPerRow);
        return merged is null ? Uncounted() : Counted(merged, repetition);
    }

    /// <param name="counts">Each at least 1.</param>
    public static Sample[] OfCounts(double[][] columns, double[] counts, Repetition repetition) =>
        Counted(Merged(columns, counts, MostMerged) ?? new(columns, counts), repetition);

    private static Sample[] Counted(Rows rows, Repetition repetition)
    {
        // The order in which a lone sample came must not change its resamples.
        if (rows.Columns is [var alone]) Array.Sort(alone, rows.Counts);
        var counts = new RowCounts(rows.Counts, repetition);
        return Array.ConvertAll(rows.Columns, column => new Sample(column, counts));
    }

    // In order of first appearance; null as soon as there are too many.
    private static Rows? Merged(double[][] columns, double[]? counts, int most)
    {
        var comparer = new RowComparer(columns);
        var placeOf = new Dictionary<int, int>(comparer);
        List<int> firsts = [];
        List<double> totals = [];

        // Nearly every row equals the last that fell in its slot, which is quicker to see than to look up.
        var latest = new int[1 << SlotBits];
        for (int row = 0; row < columns[0].Length; row++)
        {
            int slot = comparer.SlotOf(row);
            int place = latest[slot];
            bool equalsLatest = row > 0 && comparer.Equals(firsts[place], row);
            if (!equalsLatest && !placeOf.TryGetValue(row, out place))
            {
                if (firsts.Count == most) return null;
                place = firsts.Count;
                placeOf.Add(row, place);
                firsts.Add(row);
                totals.Add(0);
            }
            latest[slot] = place;
            totals[place] += counts?[row] ?? 1;
        }

        double[] FirstsOf(double[] column) => [.. firsts.Select(row => column[row])];
        return new(Array.ConvertAll(columns, FirstsOf), [.. totals]);
    }

    private sealed record Rows(double[][] Columns, double[] Counts);

    private sealed class RowComparer(double[][] columns) : IEqualityComparer<int>
    {
        public int SlotOf(int row)
        {
            const ulong Golden = 0x9E3779B97F4A7C15;
            ulong mixed = 0;
            foreach (double[] column in columns)
            {
                ulong bits = ulong.RotateLeft(BitConverter.DoubleToUInt64Bits(column[row]), 32);
                mixed = (ulong.RotateLeft(mixed, SlotBits) ^ bits) * Golden;
            }
            return (int)(mixed >> (64 - SlotBits));
        }

        public bool Equals(int x, int y)
        {
            foreach (double[] column in columns)
                if (column[x] != column[y]) return false;
            return true;
        }

        // Seeded anew by each process, so that no caller can choose values that collide.
        public int GetHashCode(int obj)
        {
            int hash = 0;
            foreach (double[] column in columns)
            {
                long bits = BitConverter.DoubleToInt64Bits(column[obj] + 0.0);
                hash = HashCode.Combine(hash, (int)bits, (int)(bits >> 32));
            }
            return hash;
        }
    }
}
