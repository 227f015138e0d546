using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Figures;
using Microsoft.OpenApi;

namespace EstimationApi.Output.Figures;

/// <summary>The size that a request asked for.</summary>
internal sealed record ImageSize(int? Width = null, int? Height = null, int? Dpi = null);

/// <summary>A format that draws an answer's plot, from the figure model alone.</summary>
internal abstract class FigureFormat : OutputFormat
{
    private static readonly FormatParameter
        Width = new("width", "A figure's width, in pixels at 96 to the inch. Left out, it suits the figure.", JsonSchemaType.Integer, 100, 4000),
        Height = new("height", "A figure's height, in pixels at 96 to the inch. Left out, it suits the figure.", JsonSchemaType.Integer, 100, 4000),
        Dpi = new("dpi", "A PNG's dots per inch. Left out, it is 300, or 96 if width or height is given.", JsonSchemaType.Integer, 48, 1200);

    public sealed override Shows Shows => Shows.Figure;

    public sealed override IReadOnlyList<FormatParameter> Parameters { get; } = [Width, Height, Dpi];

    protected virtual string ContentType => $"{MediaType}; charset=utf-8";

    public sealed override AnswerWriter Writer(IReadOnlyDictionary<string, string> query)
    {
        int? Given(FormatParameter parameter) => (int?)parameter.ReadNumber(query);
        var size = new ImageSize(Given(Width), Given(Height), Given(Dpi));
        return new(ContentType, CostOf(size), (response, _) =>
            new(CostOf(size), _ => Write(((PlottedResponse)response).Plot!, size)));
    }

    public abstract byte[] Write(Figure figure, ImageSize size);

    protected virtual Cost CostOf(ImageSize size) => new(0.01, 8e6);
}
