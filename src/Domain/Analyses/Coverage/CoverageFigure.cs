using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>
/// Each kind's coverage against its promise, over the first kind's intervals in the first experiments.
/// </summary>
public static class CoverageFigure
{
    private const int Width = 330;
    private const int Height = 150;
    private const int MostThickBars = 50;

    public static Figure Of(CoverageResult result, Labels labels)
    {
        Plotted[] kinds = [.. result.Intervals.Keys.Select(method => InPercent(result, method))];
        string experiments = Invariant(
            $"{Prose.Count(result.Experiments, "experiment")} of n = {result.N:N0}");

        var sketch = new Sketch(labels);
        AddCoverages(sketch, kinds, promised: 100 * result.Level.Value);
        sketch.Note(
            $"Top: how often each {result.Level} interval held the true {result.Title} in {experiments}, " +
            "with Wilson's interval for that share.");
        AddExperiments(sketch, result);

        var found = kinds.Select(kind => Invariant($"{kind.Label} {kind.Estimate.Estimate:0.0}%"));
        return sketch.Finish(
            $"Coverage of {result.Level} intervals for the {result.Title} in {experiments}. " +
            $"{Prose.Capitalised(Names.All(found))}.");
    }

    private static string NameOf(SimulatedInterval method) => CoverageSimulation.TitleOf(method);

    private static Plotted InPercent(CoverageResult result, SimulatedInterval method)
    {
        var found = result.Intervals[method];
        var percent = IntervalEstimate.Of(
            100 * found.Coverage, 100 * found.Lower, 100 * found.Upper, Methods.Wilson);
        return new(NameOf(method), percent);
    }

    private static void AddCoverages(Sketch sketch, Plotted[] kinds, double promised)
    {
        var points = CallersAxes.PointsOf(kinds.Select(kind => kind.Estimate));
        var context = kinds.SelectMany(kind => kind.Extremes).Append(promised);
        var shares = sketch.EffectAxis("Coverage (%)", points, context, Extent.Across(Width));
        sketch.AddForest((0, 0), Width, kinds, shares, [promised]);
    }

    private static void AddExperiments(Sketch sketch, CoverageResult result)
    {
        var method = result.Intervals.Keys.First();
        var bounds = result.FirstIntervals[method];
        double[] x = Draw.Positions(bounds.Length, shift: 1);
        double[] lower = [.. bounds.Select(one => one.Lower)];
        double[] upper = [.. bounds.Select(one => one.Upper)];
        bool Holds(int i) => lower[i] <= result.TrueValue && result.TrueValue <= upper[i];

        double width = bounds.Length > MostThickBars ? 1.5 : 2.2;
        var bars = Draw.Segments(Role.Interval, x, lower, x, upper, width, Palette.Silver);
        var misses = bars.Where(i => !Holds(i)) with { Role = Role.Outlier, Color = Palette.Red };

        string label = sketch.Labels.WithValue(Prose.Capitalised(result.Title));
        var values = sketch.EstimateAxis(
            label, [], [result.TrueValue, .. lower, .. upper], Extent.Up(Height));
        CallersAxes.RefuseUnlessPositive(sketch.Labels, [result.TrueValue]);
        var across = Axes.Linear("Experiment", (0, x.Length + 1), Extent.Across(Width)).WholeTicks();
        Layer[] layers = [bars.Where(Holds), misses, Draw.Reference(result.TrueValue)];
        sketch.Add((1, 0), (Width, Height), across, values, layers);
        string intervals = Prose.Count(x.Length, NameOf(method) + " interval");
        sketch.Note($"Bottom: the first {intervals}, pale if they hold the true value.");
    }
}
