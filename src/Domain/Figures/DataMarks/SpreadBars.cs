using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Mean ± SD beside a group, as a line with a gap at the mean.</summary>
internal static class SpreadBars
{
    // In pixels.
    private const double Width = 2;
    private const double HalfGap = 2;

    /// <summary>NaN for a single value.</summary>
    public static double[] Ends(Sample sample)
    {
        double deviation = sample.N > 1 ? sample.Moments.StandardDeviation : double.NaN;
        return [sample.Moments.Mean - deviation, sample.Moments.Mean + deviation];
    }

    /// <summary>The bar, if the caller asked for it.</summary>
    public static Layer[] SpreadBar(this Sketch sketch, Group group, double x, SwarmRoom room)
    {
        if (sketch.Labels.Spread != Spread.Sd || group.Sample.IsConstant) return [];

        double[] ends = Ends(group.Sample);
        double mean = room.Axis.Share(group.Sample.Moments.Mean);

        // A short bar has a shorter gap.
        double gap = Math.Min(HalfGap / room.Length, (room.Axis.Share(ends[1]) - mean) / 3);
        double[] starts = [room.Axis.At(mean - gap), room.Axis.At(mean + gap)];
        double[] across = Draw.Repeat(Draw.Offset(x), 2);

        sketch.Footnote("Gapped lines: mean ± SD.");
        return [Draw.Segments(Role.Spread, across, starts, across, ends, Width) with { Name = group.Name }];
    }
}
