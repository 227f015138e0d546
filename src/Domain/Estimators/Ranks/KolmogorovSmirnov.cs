using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The largest gap between two empirical distribution functions.</summary>
internal sealed class KolmogorovSmirnov
{
    private readonly Column x, y;

    // At each distinct value of the pooled data, how many of x and of y are not above it.
    private readonly (int X, int Y)[] steps;

    public KolmogorovSmirnov(Column x, Column y)
    {
        (this.x, this.y) = (x, y);
        double[] xs = x.Sample.Sorted, ys = y.Sample.Sorted;
        var found = new List<(int, int)>(xs.Length + ys.Length);
        for (int i = 0, j = 0; i < xs.Length || j < ys.Length; found.Add((i, j)))
        {
            double value = j == ys.Length || (i < xs.Length && xs[i] < ys[j]) ? xs[i] : ys[j];
            while (i < xs.Length && xs[i] == value) i++;
            while (j < ys.Length && ys[j] == value) j++;
        }
        steps = [.. found];
        ScaledGap = steps.Max(step => Math.Abs((long)step.X * y.Count - (long)step.Y * x.Count));
    }

    /// <summary>The gap times nx·ny, which is a whole number.</summary>
    public long ScaledGap { get; }

    /// <summary>The numbers of pooled values at which a run of ties ends.</summary>
    public IEnumerable<int> RunEnds => steps.Select(step => step.X + step.Y);

    public static Cost CostOf(int nx, int ny, bool paired, Resampler resampler) =>
        (nx + (double)ny) * Cost.Nanoseconds(15, 16) + resampler.CostOf(1, Nanoseconds(nx, ny, paired), 6.0 * (nx + ny))
        + resampler.JackknifeCostOf(nx + ny, 40);

    public Quantity Distance(Resampler resampler)
    {
        double pairs = (double)x.Count * y.Count;
        double[] replicates = resampler.Replicate(1, Nanoseconds(x.Count, y.Count, x.Linked), () =>
        {
            SortedDraws xDraws = resampler.SortedDrawsOf(x), yDraws = resampler.SortedDrawsOf(y);
            return (replicate, results) =>
                results[0] = LargestGap(xDraws.RunningCounts(replicate), yDraws.RunningCounts(replicate)) / pairs;
        })[0];

        Dictionary<int, Func<double[]>> leaveOneOut = x.Stream == y.Stream
            ? new() { [x.Stream] = WithoutEachPair }
            : new() { [x.Stream] = () => WithoutEach(steps), [y.Stream] = () => WithoutEach(Swapped()) };
        return new(ScaledGap / pairs, replicates, Quantity.Unitless, leaveOneOut);
    }

    private static double Nanoseconds(int nx, int ny, bool paired) =>
        SortedDraws.Nanoseconds(nx, paired) + SortedDraws.Nanoseconds(ny, paired) + 0.8 * (nx + ny);

    private long LargestGap(ReadOnlySpan<int> xRunning, ReadOnlySpan<int> yRunning)
    {
        long largest = 0, nx = x.Count, ny = y.Count;
        foreach (var (i, j) in steps)
        {
            long gap = xRunning[i] * ny - yRunning[j] * nx;
            largest = Math.Max(largest, (gap ^ (gap >> 63)) - (gap >> 63));
        }
        return largest;
    }

    private (int X, int Y)[] Swapped() => Array.ConvertAll(steps, step => (step.Y, step.X));

    // The step at which each sorted value of the first sample enters.
    private static int[] Entries((int X, int Y)[] steps)
    {
        var entries = new int[steps[^1].X];
        for (int step = 0, i = 0; step < steps.Length; step++)
            while (i < steps[step].X) entries[i++] = step;
        return entries;
    }

    // Leaving a value out lowers the first sample's count from its step on, so the gap is the larger of a prefix's and a suffix's.
    private static double[] WithoutEach((int X, int Y)[] steps)
    {
        double n = steps[^1].X - 1, m = steps[^1].Y;
        double[] before = new double[steps.Length + 1], from = new double[steps.Length + 1];
        for (int k = 0; k < steps.Length; k++) before[k + 1] = Math.Max(before[k], Math.Abs(steps[k].X * m - steps[k].Y * n));
        for (int k = steps.Length - 1; k >= 0; k--) from[k] = Math.Max(from[k + 1], Math.Abs((steps[k].X - 1) * m - steps[k].Y * n));
        return Array.ConvertAll(Entries(steps), step => Math.Max(before[step], from[step]) / (n * m));
    }

    // Leaving a pair out moves the difference in counts by 1 between its two steps, so the largest changes by at most 1.
    private double[] WithoutEachPair()
    {
        int largest = (int)(ScaledGap / x.Count);
        var stepsAt = new[] { largest, -largest, largest - 1, 1 - largest }.Distinct().ToDictionary(
            gap => gap, gap => Enumerable.Range(0, steps.Length).Where(k => steps[k].X - steps[k].Y == gap).ToArray());
        int Count(int gap, int from, int to) => Position(stepsAt[gap], to) - Position(stepsAt[gap], from);
        static int Position(int[] sorted, int value)
        {
            int found = Array.BinarySearch(sorted, value);
            return found < 0 ? ~found : found;
        }

        return [.. x.InDrawOrder(Entries(steps)).Zip(y.InDrawOrder(Entries(Swapped())), (xStep, yStep) =>
        {
            int move = xStep < yStep ? -1 : 1, from = Math.Min(xStep, yStep), to = Math.Max(xStep, yStep);
            if (Count(move * largest, from, to) > 0) return (largest + 1) / (x.Count - 1.0);
            bool stays = stepsAt[move * largest].Length > 0 || Count(-move * largest, from, to) < stepsAt[-move * largest].Length
                || Count(move * (largest - 1), from, to) > 0;
            return (stays ? largest : largest - 1) / (x.Count - 1.0);
        })];
    }
}
