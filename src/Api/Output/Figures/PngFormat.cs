using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Output.Figures.Drawing;
using SkiaSharp;
using static System.FormattableString;

namespace EstimationApi.Output.Figures;

/// <summary>
/// A PNG is drawn and packed in strips, so it takes little memory and can stop between them.
/// </summary>
internal sealed class PngFormat : FigureFormat
{
    private const int ScreenDpi = (int)Picture.PixelsPerInch;
    private const int PrintDpi = 300;
    private const double MostPixels = 40e6;
    private const double LongestSide = 30_000;

    private const int PixelsInStrip = 1 << 20;
    private const int BytesPerPixel = 4;

    // For each pixel: to draw and pack it, and for the file, which is copied twice as it is finished.
    private const double NanosecondsPerPixel = 6;
    private const double FileBytesPerPixel = 1;

    public override string Name => "png";

    public override string MediaType => "image/png";

    protected override bool DrawsLetters => true;

    protected override Draft DraftOf(Picture picture, ImageSize size)
    {
        int dpi = size.Dpi ?? (size.IsInPixels ? ScreenDpi : Math.Min(PrintDpi, HighestDpi(picture)));
        int Dots(double pixels) => Math.Max(1, (int)Math.Round(pixels * dpi / ScreenDpi));
        var dots = new SKSizeI(Dots(size.Width ?? picture.Width), Dots(size.Height ?? picture.Height));
        if (dpi > HighestDpi(picture)) throw TooLarge(dots);

        double pixels = (double)dots.Width * dots.Height;
        double bytes = BytesPerPixel * Math.Min(pixels, PixelsInStrip) + FileBytesPerPixel * pixels;
        var cost = CostOfMarks(picture) + Cost.Nanoseconds(NanosecondsPerPixel * pixels, bytes);
        return new(cost, cancellation => Write(picture, dots, dpi, cancellation)) { Size = (picture.Width, picture.Height) };
    }

    private static byte[] Write(Picture picture, SKSizeI dots, int dpi, CancellationToken cancellation)
    {
        using var drawing = Record(picture, dots, (float)dpi / ScreenDpi, cancellation);
        int stripHeight = Math.Min(dots.Height, PixelsInStrip / dots.Width);
        using var strip = new SKBitmap(
            dots.Width, stripHeight, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(strip);
        using var png = new PngWriter(dots.Width);
        for (int top = 0; top < dots.Height; top += stripHeight)
        {
            cancellation.ThrowIfCancellationRequested();
            canvas.Clear(SKColors.White);
            canvas.DrawPicture(drawing, 0, -top);

            int rows = Math.Min(stripHeight, dots.Height - top);
            for (int row = 0; row < rows; row++) png.AddRow(strip.GetPixelSpan()[(row * strip.RowBytes)..]);
        }
        return png.Finish(dpi);
    }

    /// <summary>With an index by place, so that a strip draws only what lies in it.</summary>
    private static SKPicture Record(
        Picture picture, SKSizeI dots, float scale, CancellationToken cancellation)
    {
        using var recorder = new SKPictureRecorder();
        var canvas = recorder.BeginRecording(SKRect.Create(dots), useRTree: true);
        canvas.Scale(scale * picture.Zoom);
        Painter.Paint(picture.Page, canvas, cancellation);
        return recorder.EndRecording();
    }

    private static int HighestDpi(Picture picture)
    {
        double forArea = Math.Sqrt(MostPixels / picture.Width / picture.Height);
        double forSide = LongestSide / Math.Max(picture.Width, picture.Height);
        return (int)(ScreenDpi * Math.Min(forArea, forSide));
    }

    private static InputException TooLarge(SKSizeI dots) => new(
        "dpi",
        Invariant($"This PNG would be {dots.Width:N0} by {dots.Height:N0} pixels; the limit is {MostPixels / 1e6} ") +
        Invariant($"million, and {LongestSide:N0} on a side. Lower its size or dpi, or ask for svg or pdf."));
}
