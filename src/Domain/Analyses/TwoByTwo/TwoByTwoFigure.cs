using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

public enum TwoByTwoDisplay { WithTest, Proportions }

/// <summary>
/// The two proportions with their difference, as in a Gardner-Altman plot, and Barnard's p against
/// the nuisance parameter. Column 2 is the reference, and is drawn first.
/// </summary>
public static class TwoByTwoFigure
{
    // In pixels.
    private const int Height = 210;
    private const int NarrowestColumn = 76;
    private const int CurveWidth = 170;

    private const double BarReach = 0.3;
    private const int CurveSteps = 200;
    private const string EffectTitle = "Risk difference";

    private static readonly Extent Upright = Extent.Up(Height);

    public static Figure Of(TwoByTwoResult result, TwoByTwoDisplay display, Labels labels)
    {
        var table = result.Table;
        var difference = Plotted.Between(
            table.ColumnNames[0], "minus", table.ColumnNames[1], result.RiskDifference, Curve.None);

        var sketch = new Sketch(labels);
        if (Prose.HasInterval(result.RiskDifference))
        {
            sketch.Note(
                $"Error bars: {result.Level} confidence intervals, {result.Risks[0].Method.Title} " +
                $"for the proportions and {result.RiskDifference.Method.Title} for their difference.");
        }
        if (!TryAddWithAlignedAxis(sketch, result, difference))
            AddWithFreeAxis(sketch, result, difference);
        if (display == TwoByTwoDisplay.WithTest && result.Unconditional is { } tests)
        {
            AddCurve(sketch, tests);
            if (result.BarnardMisleads)
                sketch.Note($"The data rule out the rate at the dot. {result.Headline}.");
        }

        return sketch.Finish(
            $"{MeasureOf(result)} in {Names.All(table.ColumnNames)}. Risk difference, {difference.Label}: " +
            $"{Prose.WithInterval(result.RiskDifference, result.Level)}. {result.Headline}.");
    }

    private static string MeasureOf(TwoByTwoResult result)
    {
        string outcome = result.Table.RowNames[0];
        return outcome == "event" ? "Event rate" : $"Proportion {outcome}";
    }

    private static double[] RatesOf(TwoByTwoResult result) => [result.Table.P2, result.Table.P1];

    private static bool TryAddWithAlignedAxis(Sketch sketch, TwoByTwoResult result, Plotted difference)
    {
        var labels = sketch.Labels;
        if (labels.EffectRange is not null || labels.ValueScale == ValueScale.Log) return false;

        double[] rates = RatesOf(result);
        double reference = rates[0];
        var values = RateAxis(sketch, result, difference.Extremes.Select(size => reference + size));
        var ends = (values.Min - reference, values.Max - reference);
        var axis = Axes.Linear(labels.Effect ?? EffectTitle, ends, Upright);
        if (!difference.Extremes.All(axis.Holds) || !axis.Shows([difference.Estimate], Upright))
            return false;

        double[] starts = [-BarReach, 1 - BarReach];
        var leads = Draw.Segments(
            Role.Reference, starts, rates, [1.5, 1.5], rates, Draw.Hairline, Palette.Slate);
        AddRates(sketch, result, values, [leads]);
        sketch.AddBeside(
            Height, difference, axis, [Draw.References([0, rates[1] - reference], dashed: false)]);
        return true;
    }

    private static void AddWithFreeAxis(Sketch sketch, TwoByTwoResult result, Plotted difference)
    {
        AddRates(sketch, result, RateAxis(sketch, result, context: []), leads: []);
        var (shown, axis) = sketch.EffectsWithAxis(EffectTitle, [difference], [0], Upright);
        sketch.AddBeside(Height, shown[0], axis, [Draw.Reference(0)]);
        sketch.Note("The difference has a scale of its own.");
    }

    private static Axis RateAxis(Sketch sketch, TwoByTwoResult result, IEnumerable<double> context)
    {
        var labels = sketch.Labels;
        string label = labels.Value ?? MeasureOf(result);
        double[] extremes = [0, .. Axes.Extremes(result.Risks), .. context];
        var axis = sketch.EstimateAxis(label, RatesOf(result), extremes, Upright);

        // The bars stand on the axis, unless the difference reaches under it.
        bool startsAtZero = labels.ValueRange is null && !axis.IsLog && extremes.Min() == 0;
        return startsAtZero ? Axes.Linear(label, (0, axis.Max), Upright) : axis;
    }

    private static void AddRates(Sketch sketch, TwoByTwoResult result, Axis values, Layer[] leads)
    {
        var table = result.Table;
        string[] counts =
            [Invariant($"{table.B:N0} of {table.N2:N0}"), Invariant($"{table.A:N0} of {table.N1:N0}")];
        string[] names =
            [$"{table.ColumnNames[1]}\n{counts[0]}", $"{table.ColumnNames[0]}\n{counts[1]}"];
        int forText = Math.Max(ColumnWidths.ForWords(table.ColumnNames), ColumnWidths.ForLines(counts));
        int column = Math.Max(NarrowestColumn, forText);

        // A bar that does not start at 0 would misstate the rates' ratio.
        var boxes = RatesOf(result).Select((rate, i) =>
            Draw.Boxes(Role.Summary, [i - BarReach], [0], [i + BarReach], [rate], Palette.Of(i, 2), opacity: 0.5));
        var (bars, dots) = Draw.Estimates(
            [0, 1], [result.Risks[1], result.Risks[0]], values, Height, largestDot: 6);
        List<Layer> layers = [];
        if (values.Holds(0)) layers.AddRange(boxes);
        if (values.Min < 0) layers.Add(Draw.Reference(0, dashed: false));
        layers.AddRange([.. leads, bars, dots]);

        var possible = values.WithTicksAt(tick => tick is >= 0 and <= 1);
        sketch.Add(
            (0, 0), (2 * column, Height), Axes.Categories(sketch.Labels.Group, names), possible, layers);
    }

    private static void AddCurve(Sketch sketch, UnconditionalResults tests)
    {
        // The curve changes fastest near 0 and 1, so the steps are shortest there.
        static double Step(int i) => Math.Round(Math.Pow(Math.Sin(Math.PI / 2 * i / CurveSteps), 2), 6);
        double nuisance = tests.Barnard.Nuisance;
        double p = tests.Barnard.PValue;
        var steps = Enumerable.Range(0, CurveSteps + 1).Select(Step);
        double[] rates = [.. steps.Union([nuisance, 1 - nuisance]).Order()];
        double[] heights = [.. rates.Select(tests.Curve)];

        Layer[] layers =
        [
            Draw.Line(Role.Fit, rates, heights, size: 1.5, Palette.Slate),
            Draw.Points(Role.Estimate, [nuisance], [p], size: 7),
        ];
        var across = Axes.Linear("Common event rate", (0, 1), Extent.Across(CurveWidth));
        var up = Axes.FromZero("Two-sided p", Math.Max(p, heights.Max()), Upright);
        sketch.Add((0, 2), (CurveWidth, Height), across, up, layers, "Barnard's test", Prose.PValue(p));
        sketch.Note(
            "Curve: the p-value at each event rate that the groups might share; the test takes the dot.");
    }
}
