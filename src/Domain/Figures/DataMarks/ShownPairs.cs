using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>The distinct pairs to draw, as dots or as lines, and how often each occurs.</summary>
/// <remarks>
/// Of too many pairs, some are taken from every stretch of rows, which keeps their density. Then a grid is laid over
/// the two axes, and each cell that holds pairs but shows none gets one: what is left out would have been hidden.
/// </remarks>
internal sealed record ShownPairs(int[] Rows, double[] X, double[] Y, long[] Counts, long? ThinnedFrom)
{
    private const int CellPixels = 3;

    // Cells of 2⁵ times the size are filled first, so that a limit falls on the least lonely pairs.
    private const int CoarsestLevel = 5;

    // A pair stands alone on a grid of cells of 2² times the size.
    private const int LonelyLevel = 2;

    /// <summary>Whether each has no other near it.</summary>
    public bool[] IsAlone { get; private init; } = [];

    /// <param name="Pixels">The axis's length.</param>
    public sealed record Variable(Sample Sample, Axis Axis, int Pixels)
    {
        /// <summary>With one at either end for what lies beyond the axis.</summary>
        public int Cells { get; } = Pixels / CellPixels + 3;

        public int CellOf(int row) =>
            (int)Math.Clamp(1 + Axis.Share(Sample.Rows[row]) * (Cells - 3), 0, Cells - 1);
    }

    /// <param name="inProportion">How many pairs to take regardless of where they lie.</param>
    /// <param name="most">How many to draw in all.</param>
    public static ShownPairs Of(Variable x, Variable y, int inProportion, int most = int.MaxValue)
    {
        List<int> rows = [.. Thinning.Rows(x.Sample, inProportion)];
        if (rows.Count < x.Sample.RowCount) AddLonely(rows, x, y, most);

        // Equal pairs share the first of their rows.
        (double, double) PairAt(int row) => (x.Sample.Rows[row], y.Sample.Rows[row]);
        int[] distinct = [.. rows.Order().DistinctBy(PairAt)];
        long[] counts = CountsOf(distinct, x.Sample, y.Sample);
        return new(
            distinct,
            Thinning.Pick(x.Sample.Rows, distinct),
            Thinning.Pick(y.Sample.Rows, distinct),
            counts,
            Thinning.From(x.Sample.N, counts.Sum()))
        {
            IsAlone = FindAlone(distinct, x, y),
        };
    }

    /// <summary>In a square scatter, dots are at least this many pixels apart.</summary>
    public double Gap(Axis across, Axis up, int side) =>
        Math.Min(Ties.Gap(X, across, side), Ties.Gap(Y, up, side));

    /// <summary>How often the pair of each of these rows occurs.</summary>
    private static long[] CountsOf(int[] distinct, Sample x, Sample y)
    {
        // Most rows of a large sample match none, which a table of slots tells faster than the dictionary.
        static ushort SlotOf(double value) => (ushort)value.GetHashCode();
        var mayMatch = new bool[ushort.MaxValue + 1];
        var placeOf = new Dictionary<(double X, double Y), int>();
        foreach (var (place, row) in distinct.Index())
        {
            mayMatch[SlotOf(x.Rows[row])] = true;
            placeOf[(x.Rows[row], y.Rows[row])] = place;
        }

        var counts = new long[distinct.Length];
        for (int row = 0; row < x.RowCount; row++)
        {
            double across = x.Rows[row];
            if (mayMatch[SlotOf(across)] && placeOf.TryGetValue((across, y.Rows[row]), out int place))
                counts[place] += (long)x.CountAt(row);
        }
        return counts;
    }

    /// <summary>
    /// Whether each row has no other in its own square of the coarse grid, nor in the eight around
    /// it.
    /// </summary>
    private static bool[] FindAlone(int[] rows, Variable x, Variable y)
    {
        (int X, int Y) SquareOf(int row) =>
            (x.CellOf(row) >> LonelyLevel, y.CellOf(row) >> LonelyLevel);
        var counts = rows.CountBy(SquareOf).ToDictionary();
        int[] steps = [-1, 0, 1];
        int Around((int X, int Y) square) =>
            steps.Sum(
                across => steps.Sum(up => counts.GetValueOrDefault((square.X + across, square.Y + up))));
        return Array.ConvertAll(rows, row => Around(SquareOf(row)) == 1);
    }

    private static void AddLonely(List<int> rows, Variable x, Variable y, int most)
    {
        int[] candidates = OneForEachCell(x, y);
        for (int level = CoarsestLevel; level >= 0; level--)
        {
            (int, int) CellOf(int row) => (x.CellOf(row) >> level, y.CellOf(row) >> level);
            var shown = rows.Select(CellOf).ToHashSet();
            foreach (int row in candidates)
            {
                if (rows.Count >= most) return;
                if (shown.Add(CellOf(row))) rows.Add(row);
            }
        }
    }

    private static int[] OneForEachCell(Variable x, Variable y)
    {
        var isTaken = new bool[x.Cells, y.Cells];
        var rows = new List<int>();
        for (int row = 0; row < x.Sample.RowCount; row++)
        {
            ref bool taken = ref isTaken[x.CellOf(row), y.CellOf(row)];
            if (!taken) rows.Add(row);
            taken = true;
        }
        return [.. rows];
    }
}
