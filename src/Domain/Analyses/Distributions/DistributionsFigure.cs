using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>The groups, in the display that was asked for.</summary>
public static class DistributionsFigure
{
    private const int Height = 250;

    public static Figure Of(DistributionsResult result, DistributionDisplay display, Labels labels)
    {
        var sketch = new Sketch(labels);
        if (display == DistributionDisplay.Density) DensityFigure.Add(sketch, result, labels);
        else if (display == DistributionDisplay.ErrorBars) ErrorBarsFigure.Add(sketch, result, labels);
        else if (display == DistributionDisplay.PairedScatter) AddScatter(sketch, result.Groups, labels);
        else AddColumns(sketch, result, display, labels);

        string kind = display switch
        {
            DistributionDisplay.PairedLines => "Paired lines",
            DistributionDisplay.PairedScatter => "Paired scatter plot",
            DistributionDisplay.ErrorBars => "Values and five kinds of error bar",
            _ => $"{display} plot",
        };
        var medians = result.Summaries.Select(group =>
            $"{Wording.SizedInline(group.Name, group.N)} {Prose.Number(group.Median, group.StandardDeviation ?? 0)}");
        return sketch.Finish($"{kind} of {Prose.Count(result.Groups.Count, "group")}. Medians: {Wording.Some(medians)}.");
    }

    private static void AddColumns(Sketch sketch, DistributionsResult result, DistributionDisplay display, Labels labels)
    {
        var (groups, summaries) = (result.Groups, result.Summaries);
        int column = Axes.ColumnWidth(groups);
        var values = Axes.Y(labels.ValueAxis(), Axes.Extremes(groups.Select(group => group.Sample)), Height, labels.ValueRange);
        var medians = Draw.Dashes(
            Role.Summary, Draw.Positions(groups.Count), [.. summaries.Select(summary => summary.Median)], Math.Min(0.36, 28.0 / column));
        IEnumerable<Layer> Each(Func<int, string, Layer[]> draw) =>
            groups.SelectMany((group, i) => draw(i, Palette.Of(i, groups.Count)).Select(layer => layer with { Name = group.Name }));

        (IEnumerable<Layer> Layers, string Note) drawn = display switch
        {
            DistributionDisplay.Violin => (
                Each((i, color) => Violin(groups[i].Sample, summaries[i], values, i, color, groups.Count)),
                "Violins: kernel densities, each scaled to the same width. Bars: quartiles. Dots: medians."),
            DistributionDisplay.Box => (
                [
                    .. Each((i, color) => Box(groups[i].Sample, summaries[i], i, Math.Min(0.36, 28.0 / column), color, groups.Count)),
                    medians,
                ],
                "Boxes: quartiles and median. Whiskers: the last values within 1.5 interquartile ranges."),
            DistributionDisplay.PairedLines => ([.. PairLines.Across(groups), medians], "Black lines: medians."),
            _ => ([.. Swarm.Of(groups, values, Height, column), medians], "Lines: medians."),
        };
        sketch.Add((0, 0), (column * groups.Count, Height), Axes.Groups(labels.Group, groups), values, drawn.Layers);
        sketch.Note(drawn.Note);
    }

    private static Layer[] Violin(Sample sample, DistributionSummary summary, Axis values, double x, string color, int groups)
    {
        double bar = groups > 20 ? 2 : 4;
        var curve = Curve.Of(sample, summary.Bandwidth, values, tails: 0, Thinning.Steps(groups));
        return
        [
            Draw.Violin(curve, x, 0.4, mirrored: true, color) with { Opacity = 0.55 },
            Draw.Segments(Role.Summary, [x], [summary.Quartiles[0]], [x], [summary.Quartiles[2]], bar),
            Draw.Points(Role.Summary, [x], [summary.Median], bar + 4),
            Draw.Points(Role.Summary, [x], [summary.Median], bar + 1.5, Palette.White),
        ];
    }

    private static Layer[] Box(Sample sample, DistributionSummary summary, double x, double reach, string color, int groups)
    {
        var (low, high, sorted) = (summary.Quartiles[0], summary.Quartiles[2], sample.Sorted);
        int first = Array.FindIndex(sorted, value => value >= low - 1.5 * (high - low));
        int last = Array.FindLastIndex(sorted, value => value <= high + 1.5 * (high - low));
        double[] outliers = [.. sorted.AsSpan(..first), .. sorted.AsSpan(last + 1)];
        double[] shown = Thinning.Evenly(outliers, Thinning.Allowance(groups) / 4);
        double left = Math.Round(x - reach, 4), right = Math.Round(x + reach, 4);
        return
        [
            Draw.Boxes(Role.Summary, [left], [low], [right], [high], color, 0.5),
            Draw.Line(Role.Summary, [left, right, right, left, left], [low, low, high, high, low], 1),
            Draw.Segments(Role.Summary, [x, x], [low, high], [x, x], [Math.Min(low, sorted[first]), Math.Max(high, sorted[last])], 1),
            Draw.Points(Role.Outlier, Draw.Repeat(x, shown.Length), shown, 4, color) with
            {
                Opacity = 0.7,
                ThinnedFrom = Thinning.From(outliers.Length, shown.Length),
            },
        ];
    }

    private static void AddScatter(Sketch sketch, IReadOnlyList<Group> groups, Labels labels)
    {
        const int Side = 270;
        var axis = Axes.X(null, Axes.Extremes(groups.Select(group => group.Sample)), Side, labels.ValueRange);
        var points = Draw.Scatter(groups[0].Sample, groups[1].Sample, out _);
        var equality = Draw.Line(Role.Reference, [axis.Min, axis.Max], [axis.Min, axis.Max], 0.9, Palette.Slate) with { Dashed = true };
        Axis Titled(Group group) => axis with { Label = labels.WithValue(group.Name) };
        sketch.Add(
            (0, 0), (Side, Side), Titled(groups[0]), Titled(groups[1]), [equality, .. PairLines.ByChange(points, points.X!, points.Y!)]);
        sketch.Note($"{Prose.Count(groups[0].Sample.Count, "pair")}. Dashed line: no change.");
    }
}
