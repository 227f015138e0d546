using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Output.Figures.Layout;
using EstimationApi.Output.Figures.Text;

namespace EstimationApi.Output.Figures;

/// <summary>A format that draws an answer's plot, from the figure model alone.</summary>
internal abstract class FigureFormat : OutputFormat
{
    public const string MissingGlyphs = "missingGlyphs";

    private const string MissingGlyphsNote =
        "Boxes stand for characters that the server has no font for; the SVG keeps them.";

    // For each point or corner, and each character, of a page.
    private const double NanosecondsPerPlace = 3000;
    private const double BytesPerPlace = 300;

    private static readonly Cost LayingOut = new(Seconds: 0.01, Bytes: 8e6);

    public sealed override Shows Shows => Shows.Figure;

    public sealed override IReadOnlyList<FormatParameter> Parameters { get; } =
        [.. ImageSize.Parameters, .. FigureStyle.Parameters];

    /// <summary>Whether the server draws the letters, and does not leave them to a viewer.</summary>
    protected virtual bool DrawsLetters => false;

    public sealed override AnswerWriter Writer(IReadOnlyDictionary<string, string> query)
    {
        var size = ImageSize.From(query);
        var style = FigureStyle.From(query);
        string contentType = DrawsLetters ? MediaType : $"{MediaType}; charset=utf-8";
        return new(contentType, LayingOut, (response, compute) =>
            Prepare(PlateOf(response), size, style, compute.Cancellation));
    }

    public Draft Prepare(Plate plots, ImageSize size, FigureStyle style, CancellationToken cancellation)
    {
        var plate = plots.With(style.Applied);
        var picture = size.PictureOf(plate, cancellation);
        if (!DrawsLetters || Typesetter.CanDraw(picture.Page.Text)) return DraftOf(picture, size);

        if (style.HasCaption)
        {
            var last = plate.Figures[^1];
            var noted = last with { Caption = $"{last.Caption} {MissingGlyphsNote}" };
            picture = size.PictureOf(plate with { Figures = [.. plate.Figures.SkipLast(1), noted] }, cancellation);
        }
        return DraftOf(picture, size) with { WarningCodes = [MissingGlyphs] };
    }

    protected abstract Draft DraftOf(Picture picture, ImageSize size);

    private static Plate PlateOf(AnalysisResponse response) =>
        response is PlateResponse sent ? sent.Plate : new([((PlottedResponse)response).Plot!]);

    /// <summary>Of going through everything on the page once.</summary>
    protected static Cost CostOfMarks(Picture picture)
    {
        var page = picture.Page;
        double places = page.Figure.Panels.SelectMany(panel => panel.Layers).Sum(layer => layer.Count())
            + page.Text.Sum(line => line.Text.Length);
        return Cost.Nanoseconds(NanosecondsPerPlace * places, BytesPerPlace * places);
    }
}
