using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.GroupMeans;

/// <summary>The means with one kind of bar, or with Baguley's two tiers. Repeated measures are joined by a line.</summary>
public static class GroupMeansFigure
{
    private const int Height = 230;

    public static Figure Of(GroupMeansResult result, Bars bars, Labels labels)
    {
        IntervalEstimate[] Tier(Func<GroupMean, Bar> bar) =>
            [.. result.Means.Select(group =>
                new IntervalEstimate { Estimate = group.Mean, Lower = bar(group).Lower, Upper = bar(group).Upper })];
        var (adjusted, conventional) = (Tier(group => group.DifferenceAdjusted), Tier(group => group.Conventional));
        var (shown, inner) = (bars == Bars.DifferenceAdjusted ? adjusted : conventional, bars == Bars.TwoTiered ? adjusted : []);

        int count = shown.Length, printed = shown.Max(EffectPanels.PrintedWidth), column = Axes.ColumnWidth(result.Groups, usual: 100);
        bool prints = printed * count <= EffectPanels.WidestPrinted;
        if (prints) column = Math.Max(column, printed);

        double[] x = Draw.Positions(count), means = [.. result.Means.Select(group => group.Mean)];
        var values = Axes.Y(labels.Value ?? "Mean", Axes.Extremes([.. shown, .. inner]), Height, labels.ValueRange);
        var outer = Draw.Estimates(x, shown, values, Height, color: Palette.Blue);
        List<Layer> layers = result.Options.Paired ? [Draw.Line(Role.Estimate, x, means, 1, Palette.Grey)] : [];
        if (bars == Bars.TwoTiered)
        {
            layers.Add(outer[0] with { Size = 1.2, Color = Palette.Ink, Name = "conventional", Legend = "Conventional" });
            layers.Add(Draw.Estimates(x, inner, values, Height)[0] with
            {
                Size = 4,
                Color = Palette.Blue,
                Name = "differenceAdjusted",
                Legend = "Difference-adjusted",
            });
        }
        else
        {
            layers.Add(outer[0] with { Name = Names.Of(bars) });
        }
        layers.Add(outer[1] with { Color = Palette.Ink });
        if (prints) layers.Add(EffectPanels.Printed(x, shown, values));

        var sketch = new Sketch(labels);
        sketch.Add((0, 0), (column * count, Height), Axes.Groups(labels.Group, result.Groups), values, layers);
        sketch.Note("Dots: means.");
        if (shown.Any(mean => mean.Lower is not null)) sketch.Note(BarsNote(result, bars, prints));
        var listed = result.Means.Select((group, i) => $"{Wording.SizedInline(group.Name, group.N)} {Wording.Printed(shown[i])}");
        return sketch.Finish($"Means of {Prose.Count(count, "group")}. {Wording.Some(listed)}.");
    }

    private static string BarsNote(GroupMeansResult result, Bars bars, bool prints)
    {
        var options = result.Options;
        string?[] methods =
        [
            options.Paired ? options.WithinSubject == WithinSubject.LoftusMasson ? "Loftus-Masson" : "Cousineau-Morey" : null,
            options.PooledError ? "pooled error" : null,
            options.Adjustment == Adjustment.GoldsteinHealy ? "Goldstein-Healy" : null,
        ];
        string method = methods.Any(name => name is not null) ? $" ({string.Join(", ", methods.OfType<string>())})" : "";
        string adjusted = $"difference-adjusted {result.Level} confidence intervals{method}; " +
            $"two that just touch differ at about p = {Wording.Exactly(result.Level.Alpha)}.";
        string conventional = $"conventional {result.Level} confidence intervals{(options.PooledError ? " (pooled error)" : "")}.";
        return bars switch
        {
            Bars.Conventional => $"Bars: {conventional}",
            Bars.DifferenceAdjusted => $"Bars: {adjusted}",
            _ => $"Thin bars{(prints ? " and numbers" : "")}: {conventional} Thick bars: {adjusted}",
        };
    }
}
