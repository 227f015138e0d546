using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>What the layout of Cumming's plot needs to know of the comparisons, whatever their data are.</summary>
/// <param name="Pairs">The indices of each comparison's groups.</param>
/// <param name="Link">The word between two groups' names.</param>
/// <param name="ComparisonLevel">Stricter than Level if the intervals are simultaneous.</param>
internal sealed record CummingOutline(
    IReadOnlyList<string> Names, IReadOnlyList<(int X, int Y)> Pairs, string AxisTitle, string Link,
    ConfidenceLevel Level, ConfidenceLevel ComparisonLevel)
{
    /// <summary>The groups' indices from left to right.</summary>
    public required int[] Order { get; init; }

    /// <summary>False if one weighs several groups, and so has none to stand under.</summary>
    public bool ArePlain { get; init; } = true;

    /// <summary>Whether one is called something else than by its two groups.</summary>
    public bool HaveOwnLabels { get; init; }
}

/// <summary>
/// Cumming's plot: the data above, and below them each effect under its group. Effects that cannot
/// stand so get a row each. A subclass draws the data.
/// </summary>
internal abstract class CummingLayout(CummingOutline compared, Labels labels)
{
    // In pixels.
    protected const int UsualColumn = 100;
    private const int EffectHeight = 150;

    private const int MostCurves = 40;

    protected Sketch Sketch { get; } = new(labels);

    /// <summary>What the description starts with.</summary>
    protected virtual string Subject => $"Cumming plot of {Prose.Count(compared.Names.Count, "group")}";

    /// <summary>The width that a group's data call for.</summary>
    protected virtual int DataColumn => ColumnWidths.ForGroups(compared.Names, UsualColumn);

    /// <summary>Where no effect lies.</summary>
    protected abstract double[] Rules { get; }

    private string AxisTitle => compared.AxisTitle;

    /// <summary>Whether the effects get a log axis.</summary>
    protected abstract bool IsLog { get; }

    public Figure Finish()
    {
        var comparisons = Comparisons(withCurves: compared.Pairs.Count <= MostCurves);
        var combined = Combination(comparisons);
        Plotted[] all = combined is null ? comparisons : [.. comparisons, combined];

        NoteMethods(comparisons, combined);
        if (!TryAddAsColumns(all)) AddAsRows(all);

        var listed = all.Select(one => $"{one.Label} {Prose.WithInterval(one.Estimate, compared.Level)}");
        return Sketch.Finish($"{Subject}. {AxisTitle}: {Wording.Some(listed)}.");
    }

    /// <summary>Adds the top panel, with the groups at x = 0, 1, 2... in the outline's order.</summary>
    /// <param name="columns">At least one for each group.</param>
    /// <returns>The axis of the groups.</returns>
    protected abstract Axis AddDataInColumns(int column, int columns);

    /// <summary>Adds the top panel where no effect has to stand under its group.</summary>
    /// <returns>Its width.</returns>
    protected virtual int AddDataOverRows()
    {
        AddDataInColumns(DataColumn, compared.Names.Count);
        return DataColumn * compared.Names.Count;
    }

    /// <summary>An estimate that sums up the comparisons, if there is one.</summary>
    protected virtual Plotted? Combination(Plotted[] comparisons) => null;

    protected abstract Plotted[] Comparisons(bool withCurves);

    /// <summary>The effects, with whatever else a column has room for.</summary>
    protected virtual Plotted[] InColumns(Plotted[] all) => all;

    private bool TryAddAsColumns(Plotted[] all)
    {
        bool hasCombination = all[^1].IsPooled;
        int columns = compared.Names.Count + (hasCombination ? 1 : 0);
        int ColumnFor(Plotted[] effects, Axis axis) =>
            Math.Max(DataColumn, effects.Max(one => EffectPanels.ColumnWidth(one, axis)));

        var extent = Extent.Up(EffectHeight);
        var plainAxis = Axes.Holding(label: null, all.SelectMany(one => one.Extremes), extent);
        bool eachHasOwnGroup = compared.ArePlain
            && compared.Pairs.DistinctBy(pair => pair.X).Count() == compared.Pairs.Count;
        if (!eachHasOwnGroup || ColumnFor(all, plainAxis) * columns > ColumnWidths.WidestPrinted) return false;

        var (shown, axis) = Sketch.EffectsWithAxis(AxisTitle, InColumns(all), Rules, extent, IsLog);
        int column = Math.Min(ColumnFor(shown, axis), ColumnWidths.WidestPrinted / columns);
        var across = AddDataInColumns(column, columns);

        List<double> places = [.. compared.Pairs.Select(pair => (double)Array.IndexOf(compared.Order, pair.X))];
        if (hasCombination) places.Add(compared.Names.Count);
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

    private void AddAsRows(Plotted[] all)
    {
        int width = AddDataOverRows();
        var (shown, axis) = Sketch.EffectsWithAxis(AxisTitle, all, Rules, Extent.Across(width), IsLog);
        string? title = null;
        if (SharedControl() is { } control)
        {
            title = $"Each {compared.Link} {control}";
            string NameOfX(int i) => compared.Names[compared.Pairs[i].X];
            shown = [.. shown.Select((one, i) => one.IsPooled ? one : one with { Label = NameOfX(i), Stacked = null })];
        }
        Sketch.AddForest((1, 0), width, shown, axis, Rules, title: title);
    }

    /// <summary>The group that three or more rows are all compared with, and that can be named just once.</summary>
    private string? SharedControl()
    {
        if (compared.HaveOwnLabels) return null;
        string[] controls = [.. compared.Pairs.Select(pair => compared.Names[pair.Y]).Distinct()];
        return controls.Length == 1 && compared.Pairs.Count >= 3 ? controls[0] : null;
    }

    private void NoteMethods(Plotted[] comparisons, Plotted? combined)
    {
        bool isWidened = compared.ComparisonLevel != compared.Level;
        Sketch.NoteMethod(comparisons, compared.Level, isWidened ? ", simultaneous (Bonferroni)" : "");
        if (combined is null || !Prose.HasInterval(combined.Estimate)) return;

        var method = combined.Estimate.Method;
        if (!isWidened && comparisons.All(one => one.Estimate.Method == method)) return;
        Sketch.Note($"The diamond has its own {compared.Level} interval ({IntervalMethod.List([method], "bootstrap")}).");
    }
}
