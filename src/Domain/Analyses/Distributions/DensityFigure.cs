using EstimationApi.Domain.Figures;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>Kernel densities: a few on top of each other, more in a row each.</summary>
internal static class DensityFigure
{
    private const int Width = 380, Height = 220, MostOverlaid = 4, MostInRug = 250;

    // As far as R's density() goes, in bandwidths.
    private const double Tails = 3;

    public static void Add(Sketch sketch, DistributionsResult result, Labels labels)
    {
        var samples = result.Groups.Select(group => group.Sample).ToArray();
        var reach = samples.SelectMany((sample, i) => Curve.Reach(sample, result.Summaries[i].Bandwidth, Tails));
        var values = Axes.X(labels.ValueAxis(), reach.Concat(Axes.Extremes(samples)), Width, labels.ValueRange);
        int steps = Thinning.Steps(samples.Length, wanted: 512);
        Curve[] curves = [.. samples.Select((sample, i) => Curve.Of(sample, result.Summaries[i].Bandwidth, values, Tails, steps))];

        if (samples.Length <= MostOverlaid) AddOverlaid(sketch, result, curves, values);
        else AddRows(sketch, result, curves, values, labels);
    }

    private static void AddOverlaid(Sketch sketch, DistributionsResult result, Curve[] curves, Axis values)
    {
        double top = curves.Max(curve => curve.Peak) is > 0 and < 1e308 and var peak ? peak : 1, rugRow = 0.035 * top;
        var layers = result.Groups.SelectMany((group, i) =>
        {
            string color = Palette.Of(i, curves.Length);
            double[] densities = Array.ConvertAll(curves[i].Heights, height => height * curves[i].Peak);
            double[] rug = Thinning.Evenly(group.Sample.Sorted, MostInRug);
            double[] Under(double rows) => Draw.Repeat(-(i + rows) * rugRow, rug.Length);
            Layer[] marks =
            [
                Draw.Band(Role.Density, curves[i].Values, new double[densities.Length], densities, color, 0.22),
                Draw.Line(Role.Density, curves[i].Values, densities, 1.5, color),
                Draw.Segments(Role.Sample, rug, Under(0.35), rug, Under(1.15), 0.8, color) with
                {
                    Legend = Wording.SizedInline(group.Name, group.Sample.Count),
                    Opacity = 0.7,
                    ThinnedFrom = Thinning.From(group.Sample.Count, rug.Length),
                },
            ];
            return marks.Select(layer => layer with { Name = group.Name });
        });
        sketch.Add((0, 0), (Width, Height), values,
            Axes.Y("Density", [], Height, (0, 1.04 * top)) with { Min = -(curves.Length + 0.6) * rugRow }, layers);
        sketch.Note("Curves: Gaussian kernel densities. Ticks: the values.");
    }

    private static void AddRows(Sketch sketch, DistributionsResult result, Curve[] curves, Axis values, Labels labels)
    {
        int count = curves.Length, rowHeight = Math.Clamp(480 / count, 18, 35);
        double[] rows = [.. Enumerable.Reverse(Draw.Positions(count))];
        Layer[] upright =
        [
            .. curves.Select((curve, i) =>
                Draw.Violin(curve, rows[i], 0.92, color: Palette.Of(i, count)) with { Name = result.Groups[i].Name, Opacity = 0.55 }),
            Draw.Dashes(
                Role.Summary, Array.ConvertAll(rows, row => row + 0.2), [.. result.Summaries.Select(summary => summary.Median)], 0.2),
        ];
        var names = Axes.Groups(labels.Group, result.Groups.Reverse()) with { Max = count };
        sketch.Add((0, 0), (Width, (int)(rowHeight * (names.Max - names.Min))), values, names, upright.Transposed());
        sketch.Note("Curves: Gaussian kernel densities, each scaled to the same height. Lines: medians.");
    }
}
