using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Figures;

/// <summary>A density along ascending values.</summary>
/// <param name="Heights">As shares of the highest.</param>
/// <param name="Peak">The density at the highest, for each unit of the values.</param>
internal sealed record Curve(double[] Values, double[] Heights, double Peak)
{
    public static Curve None { get; } = new([], [], 0);

    private static Curve Of(double[] values, double[] densities)
    {
        double peak = densities.DefaultIfEmpty().Max();
        return peak > 0 && double.IsFinite(peak)
            ? new(values, Array.ConvertAll(densities, density => Math.Round(density / peak, 4)), peak)
            : None;
    }

    /// <summary>The curve of finite replicates, or of evenly spaced quantiles, without the far tails that would dwarf the data.</summary>
    /// <param name="tails">How far it runs on past the middle 95%, as a share of that part's width.</param>
    public static Curve Sampling(double[] values, int steps = 96, double tails = 0.35)
    {
        if (values.Length < 2) return None;
        double[] scratch = [.. values];
        int tail = (int)(0.025 * values.Length);
        double low = Selection.Smallest(scratch, tail), high = Selection.Smallest(scratch, values.Length - 1 - tail), width = high - low;

        // The middle 95% of a normal curve is 3.92 standard deviations wide. A median takes few values, and its kernels must bridge them.
        int levels = Thinning.Evenly(values, 200).Select(value => Math.Round((value - low) / width, 3))
            .Distinct().Count(level => level is >= 0 and <= 1);
        double bandwidth = width * Math.Max(Math.Max(0.2, 0.8 * Math.Pow(values.Length, -0.2)) / 3.92, 1.0 / Math.Max(levels, 6));
        return Kernel(values, bandwidth, Math.Max(values.Min(), low - tails * width), Math.Min(values.Max(), high + tails * width), steps);
    }

    /// <summary>A sample's density, as far as the axis shows it.</summary>
    /// <param name="tails">How many bandwidths it runs on past the least and greatest values.</param>
    public static Curve Of(Sample sample, double? bandwidth, Axis axis, double tails, int steps = 256) =>
        bandwidth is { } width && Reach(sample, width, tails) is [var from, var to]
            ? Kernel(sample.Values, width, Math.Max(from, axis.Min), Math.Min(to, axis.Max), steps)
            : None;

    /// <summary>The ends of a sample's density. A constant sample has none.</summary>
    public static double[] Reach(Sample sample, double? bandwidth, double tails) =>
        bandwidth is { } width && !sample.IsConstant ? [sample.Sorted[0] - tails * width, sample.Sorted[^1] + tails * width] : [];

    /// <summary>A Gaussian kernel estimate at even steps from one value to another.</summary>
    /// <remarks>
    /// Each value is shared between the two steps beside it, and the steps are then smoothed (Wand 1994), so the time is linear.
    /// Steps cannot show a kernel narrower than themselves: such a one is widened to a step.
    /// </remarks>
    public static Curve Kernel(ReadOnlySpan<double> values, double bandwidth, double from, double to, int steps = 128)
    {
        const int Tail = 4;
        double step = to / (steps - 1) - from / (steps - 1);
        if (!(step > 0 && bandwidth > 0 && double.IsFinite(step + bandwidth))) return None;

        // A value beyond the ends still counts while its kernel reaches them.
        double spread = Math.Max(bandwidth / step, 0.75);
        int margin = (int)Math.Min(Math.Ceiling(Tail * spread), 16 * steps);
        var counts = new double[steps + 2 * margin];
        foreach (double value in values)
        {
            double place = (value / 2 - from / 2) / step * 2 + margin;
            if (!(place >= 0 && place < counts.Length - 1)) continue;
            int below = (int)place;
            counts[below] += below + 1 - place;
            counts[below + 1] += place - below;
        }

        double[] kernel = [.. Enumerable.Range(-margin, 2 * margin + 1)
            .Select(distance => Math.Exp(-0.5 * Math.Pow(distance / spread, 2)))];
        var (places, sums) = (new double[steps], new double[steps]);
        for (int i = 0; i < steps; i++)
        {
            places[i] = i == steps - 1 ? to : (from / 2 + i * (step / 2)) * 2;
            for (int k = 0; k < kernel.Length; k++) sums[i] += kernel[k] * counts[i + k];
        }

        var curve = Of(places, sums);
        return curve with { Peak = curve.Peak / values.Length / (spread * Math.Sqrt(2 * Math.PI)) / step };
    }
}
