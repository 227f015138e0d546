using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Pearson's correlation without the rows that stand out along the direction of any row: Wilcox's projection method.</summary>
internal sealed class SkippedCorrelation(Column x, Column y, Compute compute) : Association(x, y)
{
    // √χ²(0.975; 2).
    private const double Fence = 2.716203031481239;

    /// <summary>Which rows of the data are left out.</summary>
    public bool[] Outliers() =>
        CreateFilter()(Products.Ones(N)) is { } kept ? Array.ConvertAll(kept[..N], count => count == 0) : new bool[N];

    protected override WeightedMeasure CreateMeasure()
    {
        var filter = CreateFilter();
        return counts => filter(counts) is { } kept && kept.Sum() >= 3 ? Products.Of(kept, X, Y).Correlation : double.NaN;
    }

    // From a resample's counts to those of the rows it keeps; null if a variable's MAD is 0.
    private Func<double[], double[]?> CreateFilter()
    {
        var rows = new int[N];
        double[] a = new double[N], b = new double[N], distances = new double[N], scratch = new double[N], kept = new double[X.Length];
        return counts =>
        {
            int n = 0;
            for (int row = 0; row < N; row++)
                for (int copy = 0; copy < counts[row]; copy++) rows[n++] = row;
            if (!Standardise(X, rows.AsSpan(0, n), a, scratch) || !Standardise(Y, rows.AsSpan(0, n), b, scratch)) return null;

            counts.CopyTo(kept, 0);
            for (int i = 0; i < n; i++)
            {
                double length = Elementary.Hypot(a[i], b[i]);
                if (length == 0 || (i > 0 && rows[i] == rows[i - 1])) continue;
                compute.Checkpoint();

                double cosine = a[i] / length, sine = b[i] / length;
                for (int k = 0; k < n; k++) scratch[k] = distances[k] = Math.Abs(cosine * a[k] + sine * b[k]);
                double limit = Limit(scratch.AsSpan(0, n));
                for (int k = 0; k < n; k++)
                    if (distances[k] > limit) kept[rows[k]] = 0;
            }
            return kept;
        };
    }

    // The median plus a multiple of the distance between the ideal fourths.
    private static double Limit(Span<double> distances)
    {
        int n = distances.Length, middle = (n - 1) / 2;
        double fourth = Math.Max(0, n / 4.0 + 5.0 / 12 - 1), median = Selection.Median(distances);

        // Finding the median has split the values, so each fourth is sought in its own half.
        double lower = Selection.Interpolated(n < 8 ? distances : distances[..(middle + 1)], fourth);
        double upper = n < 8
            ? Selection.Interpolated(distances, n - 1 - fourth)
            : Selection.Interpolated(distances[(middle + 1)..], n - 2 - middle - fourth);
        return median + Fence * (upper - lower) + 1e-9;
    }

    // In MADs from the median; false if the MAD is 0.
    private static bool Standardise(double[] values, ReadOnlySpan<int> rows, double[] results, double[] scratch)
    {
        var work = scratch.AsSpan(0, rows.Length);
        for (int i = 0; i < rows.Length; i++) work[i] = values[rows[i]];
        double median = Selection.Median(work);
        foreach (ref double value in work) value = Math.Abs(value - median);
        double mad = RankedValues.MadScale * Selection.Median(work);
        for (int i = 0; i < rows.Length; i++) results[i] = (values[rows[i]] - median) / mad;
        return mad > 0;
    }
}
