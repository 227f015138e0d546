using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures;

internal enum Align { Left, Center, Right }

/// <summary>One line of text on the page.</summary>
/// <param name="At">Where its baseline starts, is centred or ends.</param>
/// <param name="Angle">Degrees clockwise about <paramref name="At"/>.</param>
internal sealed record TextLine(
    string Text, SKPoint At, float Size, Align Anchor = Align.Left, float Angle = 0, bool Bold = false, string Color = Palette.Ink)
{
    /// <summary>The share of its width that lies before <see cref="At"/>.</summary>
    public float Lead => Anchor switch { Align.Center => 0.5f, Align.Right => 1, _ => 0 };

    public SKRect Bounds
    {
        get
        {
            float width = Lettering.Width(Text, Size, Bold);
            var bounds = SKMatrix.CreateRotationDegrees(Angle).MapRect(SKRect.Create(-Lead * width, -0.8f * Size, width, Size));
            bounds.Offset(At);
            return bounds;
        }
    }

    /// <summary>Lines in this one's style: the first in its place, and each of the others under the one before.</summary>
    public IEnumerable<TextLine> Stack(IEnumerable<string> lines) => lines.Select((line, index) => this with
    {
        Text = line,
        At = At + SKMatrix.CreateRotationDegrees(Angle).MapVector(0, index * Size * Lettering.Leading),
    });
}
