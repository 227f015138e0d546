using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Pearson's correlation of the rows that a <see cref="ProjectionFilter"/> keeps.
/// </summary>
internal sealed class SkippedCorrelation(Column x, Column y, Compute compute) : Association(x, y)
{
    private const int FewestKept = 3;
    private const double NanosecondsPerDirection = 200;
    private const double NanosecondsPerProjection = 1.5;

    public static double Nanoseconds(double n) =>
        n * (NanosecondsPerDirection + NanosecondsPerProjection * n);

    /// <summary>Which rows of the data are left out.</summary>
    public bool[] Outliers()
    {
        double[]? kept = CreateFilter().Kept(Products.Ones(N));
        return kept is null ? new bool[N] : Array.ConvertAll(kept[..N], count => count == 0);
    }

    protected override WeightedMeasure CreateMeasure()
    {
        var filter = CreateFilter();
        return counts =>
        {
            double[]? kept = filter.Kept(counts);
            if (kept is null || kept.Sum() < FewestKept) return double.NaN;
            return Products.Of(kept, X, Y).Correlation;
        };
    }

    private ProjectionFilter CreateFilter() => new(X, Y, N, compute);
}
