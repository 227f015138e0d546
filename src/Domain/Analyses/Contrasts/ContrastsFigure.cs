using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>
/// Cumming's plot: the data above, and below them each effect under its group. Effects that cannot
/// stand so get a row each.
/// </summary>
public static class ContrastsFigure
{
    // In pixels.
    private const int DataHeight = 200;
    private const int EffectHeight = 150;
    private const int UsualColumn = 100;
    private const int RowsWidth = 320;
    private const int GroupRow = 34;
    private const int LowGroupRow = 22;

    private const int MostCurves = 40;
    private const int MostRoomyRows = 12;

    // More letters than a column shows well.
    private const int LongName = 24;

    // Half the length of the line at a group's centre: in pixels, and at most in columns.
    private const double PairedDash = 14;
    private const double SwarmDash = 26;
    private const double LongestDash = 0.36;

    public static Figure Of(ContrastsResult result, Labels labels)
    {
        var comparisons = PlottedComparisons(result);
        var combined = PlottedCombination(result, comparisons);
        Plotted[] all = combined is null ? comparisons : [.. comparisons, combined];

        var sketch = new Sketch(labels);
        NoteMethods(sketch, result, comparisons, combined);
        if (!TryAddAsColumns(sketch, result, all)) AddAsRows(sketch, result, all);

        var listed = all.Select(one => $"{one.Label} {Prose.WithInterval(one.Estimate, result.Level)}");
        string groups = Prose.Count(result.Design.Groups.Count, "group");
        return sketch.Finish($"Cumming plot of {groups}. {AxisTitle(result)}: {Wording.Some(listed)}.");
    }

    private static Plotted[] PlottedComparisons(ContrastsResult result)
    {
        bool withCurves = result.Effects.Count <= MostCurves;
        return [.. result.Effects.Zip(result.Comparisons, (effect, named) => effect.Plot(named.X, named.Y, withCurves))];
    }

    private static Plotted? PlottedCombination(ContrastsResult result, Plotted[] comparisons)
    {
        if (result.Combined is not { } sum) return null;

        var curve = Curve.Sampling(sum.Distribution());
        var plotted = result.Combine == Combine.Difference
            ? Plotted.Between($"({comparisons[0].Label})", "minus", $"({comparisons[1].Label})", sum.Estimate, curve)
            : new("weighted mean", sum.Estimate, curve);
        return plotted with { IsPooled = true };
    }

    private static bool TryAddAsColumns(Sketch sketch, ContrastsResult result, Plotted[] all)
    {
        var design = result.Design;
        int columns = design.Groups.Count + (result.Combined is null ? 0 : 1);
        int ColumnFor(Plotted[] effects, Axis axis) => Math.Max(
            ColumnWidths.ForGroups(design.Groups, UsualColumn), effects.Max(one => EffectPanels.ColumnWidth(one, axis)));

        var extent = Extent.Up(EffectHeight);
        var plainAxis = Axes.Holding(label: null, all.SelectMany(one => one.Extremes), extent);
        bool eachHasOwnGroup = design.Pairs.DistinctBy(pair => pair.X).Count() == design.Pairs.Count;
        if (!eachHasOwnGroup || ColumnFor(all, plainAxis) * columns > ColumnWidths.WidestPrinted) return false;

        var (shown, axis) = sketch.EffectsWithAxis(AxisTitle(result), WithDifferences(result, all), Rules(result), extent);
        int column = Math.Min(ColumnFor(shown, axis), ColumnWidths.WidestPrinted / columns);
        var across = AddDataInColumns(sketch, result, column, columns);

        List<double> places = [.. design.Pairs.Select(pair => (double)pair.X)];
        if (result.Combined is not null) places.Add(design.Groups.Count);
        var leftToRight = shown.Index().OrderBy(one => places[one.Index]).Select(one => one.Item);
        var named = across with
        {
            Label = null,
            Ticks = [.. places.Order()],
            TickLabels = [.. leftToRight.Select(one => one.Stacked ?? one.Label)],
        };
        Layer[] layers = [Draw.References(Rules(result)), .. sketch.Columns([.. places], shown, new(axis, EffectHeight, column))];
        sketch.Add((1, 0), (column * columns, EffectHeight), named, axis, layers);
        return true;
    }

    private static Plotted[] WithDifferences(ContrastsResult result, Plotted[] all)
    {
        var design = result.Design;
        Sample? DifferencesOf(int i) =>
            result.Effects[i].DifferencesOf(design.Groups[design.Pairs[i].X].Sample, design.Groups[design.Pairs[i].Y].Sample);
        return [.. all.Select((one, i) => design.Paired && !one.IsPooled ? one with { Differences = DifferencesOf(i) } : one)];
    }

