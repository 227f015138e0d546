using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures;

/// <summary>A sample of a layer's mark, and its words.</summary>
internal sealed record LegendEntry(Layer Layer, SKRect Swatch, TextLine Label);

internal static class Legend
{
    public const float Size = 12, RowHeight = 17;

    private const float SwatchWidth = 16, SwatchGap = 5, EntryGap = 14;

    /// <summary>The first layer with each legend text.</summary>
    public static Layer[] Layers(Figure figure) =>
        [.. figure.Panels.SelectMany(panel => panel.Layers).Where(layer => layer.Legend is not null).DistinctBy(layer => layer.Legend)];

    /// <summary>The entries in rows, from a top left corner.</summary>
    public static List<LegendEntry> Flow(Figure figure, SKPoint corner, float room)
    {
        var entries = new List<LegendEntry>();
        float x = 0, y = 0;
        foreach (var layer in Layers(figure))
        {
            string text = Lettering.Shorten(layer.Legend!, room - SwatchWidth - SwatchGap, Size);
            float width = SwatchWidth + SwatchGap + Lettering.Width(text, Size);
            if (x > 0 && x + width > room) (x, y) = (0, y + RowHeight);

            var swatch = SKRect.Create(corner.X + x, corner.Y + y + 1, SwatchWidth, 10);
            entries.Add(new(layer, swatch, new(text, new(swatch.Right + SwatchGap, swatch.MidY + Lettering.Middle * Size), Size)));
            x += width + EntryGap;
        }
        return entries;
    }
}
