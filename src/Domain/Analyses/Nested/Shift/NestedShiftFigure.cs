using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>
/// Each group's quantiles, and under them the differences, against their probabilities. Behind both lie the
/// curves of single clusters (Rousselet and Wilcox 2020).
/// </summary>
public sealed class NestedShiftFigure
{
    // In pixels.
    private const int Width = 420;
    private const int GroupsHeight = 160;
    private const int ShiftHeight = 200;

    // Of more curves than the most, the usual number are drawn, with the few that stray from them.
    private const int MostCurves = 30;
    private const int UsualCurves = 24;
    private const int MostPrinted = 9;

    private const double CurveOpacity = 0.35;

    private static readonly Axis Across = Axes.Linear("Quantile", (0, 1), Extent.Across(Width));

    private readonly NestedShiftResult result;
    private readonly Sketch sketch;

    // In ascending order of probability.
    private readonly QuantileShift[] shifts;
    private readonly ClusterShift[] ofClusters;
    private readonly double[] probabilities;

    private NestedShiftFigure(NestedShiftResult result, Labels labels)
    {
        this.result = result;
        sketch = new(labels);
        int[] ascending = [.. Enumerable.Range(0, result.Quantiles.Count).OrderBy(i => result.Quantiles[i].Probability)];
        shifts = Array.ConvertAll(ascending, i => result.Quantiles[i]);
        ofClusters = Array.ConvertAll(ascending, i => result.OfClusters[i]);
        probabilities = Array.ConvertAll(shifts, shift => shift.Probability);
    }

    public static Figure Of(NestedShiftResult result, Labels labels) => new NestedShiftFigure(result, labels).Finish();

    private Figure Finish()
    {
        sketch.Note(
            $"{result.Sizes}; n counts clusters. Thin lines: single clusters' Harrell-Davis quantiles. " +
            $"Dots: their {result.Averages}.");
        sketch.Note(Wording.Intervals(
            Draw.SeriesShape(shifts.Length), shifts, result.Level, shifts.Length > 1 ? ", pointwise" : ""));
        AddGroups();
        AddShifts();

        var middle = shifts.MinBy(shift => Math.Abs(shift.Probability - 0.5))!;
        return sketch.Finish(
            $"Hierarchical shift function of {result.Direction} ({result.Sizes}). At the " +
            $"{FigureNotation.Exactly(middle.Probability)} quantile: {Prose.WithInterval(middle, result.Level)}.");
    }

    private void AddGroups()
    {
        string colorOfY = Palette.Of(0, groups: 2);
        string colorOfX = Palette.Of(1, groups: 2);
        Layer[] curves =
        [
            .. Curves(result.Y.ClusterCount, (quantile, cluster) => quantile.InY(cluster), colorOfY),
            .. Curves(result.X.ClusterCount, (quantile, cluster) => quantile.InX(cluster), colorOfX),
        ];
        Layer[] averages = [.. Averages(result.Y, shift => shift.Y, colorOfY), .. Averages(result.X, shift => shift.X, colorOfX)];

        var up = sketch.EstimateAxis(
            sketch.Labels.ValueTitle(), Axes.Extremes(averages), Axes.Extremes(curves), Extent.Up(GroupsHeight));
        sketch.Add((0, 0), (Width, GroupsHeight), Across, up, [.. curves, .. averages]);
    }

    private void AddShifts()
    {
        var extent = Extent.Up(ShiftHeight);
        Axis Holding(IEnumerable<double> others) => sketch.EffectAxis(
            $"Difference in quantiles,\n{result.Direction}", CallersAxes.PointsOf(shifts),
            [0, .. Axes.Extremes(shifts), .. others], extent);

        // The axis holds the pairs' own curves too, unless a stray one would leave no interval to be seen.
        var curves = result.Design.Paired
            ? Curves(result.X.ClusterCount, (quantile, pair) => quantile.InPair(pair), Palette.Slate)
            : [];
        var wide = Holding(Axes.Extremes(curves));
        var up = wide.Shows(shifts, extent) ? wide : Holding([]);

        Layer[] layers = [Draw.Reference(0), .. curves, .. Draw.Series(probabilities, shifts, up, ShiftHeight), Numbers(up)];
        sketch.Add((1, 0), (Width, ShiftHeight), Across, up, layers, numbers: "Difference at each quantile");
    }

    private Layer[] Averages(NestedGroupSize group, Converter<QuantileShift, double> valueOf, string color)
    {
        double[] values = Array.ConvertAll(shifts, valueOf);
        var line = Draw.Line(Role.Summary, probabilities, values, size: 2, color);
        var dots = Draw.Points(Role.Summary, probabilities, values, size: shifts.Length <= Draw.MostBars ? 6 : 3, color);
        return [line, dots with { Name = group.Name, Legend = Wording.SizedInline(group.Name, group.ClusterCount) }];
    }

    private Layer[] Curves(int clusters, Func<ClusterShift, int, double> valueOf, string color)
    {
        int[] steps = Thinning.Indices(shifts.Length, Thinning.Steps(3 * MostCurves));
        double[] x = Thinning.Pick(probabilities, steps);
        double[] CurveOf(int cluster) => Array.ConvertAll(steps, step => valueOf(ofClusters[step], cluster));

        double[][] curves = [.. Enumerable.Range(0, clusters).Select(CurveOf)];
        int[] shown = ShownTraces.Of(curves, clusters <= MostCurves ? MostCurves : UsualCurves);
        long? thinnedFrom = Thinning.From(clusters, shown.Length);
        var layers = shown.Select(cluster => x.Length == 1
            ? Draw.Points(Role.Cluster, x, curves[cluster], size: 4, color)
            : Draw.Line(Role.Cluster, x, curves[cluster], Draw.Hairline, color));
        return [.. layers.Select(layer => layer with { Opacity = CurveOpacity, ThinnedFrom = thinnedFrom })];
    }

    /// <summary>At even steps over the panel, each under its probability.</summary>
    private Layer Numbers(Axis up)
    {
        var printed = Thinning.Evenly(shifts, MostPrinted);
        double[] x = [.. printed.Select((_, i) => (i + 1.0) / (printed.Length + 1))];
        string[] texts = [.. printed.Select(shift => $"{FigureNotation.Exactly(shift.Probability)}:\n{FigureNotation.Point(shift, up)}")];
        return Draw.Text(x, Draw.Repeat(up.Max, x.Length), texts, Side.Above);
    }
}
