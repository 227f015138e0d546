using EstimationApi.Output.Figures.Layout;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Drawing;

/// <summary>Draws a page with Skia, for a PNG or a PDF.</summary>
internal static class Painter
{
    public static void Paint(Page page, SKCanvas canvas, CancellationToken cancellation)
    {
        foreach (var outline in Outlines.Of(page))
        {
            cancellation.ThrowIfCancellationRequested();
            canvas.Save();
            if (outline.Clip is { } clip) canvas.ClipRect(clip);
            Paint(outline, canvas);
            canvas.Restore();
        }
        foreach (var line in page.Text)
        {
            cancellation.ThrowIfCancellationRequested();
            Typesetter.Draw(line, canvas);
        }
    }

    // Shape by shape, so that translucent ones darken where they cross.
    private static void Paint(Outline outline, SKCanvas canvas)
    {
        var style = outline.Style;
        float[]? pattern = outline.Form == Form.Lines ? Outline.DashesOf(style) : null;
        using var dashes = pattern is null ? null : SKPathEffect.CreateDash(pattern, phase: 0);
        using var paint = new SKPaint
        {
            Color = SKColor.Parse(style.Color).WithAlpha((byte)Math.Round(byte.MaxValue * style.Opacity)),
            IsAntialias = true,
            IsStroke = outline.Form == Form.Lines,
            StrokeWidth = outline.Size,
            StrokeJoin = SKStrokeJoin.Round,
            PathEffect = dashes,
        };

        foreach (var shape in outline.Shapes)
        {
            if (outline.Form == Form.Dots)
            {
                foreach (var centre in shape) canvas.DrawCircle(centre, outline.Size / 2, paint);
                continue;
            }
            using var path = new SKPath();
            path.AddPoly(shape, close: outline.Form == Form.Areas);
            canvas.DrawPath(path, paint);
        }
    }
}
