using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>Places the text layers of a panel, such as its printed estimates.</summary>
internal static class TextMarks
{
    private const float Gap = 8;

    // Between neighbours.
    private const float Clearance = 4;

    /// <summary>
    /// Text over columns too narrow for it gets a line for each bound, or else is turned upright.
    /// </summary>
    /// <returns>The panel with that text, and its angle.</returns>
    public static (Panel Panel, float Angle) Fitted(Panel panel)
    {
        if (!Collide(panel, angle: 0)) return (panel, 0);

        var stacked = Rewritten(panel, text => text.Replace(", ", ",\n"));
        if (!Collide(stacked, angle: 0)) return (stacked, 0);
        if (!Collide(panel, AxisText.Upright)) return (panel, AxisText.Upright);
        return (Rewritten(panel, text => text.Replace('\n', ' ')), AxisText.Upright);
    }

    /// <summary>
    /// The style of a text layer, and where its first line goes if its position is the origin.
    /// </summary>
    public static TextLine Style(Layer layer, float angle)
    {
        float size = (float)(layer.Size ?? Lettering.Size);
        float laterLines = layer.Text!.Max(text => text.Count('\n')) * size * Lettering.Leading;
        float centring = Lettering.Middle * size - laterLines / 2;

        var style = new TextLine(new(Gap, centring), size) { Color = layer.Color };
        if (!IsAbove(layer)) return style;
        if (angle != 0) return style with { At = new(centring, -Gap), Angle = angle };
        return style with { At = new(0, -Gap - laterLines), Anchor = Align.Center };
    }

    /// <summary>The lines of each mark.</summary>
    public static IEnumerable<TextLine[]> Of(
        IEnumerable<Layer> layers, float angle, Func<double, double, SKPoint> place) =>
        from layer in layers
        where layer.Mark == Mark.Text
        let style = Style(layer, angle)
        from i in Enumerable.Range(0, layer.Count())
        let first = style with { At = style.At + place(layer.X![i], layer.Y![i]) }
        select first.Stack([.. layer.Text![i].Split('\n').Select(Lettering.Printable)]).ToArray();

    /// <summary>The lines of the text on one side of a panel.</summary>
    public static IEnumerable<string> Lines(Panel panel, string side) => panel.Layers
        .Where(layer => layer.Side == side)
        .SelectMany(layer => layer.Text ?? [])
        .SelectMany(text => text.Split('\n'));

    /// <summary>The width at which no text over the panel collides, once it is upright.</summary>
    public static float LeastWidth(Panel panel) =>
        AxisText.Line * panel.Layers.Where(IsAbove).Sum(layer => layer.Count());

    private static bool IsAbove(Layer layer) => layer.Mark == Mark.Text && layer.Side == Side.Above;

    private static Panel Rewritten(Panel panel, Func<string, string> rewrite)
    {
        Layer Rewrite(Layer layer) =>
            IsAbove(layer) ? layer with { Text = [.. layer.Text!.Select(rewrite)] } : layer;
        return panel with { Layers = [.. panel.Layers.Select(Rewrite)] };
    }

    private static bool Collide(Panel panel, float angle)
    {
        SKPoint Place(double x, double y) =>
            new((float)panel.XAxis.Share(x) * panel.Width, (float)-panel.YAxis.Share(y) * panel.Height);
        SKRect[] boxes =
        [
            .. from lines in Of(panel.Layers.Where(IsAbove), angle, Place)
               select SKRect.Inflate(lines.Select(line => line.Bounds).Aggregate(SKRect.Union), Clearance / 2, 0),
        ];
        return boxes.Where((box, i) => boxes.Take(i).Any(box.IntersectsWith)).Any();
    }
}
