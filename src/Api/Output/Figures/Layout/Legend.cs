using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>A sample of a layer's mark, and its words.</summary>
internal sealed record LegendEntry(Layer Layer, SKRect Swatch, TextLine[] Label);

internal static class Legend
{
    private const float SwatchWidth = 18;
    private const float SwatchHeight = 10;
    private const float SwatchGap = 5;
    private const float EntryGap = 4;
    private const float RowGap = 2.5f;

    private static readonly string[] Changes = [Role.Increased, Role.Decreased, Role.Unchanged];

    /// <summary>An entry for each legend text, in rows from a top left corner.</summary>
    public static List<LegendEntry> Flow(Figure figure, SKPoint corner, float room)
    {
        var breaker = new LineBreaker(room - SwatchWidth - SwatchGap) { AtWorst = true };
        var entries = new List<LegendEntry>();
        var next = corner;
        float rowHeight = 0;
        foreach (var layer in Layers(figure))
        {
            string[] lines = breaker.Break(layer.Legend);
            float text = lines.Select(line => Lettering.WidthAtWorst(line)).DefaultIfEmpty().Max();
            float width = SwatchWidth + SwatchGap + text;
            if (next.X > corner.X && next.X + width > corner.X + room)
            {
                next = new(corner.X, next.Y + rowHeight + RowGap);
                rowHeight = 0;
            }

            var swatch = SKRect.Create(next.X, next.Y + 1, SwatchWidth, SwatchHeight);
            var first = new TextLine(
                new(swatch.Right + SwatchGap, swatch.MidY + Lettering.Middle * Lettering.Size));
            entries.Add(new(Sample(layer), swatch, [.. first.Stack(lines)]));
            next.X += width + EntryGap;
            rowHeight = Math.Max(rowHeight, lines.Length * AxisText.Line);
        }
        return entries;
    }

    /// <summary>Ties sort layers by their size, but rises still come before falls.</summary>
    private static IEnumerable<Layer> Layers(Figure figure) => figure.Panels
        .SelectMany(panel => panel.Layers)
        .Where(layer => layer.Legend is not null)
        .DistinctBy(layer => layer.Legend)
        .OrderBy(layer => Array.IndexOf(Changes, layer.Role));

    /// <summary>A mark solid and large enough to tell its colour.</summary>
    private static Layer Sample(Layer layer)
    {
        const double DotSize = 7;
        const double LeastWidth = 1.3;
        if (layer.Mark is Mark.Band or Mark.Boxes) return layer;
        if (layer.Mark == Mark.Points) return layer with { Size = DotSize, Opacity = 1 };

        double width = layer.Counts is null ? Math.Max(LeastWidth, layer.Size ?? 0) : LeastWidth;
        return layer with { Size = width, Opacity = 1 };
    }
}
