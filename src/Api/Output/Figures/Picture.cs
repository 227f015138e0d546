using EstimationApi.Output.Figures.Layout;

namespace EstimationApi.Output.Figures;

/// <summary>A page at the size of its image.</summary>
/// <param name="Zoom">Pixels of the image, at 96 to the inch, to one of the page.</param>
internal sealed record Picture(Page Page, float Zoom)
{
    public const double PixelsPerInch = 96;
    public const double PointsPerPixel = 72 / PixelsPerInch;
    public const double MillimetresPerPixel = 25.4 / PixelsPerInch;

    public double Width => (double)Page.Size.Width * Zoom;

    public double Height => (double)Page.Size.Height * Zoom;
}
