using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// Cumming's plot: the data above, and below them each effect under its group. Effects that cannot
/// stand so get a row each. A subclass draws the data.
/// </summary>
internal abstract class CummingPlot(ComparisonsResult result, Labels labels)
{
    // In pixels.
    protected const int UsualColumn = 100;
    private const int EffectHeight = 150;

    private const int MostCurves = 40;

    protected Sketch Sketch { get; } = new(labels);

    /// <summary>What the description starts with.</summary>
    protected virtual string Subject => $"Cumming plot of {Prose.Count(result.Design.Groups.Count, "group")}";

    /// <summary>The width that a group's data call for.</summary>
    protected virtual int DataColumn => ColumnWidths.ForGroups(result.Design.Groups, UsualColumn);

    /// <summary>Where no effect lies.</summary>
    protected virtual double[] Rules => [result.Effect.NoEffect];

    private string AxisTitle => result.Effect.AxisTitle(result.Design.Paired);

    /// <summary>Whether the effects get a log axis.</summary>
    protected virtual bool IsLog => result.Effects.SuitLogAxis(Sketch.Labels);

    public Figure Finish()
    {
        var comparisons = PlottedComparisons();
        var combined = Combination(comparisons);
        Plotted[] all = combined is null ? comparisons : [.. comparisons, combined];

        NoteMethods(comparisons, combined);
        if (!TryAddAsColumns(all)) AddAsRows(all);

        var listed = all.Select(one => $"{one.Label} {Prose.WithInterval(one.Estimate, result.Level)}");
        return Sketch.Finish($"{Subject}. {AxisTitle}: {Wording.Some(listed)}.");
    }

    /// <summary>Adds the top panel, with group i at x = i.</summary>
    /// <param name="columns">At least one for each group.</param>
    /// <returns>The axis of the groups.</returns>
    protected abstract Axis AddDataInColumns(int column, int columns);

    /// <summary>Adds the top panel where no effect has to stand under its group.</summary>
    /// <returns>Its width.</returns>
    protected virtual int AddDataOverRows()
    {
        AddDataInColumns(DataColumn, result.Design.Groups.Count);
        return DataColumn * result.Design.Groups.Count;
    }

    /// <summary>An estimate that sums up the comparisons, if there is one.</summary>
    protected virtual Plotted? Combination(Plotted[] comparisons) => null;

    private Plotted[] PlottedComparisons()
    {
        bool withCurves = result.Effects.Count <= MostCurves;
        bool isLog = IsLog;
        Plotted Plot(EffectResult effect, Contrast contrast)
        {
            var plotted = effect.Plot(contrast.X, contrast.Y, withCurves, isLog);
            return contrast.HasOwnLabel ? plotted with { Label = contrast.Label(isRelative: false), Stacked = null } : plotted;
        }

        return [.. result.Effects.Zip(result.Design.Contrasts, Plot)];
    }

    private bool TryAddAsColumns(Plotted[] all)
    {
        var design = result.Design;
        bool hasCombination = all[^1].IsPooled;
        int columns = design.Groups.Count + (hasCombination ? 1 : 0);
        int ColumnFor(Plotted[] effects, Axis axis) =>
            Math.Max(DataColumn, effects.Max(one => EffectPanels.ColumnWidth(one, axis)));

        var extent = Extent.Up(EffectHeight);
        var plainAxis = Axes.Holding(label: null, all.SelectMany(one => one.Extremes), extent);
        bool eachHasOwnGroup = design.Contrasts.All(contrast => contrast.IsPlain)
            && design.Pairs.DistinctBy(pair => pair.X).Count() == design.Pairs.Count;
        if (!eachHasOwnGroup || ColumnFor(all, plainAxis) * columns > ColumnWidths.WidestPrinted) return false;

        var (shown, axis) = Sketch.EffectsWithAxis(AxisTitle, WithDifferences(all), Rules, extent, IsLog);
        int column = Math.Min(ColumnFor(shown, axis), ColumnWidths.WidestPrinted / columns);
        var across = AddDataInColumns(column, columns);

        List<double> places = [.. design.Pairs.Select(pair => (double)pair.X)];
        if (hasCombination) places.Add(design.Groups.Count);
        var leftToRight = shown.Index().OrderBy(one => places[one.Index]).Select(one => one.Item);
        var named = across with
        {
            Label = null,
            Ticks = [.. places.Order()],
            TickLabels = [.. leftToRight.Select(one => one.Stacked ?? one.Label)],
        };
        Layer[] layers =
        [
            .. Sketch.MarginBand(shown, axis, across),
            Draw.References(Rules),
            .. Sketch.Columns([.. places], shown, new(axis, EffectHeight, column)),
        ];
        Sketch.Add((1, 0), (column * columns, EffectHeight), named, axis, layers);
        return true;
    }

    private Plotted[] WithDifferences(Plotted[] all)
    {
        var design = result.Design;
        Sample? DifferencesOf(int i) =>
            result.Effects[i].DifferencesOf(design.ColumnsIn(i)[0].Sample, design.ColumnsIn(i)[1].Sample);
        return [.. all.Select((one, i) => design.Paired && !one.IsPooled ? one with { Differences = DifferencesOf(i) } : one)];
    }

    private void AddAsRows(Plotted[] all)
    {
        int width = AddDataOverRows();
        var (shown, axis) = Sketch.EffectsWithAxis(AxisTitle, all, Rules, Extent.Across(width), IsLog);
        string? title = null;
        if (SharedControl() is { } control)
        {
            title = $"Each {result.Effect.Link} {control}";
            shown = [.. shown.Select((one, i) => one.IsPooled ? one : one with { Label = result.Comparisons[i].X, Stacked = null })];
        }
        Sketch.AddForest((1, 0), width, shown, axis, Rules, title: title);
    }

    /// <summary>The group that three or more rows are all compared with, and that can be named just once.</summary>
    private string? SharedControl()
    {
        if (result.Design.Contrasts.Any(contrast => contrast.HasOwnLabel)) return null;
        string[] controls = [.. result.Comparisons.Select(comparison => comparison.Y).Distinct()];
        return controls.Length == 1 && result.Effects.Count >= 3 ? controls[0] : null;
    }

    private void NoteMethods(Plotted[] comparisons, Plotted? combined)
    {
        bool isWidened = result.ComparisonLevel != result.Level;
        Sketch.NoteMethod(comparisons, result.Level, isWidened ? ", simultaneous (Bonferroni)" : "");
        if (combined is null || !Prose.HasInterval(combined.Estimate)) return;

        string method = combined.Estimate.Interval;
        if (!isWidened && comparisons.All(one => one.Estimate.Interval == method)) return;
        Sketch.Note($"The diamond has its own {result.Level} {Prose.Method(method)} interval.");
    }
}
