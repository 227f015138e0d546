namespace EstimationApi.Domain.Figures;

/// <summary>Keeps a figure's size bounded, however large the samples are.</summary>
internal static class Thinning
{
    private const int PointsInGroup = 1000, PointsInFigure = 8000;

    /// <summary>How many points each of so many groups may show.</summary>
    public static int Allowance(int groups) => Math.Min(PointsInGroup, PointsInFigure / groups);

    /// <summary>How many points each of so many curves may have.</summary>
    public static int Steps(int curves, int wanted = 256) => Math.Min(wanted, PointsInFigure / curves);

    /// <summary>At most so many items at even steps, the first and last among them. Of sorted values, this keeps the shape.</summary>
    public static T[] Evenly<T>(T[] items, int most) =>
        items.Length <= most ? items : Array.ConvertAll(Indices(items.Length, most), i => items[i]);

    /// <summary>The places of <see cref="Evenly"/>.</summary>
    public static int[] Indices(int count, int most)
    {
        var indices = new int[Math.Min(count, most)];
        for (int i = 1; i < indices.Length; i++) indices[i] = (int)Math.Round(i * (count - 1.0) / (indices.Length - 1));
        return indices;
    }

    /// <summary>
    /// At most so many rows of unsorted data, one from each stretch of rows, at a place that follows no period in the data.
    /// </summary>
    public static int[] Rows(int count, int most)
    {
        const double GoldenRatio = 0.6180339887498949;
        var rows = new int[Math.Min(count, most)];
        for (int i = 0; i < rows.Length; i++)
        {
            long start = (long)i * count / rows.Length, end = (i + 1L) * count / rows.Length;
            rows[i] = (int)(start + (long)(i * GoldenRatio % 1 * (end - start)));
        }
        return rows;
    }

    /// <summary>At most so many places along a series: its ends, and the lowest and highest point of each stretch between.</summary>
    public static int[] Peaks(double[] series, int most)
    {
        if (series.Length <= most) return Indices(series.Length, most);
        int[] edges = Indices(series.Length, most / 2);
        var stretches = edges.Zip(edges.Skip(1), (start, end) => Enumerable.Range(start, end - start));
        var peaks = stretches.SelectMany(places => new[] { places.MinBy(i => series[i]), places.MaxBy(i => series[i]) });
        return [.. peaks.Union([0, edges[^1]]).Order()];
    }

    /// <summary>
    /// To about a thousandth of their range, and still within it: as fine as a background line needs, in far fewer digits.
    /// </summary>
    public static double[] Rounded(double[] values)
    {
        double min = values.Min(), max = values.Max(), digits = 3 - Math.Floor(Math.Log10(max - min));
        return digits is >= 0 and <= 15 ? Array.ConvertAll(values, value => Math.Clamp(Math.Round(value, (int)digits), min, max) + 0.0)
            : digits < 0 ? Array.ConvertAll(values, value => Math.Clamp(Math.Round(value), min, max))
            : values;
    }

    public static double[] Pick(ReadOnlySpan<double> values, int[] rows)
    {
        var picked = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++) picked[i] = values[rows[i]];
        return picked;
    }

    /// <summary>The value of <see cref="Layer.ThinnedFrom"/>.</summary>
    public static long? From(long all, int shown) => shown < all ? all : null;
}
