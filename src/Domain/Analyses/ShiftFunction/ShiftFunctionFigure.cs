using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

/// <summary>
/// Both samples with their quantiles linked, over the differences against x's quantiles (Rousselet, Pernet and Wilcox 2017).
/// </summary>
public static class ShiftFunctionFigure
{
    private const int Width = 400, RowHeight = 90, ShiftHeight = 210;

    // How far a swarm and its quantiles reach from the middle of its row.
    private const double Reach = 0.3;

    public static Figure Of(ShiftResult result, Labels labels)
    {
        QuantileShift[] shifts = [.. result.Quantiles.OrderBy(shift => shift.Probability)];
        Group[] groups = [new(labels.Y, result.Samples.Y!), new(labels.X, result.Samples.X)];
        var values = Axes.X(labels.ValueAxis(), Axes.Extremes(result.Samples.All), Width, labels.ValueRange);

        var sketch = new Sketch(labels);
        var lines = new QuantileLines([.. shifts.Select(shift => shift.Probability)]);
        Layer[] upright =
        [
            .. Swarm.Of(groups, values, Width, RowHeight, fill: 2 * Reach, color: Palette.Silver),
            .. Links([.. lines.Marked.Select(i => shifts[i])], labels),
            .. lines.At(i => shifts[i].Y, 0, Reach),
            .. lines.At(i => shifts[i].X, 1, Reach),
        ];
        var rows = Axes.Groups(labels.Group, groups) with { Min = -0.4, Max = 1.4 };
        sketch.Add((0, 0), (Width, (int)(RowHeight * (rows.Max - rows.Min))), values, rows, upright.Transposed());
        sketch.Note(lines.Note(IsBand(result.Method) ? "sample" : "Harrell-Davis"));

        AddShifts(sketch, result, shifts, values, labels);
        var middle = shifts.MinBy(shift => Math.Abs(shift.Probability - 0.5))!;
        return sketch.Finish(
            $"Shift function of {labels.Direction} ({result.Samples.Sizes}). " +
            $"At the {Wording.Exactly(middle.Probability)} quantile: {Prose.WithInterval(middle, result.Level)}.");
    }

    private static bool IsBand(ShiftMethod method) => method is ShiftMethod.Doksum or ShiftMethod.DoksumWeighted;

    private static IEnumerable<Layer> Links(QuantileShift[] shifts, Labels labels)
    {
        double[] x = [.. shifts.Select(shift => shift.X)], y = [.. shifts.Select(shift => shift.Y)];
        var links = Draw.Segments(Role.Quantile, Draw.Repeat(Reach, x.Length), y, Draw.Repeat(1 - Reach, x.Length), x, 1.3);
        return PairLines.ByChange(links, y, x).Select(layer => layer with
        {
            Legend = layer.Role switch
            {
                Role.Increased => $"Higher in {labels.X}",
                Role.Decreased => $"Lower in {labels.X}",
                _ => "Equal",
            },
        });
    }

    private static void AddShifts(Sketch sketch, ShiftResult result, QuantileShift[] shifts, Axis values, Labels labels)
    {
        // Sharing the data's axis puts each difference under its quantile, unless long tails would then crowd them together.
        double[] x = [.. shifts.Select(shift => shift.X)];
        bool isShared = labels.ValueRange is not null || x[0] == x[^1] || values.Share(x[^1]) - values.Share(x[0]) >= 0.3;
        var across = (isShared ? values : Axes.X(null, x, Width)) with { Label = $"Quantiles of {labels.X}" };
        var up = Axes.Y($"Difference in quantiles,\n{labels.Direction}", Axes.Extremes(shifts).Append(0), ShiftHeight);

        bool isOpen = IsBand(result.Method) && shifts.Any(shift =>
            shift.Interval != "none" && (shift.Lower is null || shift.Upper is null));
        IntervalEstimate[] drawn = isOpen
            ? [.. shifts.Select(shift => shift with { Lower = shift.Lower ?? up.Min, Upper = shift.Upper ?? up.Max })]
            : [.. shifts];
        sketch.Add((1, 0), (Width, ShiftHeight), across, up, [Draw.Reference(0), .. Draw.Series(x, drawn, up, ShiftHeight)]);

        string remark = result.Method switch
        {
            ShiftMethod.Percentile => shifts.Length > 1 ? ", pointwise" : "",
            ShiftMethod.Wilcox1995 => ", simultaneous (Wilcox 1995)",
            _ => $", simultaneous (Doksum's {(result.Method == ShiftMethod.Doksum ? "S" : "W")} band)",
        };
        sketch.Note(Wording.Intervals(Draw.SeriesShape(x.Length), drawn, result.Level, remark));
        if (isOpen) sketch.Note("One that reaches the edge is unbounded.");
    }
}
