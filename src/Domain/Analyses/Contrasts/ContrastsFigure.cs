using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>
/// Cumming's plot: the data above, and below them each effect under its group. Effects that cannot stand so get a row each.
/// </summary>
public static class ContrastsFigure
{
    private const int DataHeight = 200, EffectHeight = 150, MostCurves = 40;

    public static Figure Of(ContrastsResult result, Labels labels)
    {
        var (design, effect) = (result.Design, result.Effects[0].Effect);
        var groups = design.Groups;
        bool withCurves = design.Pairs.Count <= MostCurves;
        Plotted[] comparisons =
            [.. design.Pairs.Zip(result.Effects, (pair, found) => found.Plot(groups[pair.X].Name, groups[pair.Y].Name, withCurves))];
        Plotted[] combined = result.Combined is { } sum ? [Combined(result.Combine, sum)] : [];
        Plotted[] all = [.. comparisons, .. combined];
        string name = effect.AxisTitle(design.Paired);
        double[] nothing = result.Combine == Combine.Difference ? [.. new[] { effect.NoEffect(), 0 }.Distinct()] : [effect.NoEffect()];
        double[] extremes = [.. all.SelectMany(one => one.Extremes), .. nothing];

        var sketch = new Sketch(labels);
        int columns = groups.Count + combined.Length, column = Axes.ColumnWidth(groups, usual: 100);
        int roomy = Math.Max(column, all.Max(EffectPanels.ColumnWidth));
        if (design.Pairs.DistinctBy(pair => pair.X).Count() == comparisons.Length && roomy * columns <= EffectPanels.WidestPrinted)
        {
            var across = AddData(sketch, design, effect, roomy, columns, labels);
            double[] x = [.. design.Pairs.Select(pair => (double)pair.X), .. combined.Select(_ => (double)groups.Count)];
            var directions = all.Index().OrderBy(one => x[one.Index]).Select(one => one.Item.Stacked ?? one.Item.Label);
            var named = across with { Label = null, Ticks = [.. x.Order()], TickLabels = [.. directions] };
            var axis = Axes.Y(name, extremes, EffectHeight);
            Layer[] layers = [Draw.References(nothing), .. EffectPanels.Columns(x, all, axis, EffectHeight, roomy)];
            sketch.Add((1, 0), (roomy * columns, EffectHeight), named, axis, layers);
        }
        else
        {
            int width = column * groups.Count;
            AddData(sketch, design, effect, column, groups.Count, labels);
            sketch.AddForest((1, 0), width, all, Axes.X(name, extremes, width), nothing);
        }

        bool isWidened = result.ComparisonLevel != result.Level;
        sketch.NoteMethod(comparisons, result.Level, isWidened ? ", simultaneous (Bonferroni)" : "");
        if (combined is [{ Estimate.Lower: not null } last] &&
            (isWidened || comparisons.Any(one => one.Estimate.Interval != last.Estimate.Interval)))
        {
            sketch.Note(
                $"{Prose.Capitalised(last.Label)}: its own {result.Level} {Prose.Method(last.Estimate.Interval)} bootstrap interval.");
        }
        var listed = all.Select(one => $"{one.Label} {Prose.WithInterval(one.Estimate, result.Level)}");
        return sketch.Finish($"Cumming plot of {Prose.Count(groups.Count, "group")}. {name}: {Wording.Some(listed)}.");
    }

    private static Plotted Combined(Combine kind, EffectResult sum) => kind == Combine.Difference
        ? Plotted.Between("first", "minus", "second", sum.Estimate, Curve.Sampling(sum.Distribution()))
        : new("weighted mean", sum.Estimate, Curve.Sampling(sum.Distribution()));

    /// <returns>The axis of the groups.</returns>
    private static Axis AddData(Sketch sketch, ContrastDesign design, Effect effect, int column, int columns, Labels labels)
    {
        var groups = design.Groups;
        var values = Axes.Y(labels.ValueAxis(), Axes.Extremes(groups.Select(group => group.Sample)), DataHeight, labels.ValueRange);
        var data = design.Paired
            ? PairLines.Across(groups, followsOn: index => design.Columns[index].Stream == design.Columns[index - 1].Stream)
            : Swarm.Of(groups, values, DataHeight, column);

        bool byRank = effect is Effect.MedianDifference or Effect.CliffsDelta or Effect.CommonLanguage or Effect.KolmogorovSmirnov;
        double[] centres = [.. groups.Select(group => byRank ? group.Sample.Median : group.Sample.Moments.Mean)];
        var lines = Draw.Dashes(
            Role.Summary, Draw.Positions(groups.Count), centres, Math.Min(0.36, (design.Paired ? 14.0 : 26.0) / column));
        var across = Axes.Groups(labels.Group, groups) with { Max = columns - 0.5 };
        sketch.Add((0, 0), (column * columns, DataHeight), across, values, [.. data, lines]);
        sketch.Note($"Black lines: {(byRank ? "medians" : "means")}.");
        return across;
    }
}
