using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// The median slope over all pairs of rows that differ in x (Sen 1968). They are sorted once; a
/// resample weighs the lower half all at once, and walks from there to its own median.
/// </summary>
internal sealed class TheilSenSlope : Association
{
    // For each of n² cells. A wild resample has new slopes, and must select among them.
    private const double NanosecondsToWeigh = 0.015;
    private const double NanosecondsToSelect = 2;
    private const double NanosecondsPerRow = 15;

    private readonly Runs xRuns;
    private readonly double[] slopes;
    private readonly (int I, int J)[] pairs;
    private readonly PairSet lowerHalf;

    public TheilSenSlope(Column x, Column y, Compute compute) : base(x, y)
    {
        xRuns = new(x.Sample);
        int count = (int)PairCount(Products.Ones(N), new double[N]);
        slopes = new double[count];
        pairs = new (int, int)[count];

        var xs = x.Values;
        var ys = y.Values;
        int next = 0;
        for (int i = 0; i < N; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (xs[i] == xs[j]) continue;
                slopes[next] = (ys[i] - ys[j]) / (xs[i] - xs[j]);
                pairs[next] = (i, j);
                next++;
            }
        }
        Sorting.Sort(slopes, pairs, compute);
        lowerHalf = new(N, pairs.AsSpan(0, count / 2));
    }

    protected override double Tolerance
    {
        get
        {
            if (slopes.Length == 0) return 0;
            double lowerQuartile = slopes[slopes.Length / 4];
            double upperQuartile = slopes[^(1 + slopes.Length / 4)];
            return Quantity.Unitless * (Math.Abs(lowerQuartile) + Math.Abs(upperQuartile));
        }
    }

    public static double Nanoseconds(double n, ResamplingKind kind) =>
        n * NanosecondsPerRow + n * n * (kind == ResamplingKind.Wild ? NanosecondsToSelect : NanosecondsToWeigh);

    protected override WeightedMeasure CreateMeasure()
    {
        var scratch = new double[N];
        var counts = new int[N];
        ulong[] planes = lowerHalf.CreateScratch();
        return weights =>
        {
            long total = PairCount(weights, scratch);
            if (total == 0) return double.NaN;
            for (int row = 0; row < counts.Length; row++) counts[row] = (int)weights[row];

            var halfway = new Passed(pairs.Length / 2, lowerHalf.CountIn(counts, planes));
            var lowMiddle = Advance(halfway, counts, rank: (total - 1) / 2);
            var highMiddle = Advance(lowMiddle, counts, rank: total / 2);
            return slopes[lowMiddle.Pairs - 1] / 2 + slopes[highMiddle.Pairs - 1] / 2;
        };
    }

    protected override WeightedMeasure CreateWildMeasure(double estimate)
    {
        double slope = estimate / SlopeUnit;
        double[] residuals = [.. Enumerable.Range(0, N).Select(i => Y[i] - slope * X[i])];
        double intercept = Selection.Median([.. residuals]);
        var flipped = new double[N];
        var tilts = new double[pairs.Length];
        return signs =>
        {
            for (int i = 0; i < flipped.Length; i++)
                flipped[i] = signs[i] * (residuals[i] - intercept);
            for (int k = 0; k < tilts.Length; k++)
            {
                var (i, j) = pairs[k];
                tilts[k] = (flipped[i] - flipped[j]) / (X[i] - X[j]);
            }
            return estimate + Selection.Median(tilts) * SlopeUnit;
        };
    }

    // Moves back or on until the last pair passed holds this rank among the resample's slopes.
    private Passed Advance(Passed from, int[] counts, long rank)
    {
        var all = pairs;
        int next = from.Pairs;
        long weight = from.Weight;
        for (; weight > rank; next--) weight -= counts[all[next - 1].I] * counts[all[next - 1].J];
        for (; weight <= rank; next++) weight += counts[all[next].I] * counts[all[next].J];
        return new(next, weight);
    }

    // (n² − Σt²)/2, over the runs of t equal values of x.
    private long PairCount(double[] counts, double[] runTotals)
    {
        Array.Clear(runTotals);
        for (int row = 0; row < N; row++) runTotals[xRuns.OfRow[row].Start] += counts[row];

        double n = 0;
        double tied = 0;
        foreach (double total in runTotals)
        {
            n += total;
            tied += total * total;
        }
        return (long)((n * n - tied) / 2);
    }

    /// <summary>Some of the smallest slopes, and how often they occur in a resample.</summary>
    private readonly record struct Passed(int Pairs, long Weight);
}
