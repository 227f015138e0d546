using System.Buffers.Binary;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using SkiaSharp;
using static System.FormattableString;

namespace EstimationApi.Output.Figures;

internal sealed class PngFormat : FigureFormat
{
    private const int ScreenDpi = 96, PrintDpi = 300;
    private const double MostPixels = 40e6, LongestSide = 30_000;

    public override string Name => "png";

    public override string MediaType => "image/png";

    protected override string ContentType => MediaType;

    public override byte[] Write(Figure figure, ImageSize size)
    {
        if (!Typesetter.CanDraw(figure))
            figure = figure with
            {
                Caption = $"{figure.Caption} Boxes stand for characters that the server has no font for; the SVG keeps them.".Trim(),
            };

        var page = Page.Of(figure, size.Width, size.Height);
        double width = size.Width ?? page.Size.Width * page.Zoom, height = size.Height ?? page.Size.Height * page.Zoom;
        int dpi = size.Dpi ?? (size is { Width: null, Height: null } ? Math.Min(PrintDpi, HighestDpi(width, height)) : ScreenDpi);
        RefuseTooLarge(width, height, dpi);

        float scale = (float)dpi / ScreenDpi;
        using var bitmap = new SKBitmap(Pixels(width * scale), Pixels(height * scale), SKColorType.Rgba8888, SKAlphaType.Opaque);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Clear(SKColors.White);
            canvas.Scale(scale * page.Zoom);
            Painter.Paint(page, canvas);
            foreach (var line in page.Text) Typesetter.Draw(line, canvas);
        }

        // Flat colour packs well without trying every filter, which would take longer than all the rest.
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;
        return WithResolution(png.AsSpan(), dpi);
    }

    protected override Cost CostOf(ImageSize size)
    {
        const int UsualSide = 600;
        double width = size.Width ?? size.Height ?? UsualSide, height = size.Height ?? size.Width ?? UsualSide;
        double scale = (double)(size.Dpi ?? (size is { Width: null, Height: null } ? PrintDpi : ScreenDpi)) / ScreenDpi;
        double pixels = Math.Min(MostPixels, width * height * scale * scale);
        return base.CostOf(size) + Cost.Nanoseconds(15 * pixels, 5 * pixels);
    }

    private static int Pixels(double length) => Math.Max(1, (int)Math.Round(length));

    private static int HighestDpi(double width, double height) =>
        (int)(ScreenDpi * Math.Min(Math.Sqrt(MostPixels / width / height), LongestSide / Math.Max(width, height)));

    private static void RefuseTooLarge(double width, double height, int dpi) => InputException.ThrowIf(
        dpi > HighestDpi(width, height),
        "dpi",
        Invariant($"This PNG would be {width * dpi / ScreenDpi:N0} by {height * dpi / ScreenDpi:N0} pixels; the limit is ") +
        Invariant($"{MostPixels / 1e6} million, and {LongestSide:N0} on a side. Lower width, height or dpi, or ask for svg."));

    /// <summary>Adds the pHYs chunk, from which editors and journals read the printed size. Skia writes none.</summary>
    private static byte[] WithResolution(ReadOnlySpan<byte> png, int dpi)
    {
        const int HeaderEnd = 33;
        const byte PerMetre = 1;
        byte[] dots = BigEndian((uint)Math.Round(dpi / 0.0254)), chunk = [.. "pHYs"u8, .. dots, .. dots, PerMetre];
        return [.. png[..HeaderEnd], .. BigEndian((uint)chunk.Length - 4), .. chunk, .. BigEndian(Crc32(chunk)), .. png[HeaderEnd..]];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint Crc32(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        }
        return ~crc;
    }
}
