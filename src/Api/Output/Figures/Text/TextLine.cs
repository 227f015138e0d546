using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Text;

internal enum Align { Left, Center, Right }

/// <summary>One line of text on the page.</summary>
/// <param name="At">Where its baseline starts, is centred or ends.</param>
internal sealed record TextLine(SKPoint At, float Size = Lettering.Size, Align Anchor = Align.Left)
{
    public string Text { get; init; } = "";

    /// <summary>Degrees clockwise about <see cref="At"/>.</summary>
    public float Angle { get; init; }

    public bool Bold { get; init; }

    public string Color { get; init; } = Palette.Ink;

    /// <summary>Whether its parts follow each other from right to left.</summary>
    public bool IsRightToLeft { get; private init; }

    public float Width => Lettering.Width(Text, Size, Bold);

    /// <summary>The share of its width that lies to the left of <see cref="At"/>.</summary>
    public float Lead => Anchor switch
    {
        Align.Center => 0.5f,
        Align.Right => 1,
        _ => 0,
    };

    public SKRect Bounds => BoundsFor(Width);

    /// <summary>In a viewer that falls back to a wide font.</summary>
    public SKRect BoundsAtWorst => BoundsFor(Lettering.WidthAtWorst(Text, Size, Bold));

    /// <summary>
    /// Lines in this one's style: the first in its place, and each other under the one before.
    /// </summary>
    public IEnumerable<TextLine> Stack(IReadOnlyList<string> lines)
    {
        bool startsOnTheRight = Directions.StartsOnTheRight(lines);
        var step = SKMatrix.CreateRotationDegrees(Angle).MapVector(0, Size * Lettering.Leading);
        return lines.Select((line, index) => this with
        {
            Text = line,
            At = At + new SKPoint(index * step.X, index * step.Y),
            IsRightToLeft = startsOnTheRight && Directions.HasRightToLeft(line),
        });
    }

    private SKRect BoundsFor(float width)
    {
        var bounds = SKRect.Create(-Lead * width, -Lettering.Ascent * Size, width, Size);
        if (Angle != 0) bounds = SKMatrix.CreateRotationDegrees(Angle).MapRect(bounds);
        bounds.Offset(At);
        return bounds;
    }
}
