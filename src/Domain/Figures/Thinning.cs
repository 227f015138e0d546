namespace EstimationApi.Domain.Figures;

/// <summary>Keeps a figure's size bounded, however large the samples are.</summary>
internal static class Thinning
{
    private const int PointsInGroup = 1000, PointsInFigure = 8000;

    /// <summary>How many points each of so many groups may show.</summary>
    public static int Allowance(int groups) => Math.Min(PointsInGroup, PointsInFigure / groups);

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

    /// <summary>At most so many rows of unsorted data, one from each stretch of rows, at a place that follows no period in the data.</summary>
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

    public static double[] Pick(ReadOnlySpan<double> values, int[] rows)
    {
        var picked = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++) picked[i] = values[rows[i]];
        return picked;
    }

    /// <summary>The value of <see cref="Layer.ThinnedFrom"/>.</summary>
    public static long? From(long all, int shown) => shown < all ? all : null;
}
