using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>How long an axis is, and which way it runs.</summary>
internal readonly record struct Extent(int Pixels, bool IsUpright)
{
    public static Extent Up(int pixels) => new(pixels, IsUpright: true);

    public static Extent Across(int pixels) => new(pixels, IsUpright: false);
}

/// <summary>Chooses the ends and ticks of axes.</summary>
internal static class Axes
{
    private const double Margin = 0.05;

    // An axis spans at least this share of its ends' size, so that doubles can tell its pixels apart.
    private const double Resolution = 1e-13;
    private const double LogResolution = 1e-9;
    private const double LeastSpan = 1e-300;

    public static Axis Hidden(double min, double max) =>
        new() { Min = min, Max = max, Ticks = [], TickLabels = [] };

    /// <summary>A linear axis that holds every finite value, with a margin.</summary>
    public static Axis Holding(string? label, IEnumerable<double> values, Extent extent) =>
        Linear(label, Around(values), extent);

    /// <summary>For what cannot be negative.</summary>
    public static Axis FromZero(string? label, double greatest, Extent extent) =>
        Linear(label, (0, greatest > 0 ? (1 + Margin) * greatest : 1), extent);

    public static Axis Linear(string? label, (double Min, double Max) ends, Extent extent)
    {
        double min = Finite(ends.Min);
        double max = Finite(ends.Max);
        double leastSpan = Math.Max(LeastSpan, Resolution * Math.Max(Math.Abs(min), Math.Abs(max)));
        if (max - min < leastSpan)
        {
            min = Finite(min - leastSpan);
            max = Finite(max + leastSpan);
        }
        return WithTicks(min, max, Ticks.Linear(min, max, extent)).Titled(label);
    }

    public static Axis Log(string? label, (double Min, double Max) ends, Extent extent)
    {
        double min = Math.Max(ends.Min, double.Epsilon);
        double max = Finite(ends.Max);
        if (max - min < Math.Max(LeastSpan, LogResolution * max))
        {
            min = Math.Max(min * (1 - LogResolution), double.Epsilon);
            max = Finite(max * (1 + LogResolution) + LeastSpan);
        }
        var axis = WithTicks(min, max, Ticks.Log(min, max, extent)) with { Scale = Axis.LogScale };
        return axis.Titled(label);
    }

    public static Axis Categories(string? label, IReadOnlyList<string> names) => new()
    {
        Label = label,
        Min = -0.5,
        Max = names.Count - 0.5,
        Ticks = Draw.Positions(names.Count),
        TickLabels = [.. names],
        Categorical = true,
    };

    /// <summary>Each group's name over its size.</summary>
    public static Axis Groups(string? label, IEnumerable<Group> groups) =>
        Categories(label, [.. groups.Select(group => Wording.Sized(group.Name, group.Sample.N))]);

    /// <summary>Only the ticks at values that make sense, unless that leaves none.</summary>
    public static Axis WithTicksAt(this Axis axis, Func<double, bool> keep) =>
        axis.Ticks.Any(keep) ? axis.WithTicks(i => keep(axis.Ticks[i])) : axis;

    /// <summary>For counts.</summary>
    public static Axis WholeTicks(this Axis axis)
    {
        var whole = axis.WithTicksAt(double.IsInteger);
        if (whole.Power != 0) return whole;
        return whole with { TickLabels = Array.ConvertAll(whole.Ticks, FigureNotation.Exactly) };
    }

    public static IEnumerable<double> Extremes(IEnumerable<Sample> samples) =>
        samples.SelectMany(sample => Extremes(sample.Tally.Entries));

    /// <summary>For a sample that may never be drawn, and so need not be sorted.</summary>
    public static double[] UnsortedExtremes(Sample sample)
    {
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        foreach (double value in sample.Rows)
        {
            least = Math.Min(least, value);
            greatest = Math.Max(greatest, value);
        }
        return [least, greatest];
    }

    public static double[] Extremes(double[] ascending) =>
        ascending.Length == 0 ? [] : [ascending[0], ascending[^1]];

    public static IEnumerable<double> Extremes(IEnumerable<IntervalEstimate> estimates) =>
        estimates.SelectMany(one => new[] { one.Estimate, one.Lower, one.Upper }).OfType<double>();

    /// <summary>Every height that the layers reach.</summary>
    public static IEnumerable<double> Extremes(IEnumerable<Layer> layers) =>
        layers.SelectMany(layer => (layer.Y ?? []).Concat(layer.Y2 ?? []));

    /// <summary>Ends that hold every finite value, with a margin.</summary>
    public static (double Min, double Max) Around(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        if (finite.Length == 0) return (-1, 1);

        double min = finite.Min();
        double max = finite.Max();
        double margin = 2 * Margin * (max / 2 - min / 2);
        if (min == max) margin = min == 0 ? 1 : Math.Abs(min) / 4;
        return (Finite(min - margin), Finite(max + margin));
    }

    /// <summary>Ends that hold every positive value, with a margin on a log scale.</summary>
    public static (double Min, double Max) AroundLogs(IEnumerable<double> values)
    {
        double[] positive = [.. values.Where(value => value > 0 && double.IsFinite(value))];
        if (positive.Length == 0) return (0.1, 10);

        double min = positive.Min();
        double max = positive.Max();
        double decades = Math.Log10(max) - Math.Log10(min);
        double factor = decades > 0 ? Math.Pow(10, Margin * decades) : 2;
        return (min / factor, Finite(max * factor));
    }

    private static Axis WithTicks(double min, double max, Ticks ticks) =>
        new() { Min = min, Max = max, Ticks = ticks.Values, TickLabels = ticks.Labels, Power = ticks.Power };

    private static double Finite(double value) => Math.Clamp(value, double.MinValue, double.MaxValue);
}