    private static void AddAsRows(Sketch sketch, ContrastsResult result, Plotted[] all)
    {
        var groups = result.Design.Groups;
        int column = ColumnWidths.ForGroups(groups, UsualColumn);
        bool namesFit = groups.All(group => group.Name.Length <= LongName)
            && ColumnWidths.ForWords(groups.Select(group => group.Name)) <= column;
        bool isUpright = namesFit || result.Design.Paired;
        if (isUpright) AddDataInColumns(sketch, result, column, groups.Count);
        else AddDataInRows(sketch, result);

        int width = isUpright ? column * groups.Count : RowsWidth;
        var (shown, axis) = sketch.EffectsWithAxis(AxisTitle(result), all, Rules(result), Extent.Across(width));
        string? title = null;
        if (SharedControl(result) is { } control)
        {
            title = $"Each {result.Effect.Link} {control}";
            shown = [.. shown.Select((one, i) => one.IsPooled ? one : one with { Label = result.Comparisons[i].X, Stacked = null })];
        }
        sketch.AddForest((1, 0), width, shown, axis, Rules(result), title: title);
    }

    /// <summary>The group that three or more rows are all compared with, and that can be named just once.</summary>
    private static string? SharedControl(ContrastsResult result)
    {
        string[] controls = [.. result.Comparisons.Select(comparison => comparison.Y).Distinct()];
        return controls.Length == 1 && result.Effects.Count >= 3 ? controls[0] : null;
    }

    private static void NoteMethods(Sketch sketch, ContrastsResult result, Plotted[] comparisons, Plotted? combined)
    {
        bool isWidened = result.ComparisonLevel != result.Level;
        sketch.NoteMethod(comparisons, result.Level, isWidened ? ", simultaneous (Bonferroni)" : "");
        if (combined is null || !Prose.HasInterval(combined.Estimate)) return;

        string method = combined.Estimate.Interval;
        if (!isWidened && comparisons.All(one => one.Estimate.Interval == method)) return;
        sketch.Note($"The diamond has its own {result.Level} {Prose.Method(method)} interval.");
    }

    private static string AxisTitle(ContrastsResult result) => result.Effect.AxisTitle(result.Design.Paired);

    // No effect, and for an interaction 0 too.
    private static double[] Rules(ContrastsResult result)
    {
        double noEffect = result.Effect.NoEffect;
        return result.Combine == Combine.Difference && noEffect != 0 ? [noEffect, 0] : [noEffect];
    }

    /// <returns>The axis of the groups.</returns>
    private static Axis AddDataInColumns(Sketch sketch, ContrastsResult result, int column, int columns)
    {
        var design = result.Design;
        var groups = design.Groups;
        bool FollowsOn(int group) => design.Columns[group].Stream == design.Columns[group - 1].Stream;

        var values = sketch.DataAxis(groups.Select(group => group.Sample), Extent.Up(DataHeight));
        var room = new SwarmRoom(values, DataHeight, column);
        var data = design.Paired ? sketch.Pairs(groups, room, FollowsOn) : sketch.Swarms(groups, room);
        var across = Axes.Groups(sketch.Labels.Group, groups) with { Max = columns - 0.5 };
        sketch.Add((0, 0), (column * columns, DataHeight), across, values, [.. data, Centres(sketch, result, column)]);
        return across;
    }

    /// <summary>Long names read best beside a row each, the first on top.</summary>
    private static void AddDataInRows(Sketch sketch, ContrastsResult result)
    {
        var groups = result.Design.Groups;
        int row = groups.Count <= MostRoomyRows ? GroupRow : LowGroupRow;
        var values = sketch.DataAxis(groups.Select(group => group.Sample), Extent.Across(RowsWidth));
        Layer[] upright = [.. sketch.Swarms(groups, new(values, RowsWidth, row)), Centres(sketch, result, row)];

        var layers = upright.Select(layer => layer.InRows(groups.Count));
        var names = Axes.Groups(sketch.Labels.Group, groups.Reverse());
        sketch.Add((0, 0), (RowsWidth, row * groups.Count), values, names, layers);
    }

    private static Layer Centres(Sketch sketch, ContrastsResult result, int column)
    {
        var groups = result.Design.Groups;
        bool marksMedians = result.Effect.RestsOnRanks;
        sketch.Note($"Black lines: {(marksMedians ? "medians" : "means")}.");

        double[] centres = [.. groups.Select(group => marksMedians ? group.Sample.Median : group.Sample.Moments.Mean)];
        double dash = Math.Min(LongestDash, (result.Design.Paired ? PairedDash : SwarmDash) / column);
        return Draw.Dashes(Role.Summary, Draw.Positions(groups.Count), centres, dash);
    }
}
