using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>Each group's values beside five error bars that are often mistaken for each other.</summary>
internal static class ErrorBarsFigure
{
    // In pixels.
    private const int Height = 250;
    private const int AllColumns = 640;
    private const int NarrowestColumn = 64;
    private const int WidestColumn = 160;
    private const int LoneColumn = 260;
    private const double LargestDot = 7;

    // In columns.
    private const double SwarmFill = 0.44;
    private const double FirstBar = 0.06;
    private const double BarStep = 0.085;

    public static void Add(Sketch sketch, DistributionsResult result)
    {
        var groups = result.Groups;
        var kinds = KindsOf(result);
        int widest = groups.Count == 1 ? LoneColumn : WidestColumn;
        int column = Math.Clamp(AllColumns / groups.Count, NarrowestColumn, widest);
        var reach = Axes.Extremes(kinds.SelectMany(kind => kind.Bars));
        var values = sketch.DataAxis(groups.Select(group => group.Sample), Extent.Up(Height), reach);

        var room = new SwarmRoom(values, Height, column) { Fill = SwarmFill, Shift = -SwarmFill / 2 };
        List<Layer> layers = [.. sketch.BareSwarms(groups, room, Palette.Grey)];
        foreach (var (index, kind) in kinds.Index())
        {
            double[] x = Draw.Positions(kind.Bars.Length, shift: FirstBar + BarStep * index);
            string color = Palette.Of(index, kinds.Length);
            var (bars, dots) = Draw.Estimates(
                x, kind.Bars, values, Height, Math.Min(LargestDot, BarStep * column), color);
            layers.Add(bars with { Name = kind.Name, Size = 1.8 });
            layers.Add(dots with { Name = kind.Name, Legend = kind.Name });
        }

        sketch.Add((0, 0), (column * groups.Count, Height), Axes.Groups(sketch.Labels.Group, groups), values, layers);
        sketch.Note("Bars, from left to right, are in the order of the legend.");
    }

    private static Kind[] KindsOf(DistributionsResult result)
    {
        static IntervalEstimate Bar(double dot, double? lower, double? upper) =>
            new() { Estimate = dot, Lower = lower, Upper = upper };
        static IntervalEstimate Around(double mean, double? reach) =>
            Bar(mean, mean - reach, mean + reach);

        var groups = result.Summaries;
        IntervalEstimate[] resampled = [.. result.MeanIntervals.Select(both => both.Bootstrap)];
        string[] methods =
            [.. resampled.Where(Prose.HasInterval).Select(one => one.Method.Title).Distinct()];
        string bootstrap = $"{Names.Either(methods)} bootstrap";
        IntervalEstimate[] student = [.. result.MeanIntervals.Select(both => both.Student)];
        string t = student.Any(one => one.Method == Hall.Method) ? "t or skew-adjusted t" : "t";
        var quartiles = groups.Select(
            group => Bar(group.Median, group.Quartiles[0], group.Quartiles[2]));
        return
        [
            new("Mean ± SD", [.. groups.Select(group => Around(group.Mean, group.StandardDeviation))]),
            new("Mean ± SE", [.. groups.Select(group => Around(group.Mean, group.StandardError))]),
            new($"Mean, {result.Level} {t} interval", student),
            new($"Mean, {result.Level} {bootstrap} interval", methods.Length > 0 ? resampled : []),
            new("Median, quartiles", [.. quartiles]),
        ];
    }

    private sealed record Kind(string Name, IntervalEstimate[] Bars);
}
