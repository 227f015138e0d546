using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Figures;

/// <summary>A density along ascending values.</summary>
/// <param name="Heights">As shares of the highest.</param>
/// <param name="Peak">The density at the highest, for each unit of the values, or each decade on a log axis.</param>
internal sealed record Curve(double[] Values, double[] Heights, double Peak)
{
    // The middle 95% of a normal curve is this many standard deviations wide.
    private const double NormalWidth = 3.92;

    // How many bandwidths a kernel reaches, and how many steps a bandwidth has at least.
    private const int KernelReach = 4;
    private const double LeastSpread = 0.75;

    public static Curve None { get; } = new([], [], 0);

    /// <summary>The curve of finite replicates or evenly spaced quantiles, without the far tails.</summary>
    /// <param name="tails">How far it runs on past the middle 95%, as a share of that part's width.</param>
    public static Curve Sampling(double[] values, int steps = 96, double tails = 0.35)
    {
        if (values.Length < 2) return None;

        double[] scratch = [.. values];
        int tail = (int)(0.025 * values.Length);
        double low = Selection.Smallest(scratch, tail);
        double high = Selection.Smallest(scratch, values.Length - 1 - tail);
        double width = high - low;

        // A median takes few values, and its kernels must bridge them.
        double forCount = Math.Max(0.2, 0.8 * Math.Pow(values.Length, -0.2)) / NormalWidth;
        double forGaps = 1.0 / Math.Max(LevelsBetween(values, low, high), 6);
        double bandwidth = width * Math.Max(forCount, forGaps);

        double from = Math.Max(values.Min(), low - tails * width);
        double to = Math.Min(values.Max(), high + tails * width);
        return Kernel(new Sample(values), bandwidth, from, to, steps);
    }

    /// <summary>A curve of common logarithms, at the values that they stand for.</summary>
    public Curve FromLogs() =>
        this with { Values = Array.ConvertAll(Values, log => Math.Pow(10, log)) };

    /// <summary>The height at any value, between the two steps beside it; 0 beyond the curve.</summary>
    public double HeightAt(double value)
    {
        int found = Array.BinarySearch(Values, value);
        if (found >= 0) return Heights[found];

        int next = ~found;
        if (next == 0 || next == Values.Length) return 0;
        double share = (value - Values[next - 1]) / (Values[next] - Values[next - 1]);
        return Heights[next - 1] * (1 - share) + Heights[next] * share;
    }

    /// <summary>A Gaussian kernel estimate at even steps from one value to another.</summary>
    /// <remarks>
    /// Each value is shared between the two steps beside it, and the steps are then smoothed (Wand 1994), so the
    /// time is linear. Steps cannot show a kernel narrower than themselves: such a one is widened to a step.
    /// </remarks>
    public static Curve Kernel(Sample sample, double bandwidth, double from, double to, int steps = 128)
    {
        double step = to / (steps - 1) - from / (steps - 1);
        if (!(step > 0 && bandwidth > 0 && double.IsFinite(step + bandwidth))) return None;

        // A value beyond the ends still counts while its kernel reaches them.
        double spread = Math.Max(bandwidth / step, LeastSpread);
        int margin = (int)Math.Min(Math.Ceiling(KernelReach * spread), 16 * steps);
        double[] sums = Smoothed(Binned(sample, from, step, steps, margin), spread, margin);
        double peak = sums.Max();
        if (!(peak > 0 && double.IsFinite(peak))) return None;

        double[] places =
            [.. Enumerable.Range(0, steps - 1).Select(i => (from / 2 + i * (step / 2)) * 2), to];
        double[] heights = Array.ConvertAll(sums, sum => Math.Round(sum / peak, 4));
        return new(places, heights, peak / sample.N / (spread * Math.Sqrt(2 * Math.PI)) / step);
    }

    /// <summary>About how many distinct values lie from low to high, judged from a few hundred.</summary>
    private static int LevelsBetween(double[] values, double low, double high) =>
        Thinning.Evenly(values, most: 200)
        .Select(value => Math.Round((value - low) / (high - low), 3))
        .Distinct()
        .Count(level => level is >= 0 and <= 1);

    private static double[] Binned(Sample sample, double from, double step, int steps, int margin)
    {
        var counts = new double[steps + 2 * margin];
        var rows = sample.Rows;
        for (int row = 0; row < rows.Length; row++)
        {
            double place = (rows[row] / 2 - from / 2) / step * 2 + margin;
            if (!(place >= 0 && place < counts.Length - 1)) continue;

            int below = (int)place;
            double count = sample.CountAt(row);
            counts[below] += count * (below + 1 - place);
            counts[below + 1] += count * (place - below);
        }
        return counts;
    }

    private static double[] Smoothed(double[] counts, double spread, int margin)
    {
        var distances = Enumerable.Range(-margin, 2 * margin + 1);
        double[] kernel =
            [.. distances.Select(distance => Math.Exp(-0.5 * Math.Pow(distance / spread, 2)))];

        var sums = new double[counts.Length - 2 * margin];
        for (int i = 0; i < sums.Length; i++)
        {
            for (int k = 0; k < kernel.Length; k++) sums[i] += kernel[k] * counts[i + k];
        }
        return sums;
    }
}
