using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>Kernel densities: a few on top of each other, more in a row each.</summary>
internal static class DensityFigure
{
    // In pixels.
    private const int Width = 380;
    private const int Height = 220;
    private const int AllRows = 480;
    private const int LowestRow = 18;
    private const int HighestRow = 35;

    private const int MostOverlaid = 4;
    private const int TicksInRug = 250;

    // The height of a group's rug, as a share of the highest density.
    private const double RugShare = 0.035;

    // In rows.
    private const double CurveReach = 0.92;
    private const double MedianReach = 0.2;

    // As far as R's density() goes, in bandwidths.
    private const double Tails = 3;

    public static void Add(Sketch sketch, DistributionsResult result)
    {
        Sample[] samples = [.. result.Groups.Select(group => group.Sample)];
        SampleDensity[] densities =
            [.. samples.Select(sample => new SampleDensity(sample, sketch.Labels, Tails))];
        var values = sketch.DataAxis(
            samples, Extent.Across(Width), densities.SelectMany(density => density.Ends));
        int steps = Thinning.Steps(samples.Length, wanted: 512);
        Curve[] curves = [.. densities.Select(density => density.Along(values, steps))];

        if (samples.Length <= MostOverlaid) AddOverlaid(sketch, result.Groups, curves, values);
        else AddRows(sketch, result, curves, values);
    }

    private static void AddOverlaid(
        Sketch sketch, IReadOnlyList<Group> groups, Curve[] curves, Axis values)
    {
        double peak = curves.Max(curve => curve.Peak);
        double top = peak is > 0 and < double.MaxValue / 2 ? peak : 1;
        double rugHeight = RugShare * top;

        var layers = new List<Layer>();
        foreach (var (index, group) in groups.Index())
        {
            var curve = curves[index];
            string color = Palette.Of(index, groups.Count);
            double[] densities = Array.ConvertAll(curve.Heights, height => height * curve.Peak);
            string legend = Wording.SizedInline(group.Name, group.Sample.N);
            var line = Draw.Line(Role.Density, curve.Values, densities, size: 1.5, color);
            var rug = Rug(group.Sample, values, -index * rugHeight, rugHeight) with { Color = color };
            Layer[] marks =
            [
                Draw.Band(Role.Density, curve.Values, new double[densities.Length], densities, color, opacity: 0.22),
                line with { Legend = legend },
                rug with { Legend = legend },
            ];
            layers.AddRange(marks.Select(layer => layer with { Name = group.Name }));
        }

        var up = Axes.FromZero(values.IsLog ? "Density per decade" : "Density", top, Extent.Up(Height));
        sketch.Add(
            (0, 0), (Width, Height), values, up with { Min = -(groups.Count + 0.6) * rugHeight }, layers);
        sketch.Note("Curves: Gaussian kernel densities. Ticks: the values.");
    }

    private static Layer Rug(Sample sample, Axis values, double top, double height)
    {
        double[] shown = Thinning.Along(values, Width, sample.Tally, TicksInRug);
        double[] Under(double share) => Draw.Repeat(top - share * height, shown.Length);
        return Draw.Segments(Role.Sample, shown, Under(0.35), shown, Under(1.15), size: 0.8) with
        {
            Opacity = 0.7,
            ThinnedFrom = Thinning.From(sample.N, shown.Length),
        };
    }

    private static void AddRows(Sketch sketch, DistributionsResult result, Curve[] curves, Axis values)
    {
        var groups = result.Groups;
        double[] rows = [.. Enumerable.Reverse(Draw.Positions(groups.Count))];
        var upright = new List<Layer>();
        foreach (var (index, group) in groups.Index())
        {
            string color = Palette.Of(index, groups.Count);
            var curve = Draw.Violin(curves[index], rows[index], CurveReach, color: color);
            upright.Add(curve with { Name = group.Name, Opacity = 0.55 });
            upright.Add(Draw.Beyond(group.Sample, rows[index], values, color));
        }

        double[] medians = [.. result.Summaries.Select(summary => summary.Median)];
        upright.Add(Draw.Dashes(Role.Summary, Array.ConvertAll(rows, row => row + MedianReach), medians, MedianReach));

        var names = Axes.Groups(sketch.Labels.Group, groups.Reverse()) with { Max = groups.Count };
        int rowHeight = Math.Clamp(AllRows / groups.Count, LowestRow, HighestRow);
        sketch.Add((0, 0), (Width, (int)(rowHeight * (names.Max - names.Min))), values, names, upright.Transposed());
        sketch.Note(
            "Curves: Gaussian kernel densities, each scaled to the same height. Lines: medians.");
    }
}
