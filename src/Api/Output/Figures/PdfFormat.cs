using EstimationApi.Domain.Execution;
using EstimationApi.Output.Figures.Drawing;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Output.Figures;

/// <summary>
/// One page of vectors, with its fonts embedded and no date, so that it is the same each time.
/// </summary>
internal sealed class PdfFormat : FigureFormat
{
    // Skia rounds a page's size to the dots of this resolution. Nothing is rasterised.
    private const float Resolution = 720;

    private static readonly Cost EmbeddingFonts = new(Seconds: 0.05, Bytes: 8e6);

    public override string Name => "pdf";

    public override string MediaType => "application/pdf";

    protected override bool DrawsLetters => true;

    protected override Draft DraftOf(Picture picture, ImageSize size) =>
        new(EmbeddingFonts + CostOfMarks(picture), cancellation => Write(picture, cancellation));

    private static byte[] Write(Picture picture, CancellationToken cancellation)
    {
        var figure = picture.Page.Figure;
        var metadata = new SKDocumentPdfMetadata(Resolution)
        {
            Title = Lettering.Printable(figure.Title ?? ""),
            Subject = Lettering.Printable(figure.Description),
            Creator = "Estimation API",
        };
        static float Points(double pixels) => (float)(pixels * Picture.PointsPerPixel);

        using var file = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(file, metadata))
        {
            var canvas = document.BeginPage(Points(picture.Width), Points(picture.Height));
            canvas.Scale(Points(picture.Zoom));
            Painter.Paint(picture.Page, canvas, cancellation);
            document.Close();
        }
        using var bytes = file.DetachAsData();
        return bytes.ToArray();
    }
}
