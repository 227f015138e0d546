using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>Each kind's coverage against its promise, over the first kind's intervals in the first experiments.</summary>
public static class CoverageFigure
{
    private const int Width = 330, Height = 150;

    public static Figure Of(CoverageResult result, Labels labels)
    {
        Plotted[] kinds =
        [
            .. result.Intervals.Select(kind => new Plotted(
                NameOf(kind.Key),
                IntervalEstimate.Of(100 * kind.Value.Coverage, 100 * kind.Value.Lower, 100 * kind.Value.Upper, "Wilson"))),
        ];
        double promised = 100 * result.Level.Value;
        string experiments = Invariant($"{Prose.Count(result.Experiments, "experiment")} of n = {result.N:N0}");

        var sketch = new Sketch(labels);
        var shares = Axes.X("Coverage (%)", kinds.SelectMany(kind => kind.Extremes).Append(promised), Width);
        sketch.AddForest((0, 0), Width, kinds, shares, [promised]);
        sketch.Note(
            $"Top: how often each {result.Level} interval held the true {result.Title} in {experiments}, " +
            "with Wilson's interval for that share.");
        AddExperiments(sketch, result, labels);

        var found = kinds.Select(kind => Invariant($"{kind.Label} {kind.Estimate.Estimate:0.0}%"));
        return sketch.Finish(
            $"Coverage of {result.Level} intervals for the {result.Title} in {experiments}. {Prose.Capitalised(Names.All(found))}.");
    }

    private static string NameOf(IntervalMethod method) => Prose.Method(Names.Of(method));

    private static void AddExperiments(Sketch sketch, CoverageResult result, Labels labels)
    {
        var method = result.Intervals.Keys.First();
        var bounds = result.FirstIntervals[method];
        double[] x = Draw.Positions(bounds.Length, 1);
        double[] lower = [.. bounds.Select(one => one.Lower)], upper = [.. bounds.Select(one => one.Upper)];
        var bars = Draw.Segments(Role.Interval, x, lower, x, upper, bounds.Length > 50 ? 1.5 : 2.2, Palette.Grey);
        bool Holds(int i) => lower[i] <= result.TrueValue && result.TrueValue <= upper[i];

        var values = Axes.Y(
            labels.WithValue(Prose.Capitalised(result.Title)), [result.TrueValue, .. lower, .. upper], Height, labels.ValueRange);
        var misses = bars.Where(i => !Holds(i)) with { Role = Role.Outlier, Color = Palette.Red };
        Layer[] layers = [bars.Where(Holds), misses, Draw.Reference(result.TrueValue)];
        sketch.Add((1, 0), (Width, Height), Axes.X("Experiment", [], Width, (0, x.Length + 1)).WholeTicks(), values, layers);
        sketch.Note($"Bottom: the first {Prose.Count(x.Length, NameOf(method) + " interval")}, red if they miss the true value.");
    }
}
