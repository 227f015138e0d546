using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.GroupMeans;

/// <summary>
/// The means with one kind of bar, or with Baguley's (2012) two tiers. Repeated measures are joined.
/// </summary>
public static class GroupMeansFigure
{
    private const int Height = 230;
    private const int UsualColumn = 100;

    public static Figure Of(GroupMeansResult result, Bars bars, Labels labels)
    {
        var adjusted = Tier(result, group => group.DifferenceAdjusted);
        var conventional = Tier(result, group => group.Conventional);
        var shown = bars == Bars.DifferenceAdjusted ? adjusted : conventional;
        var inner = bars == Bars.TwoTiered ? adjusted : [];

        var sketch = new Sketch(labels);
        sketch.Note("Dots: means.");
        double[] means = [.. result.Means.Select(group => group.Mean ?? double.NaN)];
        var reach = Axes.Extremes([.. shown, .. inner]);
        var values = sketch.EstimateAxis(labels.Value ?? "Mean", means, reach, Extent.Up(Height));

        double[] x = Draw.Positions(means.Length);
        List<Layer> layers = [];
        if (result.Options.Paired)
            layers.Add(Draw.Line(Role.Estimate, x, means, size: 1, Palette.Grey));
        var (outer, dots) = Draw.Estimates(x, shown, values, Height, color: Palette.Blue);
        if (bars == Bars.TwoTiered)
            layers.AddRange(TwoTiers(outer, Draw.Estimates(x, inner, values, Height).Bars));
        else layers.Add(outer with { Name = Names.Of(bars) });
        layers.Add(dots with { Color = Palette.Ink });

        int column = ColumnWidths.ForGroups(result.Groups, UsualColumn);
        int forNumbers = shown.Max(mean => ColumnWidths.ForNumbers(mean, values));
        bool prints = forNumbers * means.Length <= ColumnWidths.WidestPrinted;
        if (prints)
        {
            column = Math.Max(column, forNumbers);
            layers.Add(EffectPanels.Printed(x, shown, values));
        }

        var across = Axes.Groups(labels.Group, result.Groups);
        sketch.Add((0, 0), (column * means.Length, Height), across, values, layers);
        if (shown.Any(Prose.HasInterval)) sketch.Note(BarsNote(result, bars, prints));
        var listed = result.Means.Select((group, i) =>
            $"{Wording.SizedInline(group.Name, group.N)} {FigureNotation.Printed(shown[i])}");
        return sketch.Finish($"Means of {Prose.Count(means.Length, "group")}. {Wording.Some(listed)}.");
    }

    private static IntervalEstimate[] Tier(GroupMeansResult result, Func<GroupMean, Bar> barOf) =>
    [
        .. from mean in result.Means
           let bar = barOf(mean)
           select new IntervalEstimate { Estimate = mean.Mean, Lower = bar.Lower, Upper = bar.Upper },
    ];

    private static Layer[] TwoTiers(Layer conventional, Layer adjusted) =>
    [
        conventional with { Size = 1.2, Color = Palette.Ink, Name = "conventional", Legend = "Conventional" },
        adjusted with { Size = 4, Color = Palette.Blue, Name = "differenceAdjusted", Legend = "Difference-adjusted" },
    ];

    private static string BarsNote(GroupMeansResult result, Bars bars, bool prints)
    {
        string adjusted =
            $"difference-adjusted {result.Level} confidence intervals{MethodsOf(result)}; " +
            $"two that just touch differ at about p = {FigureNotation.Exactly(result.Level.Alpha)}.";
        string? method = result.Options.PooledError ? "pooled error" : result.SkewAllowance(mean => mean.Conventional);
        string conventional = $"conventional {result.Level} confidence intervals{(method is null ? "" : $" ({method})")}.";
        string thin = prints ? "Thin bars and numbers" : "Thin bars";
        return bars switch
        {
            Bars.Conventional => $"Bars: {conventional}",
            Bars.DifferenceAdjusted => $"Bars: {adjusted}",
            _ => $"{thin}: {conventional} Thick bars: {adjusted}",
        };
    }

    private static string MethodsOf(GroupMeansResult result)
    {
        var options = result.Options;
        var methods = new List<string>();
        bool isLoftusMasson = options.WithinSubject == WithinSubject.LoftusMasson;
        if (options.Paired) methods.Add(isLoftusMasson ? "Loftus-Masson" : "Cousineau-Morey");
        if (options.PooledError) methods.Add("pooled error");
        if (options.Adjustment == Adjustment.GoldsteinHealy) methods.Add("Goldstein-Healy");
        if (result.SkewAllowance(mean => mean.DifferenceAdjusted) is { } allowance) methods.Add(allowance);
        return methods.Count == 0 ? "" : $" ({string.Join(", ", methods)})";
    }
}
