using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Drops the rows that stand out along the direction of any row: Wilcox's projection method
/// (outpro in his R package), here about the medians and in units of the MADs.
/// </summary>
/// <remarks>It owns scratch space, so it serves one thread at a time.</remarks>
internal sealed class ProjectionFilter(double[] x, double[] y, int rowCount, Compute compute)
{
    // √χ²(0.975; 2).
    private const double Fence = 2.716203031481239;

    // Keeps a row that is beyond the fence only by rounding.
    private const double Margin = 1e-9;

    // With fewer, a fourth may lie between the two halves.
    private const int FewestForHalves = 8;

    private readonly int[] rows = new int[rowCount];
    private readonly double[] xScores = new double[rowCount];
    private readonly double[] yScores = new double[rowCount];
    private readonly double[] projections = new double[rowCount];
    private readonly double[] scratch = new double[rowCount];
    private readonly double[] kept = new double[x.Length];

    /// <summary>
    /// The counts of the rows that a resample keeps; null if a variable's MAD is 0.
    /// </summary>
    public double[]? Kept(double[] counts)
    {
        int n = ListRows(counts);
        if (!TryStandardise(x, n, xScores) || !TryStandardise(y, n, yScores)) return null;

        counts.CopyTo(kept, 0);
        for (int i = 0; i < n; i++)
        {
            bool isCopy = i > 0 && rows[i] == rows[i - 1];
            double length = Elementary.Hypot(xScores[i], yScores[i]);
            if (isCopy || length == 0) continue;

            compute.Checkpoint();
            DropOutliersAlong(cosine: xScores[i] / length, sine: yScores[i] / length, n);
        }
        return kept;
    }

    private int ListRows(double[] counts)
    {
        int n = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            for (int copy = 0; copy < counts[row]; copy++) rows[n++] = row;
        }
        return n;
    }

    // In MADs from the median; false if the MAD is 0.
    private bool TryStandardise(double[] values, int n, double[] scores)
    {
        var work = scratch.AsSpan(0, n);
        for (int i = 0; i < n; i++) work[i] = values[rows[i]];
        double median = Selection.Median(work);
        foreach (ref double value in work) value = Math.Abs(value - median);
        double mad = RankedValues.MadScale * Selection.Median(work);
        for (int i = 0; i < n; i++) scores[i] = (values[rows[i]] - median) / mad;
        return mad > 0;
    }

    private void DropOutliersAlong(double cosine, double sine, int n)
    {
        var a = xScores.AsSpan(0, n);
        var b = yScores.AsSpan(0, n);
        var distances = projections.AsSpan(0, n);
        var reordered = scratch.AsSpan(0, n);
        for (int k = 0; k < n; k++)
        {
            double distance = Math.Abs(cosine * a[k] + sine * b[k]);
            distances[k] = distance;
            reordered[k] = distance;
        }

        double limit = Limit(reordered);
        for (int k = 0; k < n; k++)
        {
            if (distances[k] > limit) kept[rows[k]] = 0;
        }
    }

    // The median plus a multiple of the distance between the ideal fourths, which lie at depth
    // n/4 + 5/12 from either end.
    private static double Limit(Span<double> distances)
    {
        int n = distances.Length;
        double fourth = Math.Max(0, n / 4.0 + 5.0 / 12 - 1);
        double median = Selection.Median(distances);

        double lower, upper;
        if (n < FewestForHalves)
        {
            lower = Selection.Interpolated(distances, fourth);
            upper = Selection.Interpolated(distances, n - 1 - fourth);
        }
        else
        {
            // Finding the median has split the values, so each fourth is sought in its own half.
            int half = (n + 1) / 2;
            lower = Selection.Interpolated(distances[..half], fourth);
            upper = Selection.Interpolated(distances[half..], n - 1 - half - fourth);
        }
        return median + Fence * (upper - lower) + Margin;
    }
}
