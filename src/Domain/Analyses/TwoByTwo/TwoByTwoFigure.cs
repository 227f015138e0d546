using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// The two proportions with their difference, as in a Gardner-Altman plot, and Barnard's p against the nuisance parameter.
/// </summary>
public static class TwoByTwoFigure
{
    private const int Height = 210, CurveWidth = 170, CurveSteps = 200;

    public static Figure Of(TwoByTwoResult result, Labels labels)
    {
        var table = result.Table;
        var difference = Plotted.Between(table.ColumnNames[0], "minus", table.ColumnNames[1], result.RiskDifference, Curve.None);

        // Column 2 is the reference, and is drawn first.
        IntervalEstimate[] risks = [result.Risks[1], result.Risks[0]];
        string[] names = [Invariant($"{table.ColumnNames[1]}\n{table.B:N0} of {table.N2:N0}"),
            Invariant($"{table.ColumnNames[0]}\n{table.A:N0} of {table.N1:N0}")];
        double[] rates = [table.P2, table.P1];
        double[] extremes = [0, .. Axes.Extremes(risks), .. difference.Extremes.Select(size => table.P2 + size)];
        var (min, max) = Axes.Around(extremes);
        string measure = table.RowNames[0] == "event" ? "Event rate" : $"Proportion {table.RowNames[0]}";
        var values = Axes.Y(labels.Value ?? measure, [], Height, labels.ValueRange ?? (extremes.Min() < 0 ? min : 0, max));

        int column = Math.Max(
            Math.Max(76, Axes.WidthForWords(table.ColumnNames)), Wording.Width(names.Select(name => name.Split('\n')[^1])) + 8);
        Layer[] layers =
        [
            .. rates.Select((rate, i) => Draw.Boxes(Role.Summary, [i - 0.3], [0], [i + 0.3], [rate], Palette.Of(i, 2), 0.5)),
            Draw.Segments(Role.Reference, [-0.3, 0.7], rates, [1.5, 1.5], rates, 0.9, Palette.Slate),
            .. Draw.Estimates([0, 1], risks, values, Height, largestDot: 6),
        ];
        var sketch = new Sketch(labels);
        sketch.Add(
            (0, 0), (2 * column, Height), Axes.Categories(labels.Group, names), values.WithTicks(tick => tick is >= 0 and <= 1), layers);
        var aligned = Axes.Y("Risk difference", [], Height, (values.Min - table.P2, values.Max - table.P2));
        sketch.AddBeside(
            Height, difference, aligned, [Draw.Reference(0, dashed: false), Draw.Reference(table.P1 - table.P2, dashed: false)]);
        if (result.RiskDifference.Lower is not null)
        {
            sketch.Note(
                $"Error bars: {result.Level} confidence intervals, Wilson's for the proportions and Newcombe's for their difference.");
        }

        if (result.Unconditional is { } tests) AddCurve(sketch, tests);
        if (result.BarnardMisleads) sketch.Note($"The data rule out the rate at the dot. {result.Headline}.");
        return sketch.Finish(
            $"{measure} in {Names.All(table.ColumnNames)}. Risk difference, {difference.Label}: " +
            $"{Prose.WithInterval(result.RiskDifference, result.Level)}. {result.Headline}.");
    }

    private static void AddCurve(Sketch sketch, UnconditionalResults tests)
    {
        // The curve changes fastest near 0 and 1, so the steps are shortest there.
        var (nuisance, p) = (tests.Barnard.Nuisance, tests.Barnard.PValue);
        var steps = Enumerable.Range(0, CurveSteps + 1).Select(i => Math.Round(Math.Pow(Math.Sin(Math.PI / 2 * i / CurveSteps), 2), 6));
        double[] rates = [.. steps.Append(nuisance).Append(1 - nuisance).Distinct().Order()], heights = [.. rates.Select(tests.Curve)];

        double top = Math.Max(p, heights.Max());
        Layer[] layers = [Draw.Line(Role.Fit, rates, heights, 1.5, Palette.Slate), Draw.Points(Role.Estimate, [nuisance], [p], 7)];
        var up = Axes.Y("Two-sided p", [], Height, (0, top > 0 ? 1.05 * top : 1));
        sketch.Add((0, 2), (CurveWidth, Height), Axes.X("Common event rate", [], CurveWidth, (0, 1)), up, layers,
            $"Barnard's test\n{Prose.PValue(p)}");
        sketch.Note("Curve: the p-value at each event rate that the groups might share; the test takes the dot.");
    }
}
