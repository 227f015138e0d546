using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>A bootstrap distribution, darker within the interval, over the estimate and its bar.</summary>
internal static class ReplicatePanel
{
    // A median of a small sample takes so few values that a smooth curve would mislead.
    private const int FewValues = 70;

    /// <param name="reference">Marked if it lies near the distribution.</param>
    /// <returns>What the caption should say of the panel.</returns>
    public static string? AddReplicates(
        this Sketch sketch, (int Row, int Column) place, (int Width, int Height) size, string title, string label,
        IntervalEstimate estimate, double[] replicates, double? reference, (double Min, double Max)? fixedEnds = null)
    {
        var curve = Curve.Sampling(replicates, steps: 160, tails: 0.6);
        var spikes = Spikes(replicates);
        double[] extremes = [.. Axes.Extremes([estimate]), .. Axes.Extremes(spikes?.X ?? curve.Values)];
        var (min, max) = Axes.Around(extremes);
        bool isNear = reference > min - 2 * (max - min) && reference < max + 2 * (max - min);
        var axis = Axes.X(label, isNear ? extremes.Append(reference!.Value) : extremes, size.Width, fixedEnds);

        bool IsWithin(double value) => value >= estimate.Lower && value <= estimate.Upper;
        Layer[] distribution = spikes is null
            ? [Area(curve.Values, curve.Heights, Palette.Grey, 0.3), Within(curve, estimate)]
            : [spikes.Where(i => !IsWithin(spikes.X![i])), spikes.Where(i => IsWithin(spikes.X![i])) with { Color = Palette.Blue }];
        Layer[] upright = [Draw.Reference(reference ?? double.NaN), .. Draw.Estimates([-0.07], [estimate], axis, size.Width)];
        sketch.Add(place, size, axis, Axes.Hidden(-0.15, 1.02), [.. distribution, .. upright.Transposed()], title);

        string? shape = spikes is not null ? "Spikes" : curve.Values.Length > 0 ? "Curve" : null;
        return shape is null ? null : $"{shape}: distribution of {Prose.Count(replicates.Length, "bootstrap estimate")}.";
    }

    private static Layer Area(double[] values, double[] heights, string color, double opacity) =>
        Draw.Band(Role.Density, values, new double[values.Length], heights, color, opacity);

    /// <summary>The part of the curve between the bounds, cut exactly at them.</summary>
    private static Layer Within(Curve curve, IntervalEstimate estimate)
    {
        double[] values = curve.Values.Length > 0 && estimate is { Lower: { } lower, Upper: { } upper }
            ? [.. curve.Values.Append(lower).Append(upper).Where(value =>
                value >= Math.Max(lower, curve.Values[0]) && value <= Math.Min(upper, curve.Values[^1])).Order()]
            : [];
        double Height(double value)
        {
            int next = Array.BinarySearch(curve.Values, value);
            if (next >= 0) return curve.Heights[next];
            double share = (value - curve.Values[~next - 1]) / (curve.Values[~next] - curve.Values[~next - 1]);
            return curve.Heights[~next - 1] * (1 - share) + curve.Heights[~next] * share;
        }
        return Area(values, Array.ConvertAll(values, Height), Palette.Blue, 0.4);
    }

    /// <summary>A line as high as each value is frequent, or null if there are many values.</summary>
    private static Layer? Spikes(double[] replicates)
    {
        if (replicates.Length == 0) return null;

        // Values that differ by rounding alone share a line.
        double least = replicates.Min(), halfRange = replicates.Max() / 2 - least / 2;
        var levels = new Dictionary<double, (double Value, int Count)>();
        foreach (double value in replicates)
        {
            double level = Math.Round((value / 2 - least / 2) / halfRange, 6);
            levels[level] = (value, levels.GetValueOrDefault(level).Count + 1);
            if (levels.Count > FewValues) return null;
        }

        var ascending = levels.Values.Order().ToArray();
        double most = ascending.Max(level => level.Count);
        double[] x = [.. ascending.Select(level => level.Value)];
        double[] heights = [.. ascending.Select(level => Math.Max(0.01, Math.Round(level.Count / most, 4)))];
        return Draw.Segments(Role.Density, x, new double[x.Length], x, heights, 2.5, Palette.Silver);
    }
}
