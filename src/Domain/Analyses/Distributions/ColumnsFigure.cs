using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>A column for each group, with its swarm, violin, box or paired lines.</summary>
internal sealed class ColumnsFigure
{
    // In pixels.
    private const int Height = 250;
    private const double BoxPixels = 28;
    private const double OutlierSize = 4;

    // In columns.
    private const double WidestBox = 0.36;
    private const double ViolinReach = 0.4;
    private const double SpreadOffset = 0.45;

    private const int MostWithThickBars = 20;

    // Tukey's fences lie so many interquartile ranges from the box.
    private const double FenceReach = 1.5;

    private readonly Sketch sketch;
    private readonly IReadOnlyList<Group> groups;
    private readonly IReadOnlyList<DistributionSummary> summaries;
    private readonly SwarmRoom room;

    public ColumnsFigure(Sketch sketch, DistributionsResult result)
    {
        this.sketch = sketch;
        groups = result.Groups;
        summaries = result.Summaries;
        var values = sketch.DataAxis(groups.Select(group => group.Sample), Extent.Up(Height));
        room = new(values, Height, ColumnWidths.ForGroups(groups));
    }

    private double BoxReach => Math.Min(WidestBox, BoxPixels / room.Column);

    public void Add(DistributionDisplay display)
    {
        Layer[] layers = display switch
        {
            DistributionDisplay.Violin => [.. ForEachGroup(Violin)],
            DistributionDisplay.Box => [.. ForEachGroup(Box), .. Outliers(), Medians(BoxReach)],
            DistributionDisplay.PairedLines => [.. sketch.Pairs(groups, room), Medians(BoxReach / 2)],
            _ => [.. sketch.Swarms(groups, room), Medians(BoxReach)],
        };
        var across = Axes.Groups(sketch.Labels.Group, groups);
        sketch.Add((0, 0), ((int)room.Column * groups.Count, Height), across, room.Axis, layers);
        sketch.Note(display switch
        {
            DistributionDisplay.Violin =>
                "Violins: kernel densities, each scaled to the same width. Bars: quartiles. Dots: medians.",
            DistributionDisplay.Box =>
                "Boxes: quartiles and median. Whiskers: the last values within 1.5 interquartile ranges.",
            DistributionDisplay.PairedLines => "Black lines: medians.",
            _ => "Lines: medians.",
        });
    }

    private Layer Medians(double reach)
    {
        double[] medians = [.. summaries.Select(summary => summary.Median)];
        return Draw.Dashes(Role.Summary, Draw.Positions(groups.Count), medians, reach);
    }

    private IEnumerable<Layer> ForEachGroup(Func<int, Layer[]> draw) =>
        from index in Enumerable.Range(0, groups.Count)
        from layer in draw(index).Concat(sketch.SpreadBar(groups[index], index + SpreadOffset, room))
        select layer with { Name = groups[index].Name };

    private string ColorOf(int index) => Palette.Of(index, groups.Count);

    private Layer[] Violin(int index)
    {
        var sample = groups[index].Sample;
        var summary = summaries[index];
        var curve = new SampleDensity(sample, sketch.Labels, tails: 0).Along(room.Axis, Thinning.Steps(groups.Count));
        double bar = groups.Count > MostWithThickBars ? 2 : 4;
        var median = Draw.Points(Role.Summary, [index], [summary.Median], size: bar + 4);
        return
        [
            Draw.Violin(curve, index, ViolinReach, mirrored: true, ColorOf(index)) with { Opacity = 0.55 },
            Draw.Beyond(sample, index, room.Axis, ColorOf(index)),
            Draw.Segments(
                Role.Summary, [index], [summary.Quartiles[0]], [index], [summary.Quartiles[2]], bar),
            median,
            median.Where(_ => room.Axis.Holds(summary.Median)) with { Size = bar + 1.5, Color = Palette.White },
        ];
    }

    private Layer[] Box(int index)
    {
        double low = summaries[index].Quartiles[0];
        double high = summaries[index].Quartiles[2];
        double left = Draw.Offset(index - BoxReach);
        double right = Draw.Offset(index + BoxReach);
        var (first, last) = WithinFences(index);
        var sorted = groups[index].Sample.Tally;
        double[] whiskerEnds = [Math.Min(low, sorted[first]), Math.Max(high, sorted[last])];
        return
        [
            Draw.Boxes(Role.Summary, [left], [low], [right], [high], ColorOf(index), opacity: 0.5),
            Draw.Line(
                Role.Summary, [left, right, right, left, left], [low, low, high, high, low], size: 1),
            Draw.Segments(
                Role.Summary, [index, index], [low, high], [index, index], whiskerEnds, size: 1),
        ];
    }

    /// <summary>The places of the least and the greatest value that is no outlier.</summary>
    private (long First, long Last) WithinFences(int index)
    {
        double low = summaries[index].Quartiles[0];
        double high = summaries[index].Quartiles[2];
        double reach = FenceReach * (high - low);
        var sorted = groups[index].Sample.Tally;
        return (sorted.CountBelow(low - reach), sorted.CountUpTo(high + reach) - 1);
    }

    private IEnumerable<Layer> Outliers() => Ties.ByArea([.. groups.Select((group, index) =>
    {
        var (first, last) = WithinFences(index);
        var all = group.Sample.Tally.Without(first, count: last - first + 1);
        double[] shown = Thinning.Along(
            room.Axis, Height, all, about: Thinning.Allowance(groups.Count) / 4);
        var dots = Ties.Stacked(Role.Outlier, index, shown, all, OutlierSize, ColorOf(index));
        return dots with { Name = group.Name, Opacity = 0.7 };
    })]);
}
