using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Chooses the ends and ticks of axes.</summary>
internal static class Axes
{
    private const double Margin = 0.05;

    // An axis spans at least this share of its ends' size, so that doubles can tell its pixels apart.
    private const double Resolution = 1e-13;

    public static Axis Hidden(double min, double max) => new() { Min = min, Max = max, Ticks = [], TickLabels = [] };

    /// <summary>An upright axis that holds every finite value with a margin, unless the caller fixed its ends.</summary>
    public static Axis Y(string? label, IEnumerable<double> values, int pixels, (double Min, double Max)? fixedEnds = null) =>
        Between(label, fixedEnds ?? Around(values), pixels, upright: true);

    /// <summary>As <see cref="Y"/>, with room for the tick labels to lie side by side.</summary>
    public static Axis X(string? label, IEnumerable<double> values, int pixels, (double Min, double Max)? fixedEnds = null) =>
        Between(label, fixedEnds ?? Around(values), pixels, upright: false);

    public static Axis Categories(string? label, IReadOnlyList<string> names) => new()
    {
        Label = label,
        Min = -0.5,
        Max = names.Count - 0.5,
        Ticks = Draw.Positions(names.Count),
        TickLabels = [.. names],
        Categorical = true,
    };

    /// <summary>Only the ticks at values that make sense, unless that leaves none.</summary>
    public static Axis WithTicks(this Axis axis, Func<double, bool> keep) => axis.Ticks.Any(keep)
        ? axis with { Ticks = [.. axis.Ticks.Where(keep)], TickLabels = [.. axis.TickLabels.Where((_, i) => keep(axis.Ticks[i]))] }
        : axis;

    /// <summary>For counts.</summary>
    public static Axis WholeTicks(this Axis axis)
    {
        var whole = axis.WithTicks(double.IsInteger);
        return whole with { TickLabels = Array.ConvertAll(whole.Ticks, Wording.Exactly) };
    }

    /// <summary>Each group's name over its size.</summary>
    public static Axis Groups(string? label, IEnumerable<Group> groups) =>
        Categories(label, [.. groups.Select(group => Wording.Sized(group.Name, group.Sample.Count))]);

    /// <summary>How wide each group's column is, in pixels: narrower as there are more, so that the figure fits a page.</summary>
    public static int ColumnWidth(IReadOnlyList<Group> groups, int usual = 110)
    {
        int wanted = Math.Max(groups.Count switch { 1 => usual * 3 / 2, 2 or 3 => usual, _ => usual * 4 / 5 },
            WidthForWords(groups.Select(group => group.Name)));
        return Math.Clamp(640 / groups.Count, 16, wanted);
    }

    /// <summary>The width of a column in which no word of these labels has to be broken, within reason.</summary>
    public static int WidthForWords(IEnumerable<string> labels) =>
        Math.Min(160, Wording.Width(labels.SelectMany(label => label.Split(' '))) + 16);

    public static IEnumerable<double> Extremes(IEnumerable<Sample> samples) => samples.SelectMany(sample => Extremes(sample.Sorted));

    public static double[] Extremes(double[] ascending) => ascending.Length == 0 ? [] : [ascending[0], ascending[^1]];

    public static IEnumerable<double> Extremes(IEnumerable<IntervalEstimate> estimates) =>
        estimates.SelectMany(estimate => new[] { estimate.Estimate, estimate.Lower, estimate.Upper }).OfType<double>();

    /// <summary>Every height that the layers reach.</summary>
    public static IEnumerable<double> Extremes(IEnumerable<Layer> layers) =>
        layers.SelectMany(layer => (layer.Y ?? []).Concat(layer.Y2 ?? []));

    public static (double Min, double Max) Around(IEnumerable<double> values)
    {
        double min = double.PositiveInfinity, max = double.NegativeInfinity;
        foreach (double value in values.Where(double.IsFinite)) (min, max) = (Math.Min(min, value), Math.Max(max, value));
        if (min > max) return (-1, 1);

        double margin = min < max ? 2 * Margin * (max / 2 - min / 2) : min == 0 ? 1 : Math.Abs(min) / 4;
        return (Finite(min - margin), Finite(max + margin));
    }

    private static Axis Between(string? label, (double Min, double Max) ends, int pixels, bool upright)
    {
        var (min, max) = (Finite(ends.Min), Finite(ends.Max));
        double leastSpan = Math.Max(1e-300, Resolution * Math.Max(Math.Abs(min), Math.Abs(max)));
        if (max - min < leastSpan) (min, max) = (Finite(min - leastSpan), Finite(max + leastSpan));

        var (ticks, labels) = Ticks.Between(min, max, pixels, upright);
        return new() { Label = label, Min = min, Max = max, Ticks = ticks, TickLabels = labels };
    }

    private static double Finite(double value) => Math.Clamp(value, double.MinValue, double.MaxValue);
}
