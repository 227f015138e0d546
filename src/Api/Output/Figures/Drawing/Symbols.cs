using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Drawing;

/// <summary>The corners of the marks that are not round, for a size of 1. The y axis points down.</summary>
internal static class Symbols
{
    private static readonly SKPoint[] Square =
        [new(-0.42f, -0.42f), new(0.42f, -0.42f), new(0.42f, 0.42f), new(-0.42f, 0.42f)];
    private static readonly SKPoint[] Diamond =
        [new(0, -0.56f), new(0.56f, 0), new(0, 0.56f), new(-0.56f, 0)];
    private static readonly SKPoint[] Triangle = [new(0, -0.6f), new(0.54f, 0.36f), new(-0.54f, 0.36f)];
    private static readonly SKPoint[] CrossArm =
        [new(-0.17f, -0.17f), new(-0.17f, -0.54f), new(0.17f, -0.54f)];

    // Its tip is the origin. The notch tells it from a triangular point.
    private static readonly SKPoint[] ArrowUp =
        [new(0, -0.15f), new(0.6f, 1), new(0, 0.7f), new(-0.6f, 1)];

    /// <summary>Null for a round point, and for a shape that is not known.</summary>
    public static SKPoint[]? Corners(string? shape) => shape switch
    {
        PointShape.Square => Square,
        PointShape.Diamond => Diamond,
        PointShape.Triangle => Triangle,
        PointShape.TriangleDown => Turned(Triangle, quarters: 2),
        PointShape.Cross => [.. Enumerable.Range(0, 4).SelectMany(quarters => Turned(CrossArm, quarters))],
        _ => null,
    };

    public static SKPoint[] Arrow(string? side) => side switch
    {
        Side.Right => Turned(ArrowUp, quarters: 1),
        Side.Below => Turned(ArrowUp, quarters: 2),
        Side.Left => Turned(ArrowUp, quarters: 3),
        _ => ArrowUp,
    };

    /// <summary>Clockwise.</summary>
    private static SKPoint[] Turned(SKPoint[] corners, int quarters) => quarters == 0
        ? corners
        : Turned(Array.ConvertAll(corners, corner => new SKPoint(-corner.Y, corner.X)), quarters - 1);
}
