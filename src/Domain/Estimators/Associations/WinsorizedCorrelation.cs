using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Pearson's correlation after Winsorizing each variable by itself.</summary>
internal sealed class WinsorizedCorrelation(Column x, Column y, double trim) : Association(x, y)
{
    public const double NanosecondsPerRow = 2.5;

    private readonly int[] xOrder = x.Sample.Order;
    private readonly int[] yOrder = y.Sample.Order;

    protected override WeightedMeasure CreateMeasure()
    {
        var xClamped = new double[X.Length];
        var yClamped = new double[Y.Length];
        return counts =>
        {
            Winsorize(X, xOrder, counts, xClamped);
            Winsorize(Y, yOrder, counts, yClamped);
            return Products.Of(counts, xClamped, yClamped).Correlation;
        };
    }

    // Leaving a row out moves each variable's limits to one of three pairs of places.
    protected override double[] WithoutEach()
    {
        var xLimits = LimitsWithoutEach(X, xOrder);
        var yLimits = LimitsWithoutEach(Y, yOrder);
        var rowsByLimits = Enumerable.Range(0, N).GroupBy(row => (X: xLimits[row], Y: yLimits[row]));

        var results = new double[N];
        foreach (var rows in rowsByLimits)
        {
            double[] xClamped = RobustMoments.Clamped(X, rows.Key.X.Low, rows.Key.X.High);
            double[] yClamped = RobustMoments.Clamped(Y, rows.Key.Y.Low, rows.Key.Y.High);
            var products = Products.WithoutEach(Rows, xClamped, yClamped);
            foreach (int row in rows) results[row] = products[row].Correlation;
        }
        return results;
    }

    private (double Low, double High)[] LimitsWithoutEach(double[] values, int[] order)
    {
        int cut = TrimmedMean.Cut(N - 1, trim);
        var limits = new (double, double)[N];
        for (int rank = 0; rank < N; rank++)
        {
            int fromBottom = rank <= cut ? cut + 1 : cut;
            int fromTop = rank >= N - 1 - cut ? cut + 1 : cut;
            limits[order[rank]] = (values[order[fromBottom]], values[order[N - 1 - fromTop]]);
        }
        return limits;
    }

    private void Winsorize(double[] values, int[] order, double[] counts, double[] clamped)
    {
        int cut = TrimmedMean.Cut(N, trim);

        int bottom = 0;
        double passed = counts[order[bottom]];
        while (passed <= cut) passed += counts[order[++bottom]];

        int top = N - 1;
        passed = counts[order[top]];
        while (passed <= cut) passed += counts[order[--top]];

        double low = values[order[bottom]];
        double high = values[order[top]];
        for (int row = 0; row < order.Length; row++)
            clamped[row] = double.MinNative(double.MaxNative(values[row], low), high);
    }
}
