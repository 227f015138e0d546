using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The median slope over all pairs of rows that differ in x. They are sorted once; a resample only weighs them.</summary>
internal sealed class TheilSenSlope : Association
{
    private readonly Runs xRuns;
    private readonly double[] slopes;
    private readonly (int I, int J)[] pairs;

    public TheilSenSlope(Column x, Column y, Compute compute) : base(x, y)
    {
        xRuns = new(x.Sample);
        int count = (int)PairCount(Products.Ones(N), new double[N]), k = 0;
        (slopes, pairs) = (new double[count], new (int, int)[count]);
        for (int i = 0; i < N; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (x.Values[i] != x.Values[j])
                    (slopes[k], pairs[k++]) = ((y.Values[i] - y.Values[j]) / (x.Values[i] - x.Values[j]), (i, j));
            }
        }
        Sorting.Sort(slopes, pairs, compute);
    }

    protected override double Tolerance =>
        slopes.Length == 0 ? 0 : Quantity.Unitless * (Math.Abs(slopes[slopes.Length / 4]) + Math.Abs(slopes[^(1 + slopes.Length / 4)]));

    protected override WeightedMeasure CreateMeasure()
    {
        var totals = new double[N];
        var counts = new int[N];
        return weights =>
        {
            long total = PairCount(weights, totals), passed = 0;
            if (total == 0) return double.NaN;
            for (int row = 0; row < counts.Length; row++) counts[row] = (int)weights[row];

            int next = 0;
            double low = slopes[Advance(counts, (total - 1) / 2, ref next, ref passed)];
            return low / 2 + slopes[Advance(counts, total / 2, ref next, ref passed)] / 2;
        };
    }

    protected override WeightedMeasure CreateWildMeasure(double estimate)
    {
        double[] residuals = [.. Enumerable.Range(0, N).Select(i => Y[i] - estimate / SlopeUnit * X[i])];
        double[] flipped = new double[N];
        double[] tilts = new double[pairs.Length];
        double intercept = Selection.Median([.. residuals]);
        return signs =>
        {
            for (int i = 0; i < flipped.Length; i++) flipped[i] = signs[i] * (residuals[i] - intercept);
            for (int k = 0; k < tilts.Length; k++) tilts[k] = (flipped[pairs[k].I] - flipped[pairs[k].J]) / (X[pairs[k].I] - X[pairs[k].J]);
            return estimate + Selection.Median(tilts) * SlopeUnit;
        };
    }

    // Moves on to the pair that holds this rank among the resample's slopes.
    private int Advance(int[] counts, long rank, ref int next, ref long passed)
    {
        var (all, k, sum) = (pairs, next, passed);
        for (; sum <= rank; k++) sum += counts[all[k].I] * counts[all[k].J];
        (next, passed) = (k, sum);
        return k - 1;
    }

    private long PairCount(double[] counts, double[] totals)
    {
        double n = 0, tied = 0;
        Array.Clear(totals);
        for (int row = 0; row < N; row++) totals[xRuns.OfRow[row].Start] += counts[row];
        foreach (double total in totals) (n, tied) = (n + total, tied + total * total);
        return (long)((n * n - tied) / 2);
    }
}
