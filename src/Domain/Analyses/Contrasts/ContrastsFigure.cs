using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>
/// Cumming's plot: the data above, and below them each effect under its group. Effects that cannot
/// stand so get a row each.
/// </summary>
public static class ContrastsFigure
{
    private const int DataHeight = 200;
    private const int EffectHeight = 150;
    private const int UsualColumnWidth = 100;
    private const int MostCurves = 40;

    // Half the length of the line at a group's centre: in pixels, and at most in columns.
    private const double PairedDash = 14;
    private const double SwarmDash = 26;
    private const double LongestDash = 0.36;

    public static Figure Of(ContrastsResult result, Labels labels)
    {
        var design = result.Design;
        var comparisons = PlottedComparisons(result);
        var combined = PlottedCombination(result);
        Plotted[] all = combined is null ? comparisons : [.. comparisons, combined];

        var sketch = new Sketch(labels);
        int column = Axes.ColumnWidth(design.Groups, UsualColumnWidth);
        int roomyColumn = Math.Max(column, all.Max(EffectPanels.ColumnWidth));
        int columns = design.Groups.Count + (combined is null ? 0 : 1);
        bool eachHasOwnGroup = design.Pairs.DistinctBy(pair => pair.X).Count() == comparisons.Length;
        bool fitsPage = roomyColumn * columns <= EffectPanels.WidestPrinted;
        if (eachHasOwnGroup && fitsPage) AddAsColumns(sketch, result, all, roomyColumn, columns, labels);
        else AddAsRows(sketch, result, all, column, labels);

        NoteMethods(sketch, result, comparisons, combined);
        var listed = all.Select(one => $"{one.Label} {Prose.WithInterval(one.Estimate, result.Level)}");
        string groups = Prose.Count(design.Groups.Count, "group");
        return sketch.Finish($"Cumming plot of {groups}. {AxisTitle(result)}: {Wording.Some(listed)}.");
    }

    private static Plotted[] PlottedComparisons(ContrastsResult result)
    {
        bool withCurves = result.Effects.Count <= MostCurves;
        return [.. result.Effects.Zip(result.Comparisons, (effect, named) => effect.Plot(named.X, named.Y, withCurves))];
    }

    private static Plotted? PlottedCombination(ContrastsResult result)
    {
        if (result.Combined is not { } sum) return null;
        var curve = Curve.Sampling(sum.Distribution());
        return result.Combine == Combine.Difference
            ? Plotted.Between("first", "minus", "second", sum.Estimate, curve)
            : new("weighted mean", sum.Estimate, curve);
    }

    private static void AddAsColumns(
        Sketch sketch, ContrastsResult result, Plotted[] all, int column, int columns, Labels labels)
    {
        var across = AddData(sketch, result, column, columns, labels);
        List<double> places = [.. result.Design.Pairs.Select(pair => (double)pair.X)];
        if (result.Combined is not null) places.Add(result.Design.Groups.Count);

        var leftToRight = all.Index().OrderBy(one => places[one.Index]).Select(one => one.Item);
        var named = across with
        {
            Label = null,
            Ticks = [.. places.Order()],
            TickLabels = [.. leftToRight.Select(one => one.Stacked ?? one.Label)],
        };
        var axis = Axes.Y(AxisTitle(result), Extremes(result, all), EffectHeight);
        var effects = EffectPanels.Columns([.. places], all, axis, EffectHeight, column);
        sketch.Add((1, 0), (column * columns, EffectHeight), named, axis, [Draw.References(Rules(result)), .. effects]);
    }

    private static void AddAsRows(Sketch sketch, ContrastsResult result, Plotted[] all, int column, Labels labels)
    {
        int columns = result.Design.Groups.Count;
        int width = column * columns;
        AddData(sketch, result, column, columns, labels);
        var axis = Axes.X(AxisTitle(result), Extremes(result, all), width);
        sketch.AddForest((1, 0), width, all, axis, Rules(result));
    }

    private static void NoteMethods(Sketch sketch, ContrastsResult result, Plotted[] comparisons, Plotted? combined)
    {
        bool isWidened = result.ComparisonLevel != result.Level;
        sketch.NoteMethod(comparisons, result.Level, isWidened ? ", simultaneous (Bonferroni)" : "");
        if (combined?.Estimate.Lower is null) return;

        string method = combined.Estimate.Interval;
        if (!isWidened && comparisons.All(one => one.Estimate.Interval == method)) return;
        sketch.Note(
            $"{Prose.Capitalised(combined.Label)}: its own {result.Level} {Prose.Method(method)} bootstrap interval.");
    }

    private static string AxisTitle(ContrastsResult result) => result.Effect.AxisTitle(result.Design.Paired);

    // No effect, and for an interaction 0 too.
    private static double[] Rules(ContrastsResult result)
    {
        double noEffect = result.Effect.NoEffect;
        return result.Combine == Combine.Difference && noEffect != 0 ? [noEffect, 0] : [noEffect];
    }

    private static double[] Extremes(ContrastsResult result, Plotted[] all) =>
        [.. all.SelectMany(one => one.Extremes), .. Rules(result)];

    /// <returns>The axis of the groups.</returns>
    private static Axis AddData(Sketch sketch, ContrastsResult result, int column, int columns, Labels labels)
    {
        var design = result.Design;
        var groups = design.Groups;
        bool FollowsOn(int group) => design.Columns[group].Stream == design.Columns[group - 1].Stream;

        var extremes = Axes.Extremes(groups.Select(group => group.Sample));
        var values = Axes.Y(labels.ValueAxis(), extremes, DataHeight, labels.ValueRange);
        var data = design.Paired
            ? PairLines.Across(groups, followsOn: FollowsOn)
            : Swarm.Of(groups, values, DataHeight, column);

        bool marksMedians = result.Effect.RestsOnRanks;
        double[] centres = [.. groups.Select(group => marksMedians ? group.Sample.Median : group.Sample.Moments.Mean)];
        double dash = Math.Min(LongestDash, (design.Paired ? PairedDash : SwarmDash) / column);
        var lines = Draw.Dashes(Role.Summary, Draw.Positions(groups.Count), centres, dash);
        var across = Axes.Groups(labels.Group, groups) with { Max = columns - 0.5 };
        sketch.Add((0, 0), (column * columns, DataHeight), across, values, [.. data, lines]);
        sketch.Note($"Black lines: {(marksMedians ? "medians" : "means")}.");
        return across;
    }
}
