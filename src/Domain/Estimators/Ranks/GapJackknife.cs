using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// The Kolmogorov-Smirnov distance without each participant in turn, in closed form.
/// </summary>
internal static class GapJackknife
{
    /// <summary>
    /// Leaving a value of x out lowers its count from that step on, so the gap is the larger of
    /// the largest before the step and the largest, so lowered, from it.
    /// </summary>
    public static double[] WithoutEachX(Step[] steps)
    {
        double n = steps[^1].X - 1;
        double m = steps[^1].Y;

        var before = new double[steps.Length + 1];
        for (int k = 0; k < steps.Length; k++)
            before[k + 1] = Math.Max(before[k], Math.Abs(steps[k].X * m - steps[k].Y * n));

        var from = new double[steps.Length + 1];
        for (int k = steps.Length - 1; k >= 0; k--)
            from[k] = Math.Max(from[k + 1], Math.Abs((steps[k].X - 1) * m - steps[k].Y * n));

        int[] entries = PooledSteps.Entries(steps);
        return Array.ConvertAll(entries, step => Math.Max(before[step], from[step]) / (n * m));
    }

    /// <summary>
    /// Leaving a pair out moves the difference in counts by 1 between its two steps, so the
    /// largest changes by at most 1.
    /// </summary>
    /// <param name="largest">The largest difference in counts, of either sign.</param>
    public static double[] WithoutEachPair(Step[] steps, int largest, Column x, Column y)
    {
        int[] StepsWith(int gap) =>
            [.. Enumerable.Range(0, steps.Length).Where(k => steps[k].X - steps[k].Y == gap)];

        int[] nearLargest = [largest, -largest, largest - 1, 1 - largest];
        var stepsAt = nearLargest.Distinct().ToDictionary(gap => gap, StepsWith);

        int LargestWithout(int xStep, int yStep)
        {
            int move = xStep < yStep ? -1 : 1;
            int from = Math.Min(xStep, yStep);
            int to = Math.Max(xStep, yStep);
            int CountMoved(int gap) => CountBelow(stepsAt[gap], to) - CountBelow(stepsAt[gap], from);

            int widened = move * largest;
            int narrowed = -move * largest;
            if (CountMoved(widened) > 0) return largest + 1;

            bool oneIsUnmoved =
                stepsAt[widened].Length > 0 || CountMoved(narrowed) < stepsAt[narrowed].Length;
            bool oneCatchesUp = CountMoved(move * (largest - 1)) > 0;
            return oneIsUnmoved || oneCatchesUp ? largest : largest - 1;
        }

        int[] xSteps = x.InDrawOrder(PooledSteps.Entries(steps));
        int[] ySteps = y.InDrawOrder(PooledSteps.Entries(PooledSteps.Swapped(steps)));
        return [.. xSteps.Zip(ySteps, LargestWithout).Select(gap => gap / (x.Count - 1.0))];
    }

    private static int CountBelow(int[] sorted, int value)
    {
        int found = Array.BinarySearch(sorted, value);
        return found < 0 ? ~found : found;
    }
}
