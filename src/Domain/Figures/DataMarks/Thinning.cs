using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Keeps a figure's size bounded, however large the samples are.</summary>
internal static class Thinning
{
    private const int PointsInGroup = 1000;
    private const int PointsInFigure = 8000;

    /// <summary>How many points each of so many groups may show, besides those that stand alone.</summary>
    public static int Allowance(int groups) => Math.Min(PointsInGroup, PointsInFigure / groups);

    /// <summary>How many points each of so many curves may have.</summary>
    public static int Steps(int curves, int wanted = 256) => Math.Min(wanted, PointsInFigure / curves);

    /// <summary>At most so many items at even steps, the first and last among them.</summary>
    public static T[] Evenly<T>(T[] items, int most) =>
        items.Length <= most ? items : Array.ConvertAll(Indices(items.Length, most), i => items[i]);

    /// <summary>The places of <see cref="Evenly"/>.</summary>
    public static int[] Indices(int count, int most) => Array.ConvertAll(Ranks(count, most), rank => (int)rank);

    /// <summary>The same, among any number of values.</summary>
    public static long[] Ranks(long count, int most)
    {
        var ranks = new long[Math.Min(count, most)];
        for (int i = 1; i < ranks.Length; i++) ranks[i] = (long)Math.Round(i * (count - 1.0) / (ranks.Length - 1));
        return ranks;
    }

    /// <summary>About so many of the values, and every one that stands alone on the axis.</summary>
    /// <param name="length">Of the axis, in pixels.</param>
    public static double[] Along(Axis axis, int length, Tally ascending, int about)
    {
        const int StretchPixels = 2;
        return new Crowd(ascending, axis, length / StretchPixels).Thinned(about, fewest: 1);
    }

    /// <summary>
    /// At most so many rows: one from each stretch, at a place that follows no period in the data.
    /// </summary>
    public static int[] Rows(int count, int most) => Array.ConvertAll(Scattered(count, most), row => (int)row);

    /// <summary>The same for a sample. A counted row is taken as often as its participants would be.</summary>
    public static int[] Rows(Sample sample, int most)
    {
        if (!sample.IsCounted || sample.RowCount <= most) return Rows(sample.RowCount, most);
        int row = 0;
        double passed = 0;
        return Array.ConvertAll(Scattered(sample.N, most), participant =>
        {
            while (passed + sample.CountAt(row) <= participant) passed += sample.CountAt(row++);
            return row;
        });
    }

    private static long[] Scattered(long count, int most)
    {
        const double GoldenRatio = 0.6180339887498949;
        var rows = new long[Math.Min(count, most)];
        for (int i = 0; i < rows.Length; i++)
        {
            long start = i * count / rows.Length;
            long end = (i + 1L) * count / rows.Length;
            double share = i * GoldenRatio % 1;
            rows[i] = start + (long)(share * (end - start));
        }
        return rows;
    }

    /// <summary>
    /// At most so many places along a series: its ends, and the lowest and highest of each stretch.
    /// </summary>
    public static int[] Peaks(double[] series, int most)
    {
        if (series.Length <= most) return Indices(series.Length, most);

        int[] edges = Indices(series.Length, most / 2);
        var stretches = edges.Zip(edges.Skip(1), (start, end) => Enumerable.Range(start, end - start));
        var peaks = stretches.SelectMany(places =>
            new[] { places.MinBy(i => series[i]), places.MaxBy(i => series[i]) });
        return [.. peaks.Union([0, edges[^1]]).Order()];
    }

    /// <summary>
    /// To about a thousandth of their range, and still within it: enough for a background line.
    /// </summary>
    public static double[] Rounded(double[] values)
    {
        const int MostDecimals = 15;
        double min = values.Min();
        double max = values.Max();

        // Positive values may lie on a log axis, where the least of them sets the scale.
        double scale = min > 0 ? Math.Min(max - min, 10 * min) : max - min;
        double decimals = Math.Max(0, 3 - Math.Floor(Math.Log10(scale)));
        if (decimals > MostDecimals) return values;
        return Array.ConvertAll(
            values, value => Math.Clamp(Math.Round(value, (int)decimals), min, max) + 0.0);
    }

    public static double[] Pick(ReadOnlySpan<double> values, int[] rows)
    {
        var picked = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++) picked[i] = values[rows[i]];
        return picked;
    }

    /// <summary>The value of <see cref="Layer.ThinnedFrom"/>.</summary>
    public static long? From(long all, long shown) => shown < all ? all : null;
}
