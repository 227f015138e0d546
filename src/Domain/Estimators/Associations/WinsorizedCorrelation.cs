using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Pearson's correlation after Winsorizing each variable by itself.</summary>
internal sealed class WinsorizedCorrelation(Column x, Column y, double trim) : Association(x, y)
{
    private readonly int[] xOrder = x.Sample.Order, yOrder = y.Sample.Order;

    protected override WeightedMeasure CreateMeasure()
    {
        double[] xClamped = new double[X.Length], yClamped = new double[Y.Length];
        return weights =>
            Products.Of(weights, Winsorize(X, xOrder, weights, xClamped), Winsorize(Y, yOrder, weights, yClamped)).Correlation;
    }

    // Leaving a row out moves each variable's limits to one of three pairs of places.
    protected override double[] WithoutEach()
    {
        int cut = TrimmedMean.Cut(N - 1, trim);
        (double Low, double High)[] Limits(double[] values, int[] order)
        {
            var limits = new (double, double)[N];
            for (int i = 0; i < N; i++)
            {
                int fromBottom = i <= cut ? cut + 1 : cut, fromTop = i >= N - 1 - cut ? cut + 1 : cut;
                limits[order[i]] = (values[order[fromBottom]], values[order[N - 1 - fromTop]]);
            }
            return limits;
        }

        (double Low, double High)[] xLimits = Limits(X, xOrder), yLimits = Limits(Y, yOrder);
        var results = new double[N];
        foreach (var rows in Enumerable.Range(0, N).GroupBy(row => (X: xLimits[row], Y: yLimits[row])))
        {
            var products = Products.WithoutEach(
                N, RobustMoments.Clamped(X, rows.Key.X.Low, rows.Key.X.High), RobustMoments.Clamped(Y, rows.Key.Y.Low, rows.Key.Y.High));
            foreach (int row in rows) results[row] = products[row].Correlation;
        }
        return results;
    }

    private double[] Winsorize(double[] values, int[] order, double[] counts, double[] clamped)
    {
        int cut = TrimmedMean.Cut(N, trim), bottom = 0, top = N - 1;
        for (double passed = counts[order[bottom]]; passed <= cut;) passed += counts[order[++bottom]];
        for (double passed = counts[order[top]]; passed <= cut;) passed += counts[order[--top]];

        double low = values[order[bottom]], high = values[order[top]];
        for (int row = 0; row < order.Length; row++) clamped[row] = double.MinNative(double.MaxNative(values[row], low), high);
        return clamped;
    }
}
