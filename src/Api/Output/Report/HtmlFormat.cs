using System.Security.Cryptography;
using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures;
using static EstimationApi.Output.Report.Html;

namespace EstimationApi.Output.Report;

/// <summary>A report in one file. Its figure is a PNG, because word processors drop an inline SVG.</summary>
internal sealed class HtmlFormat : OutputFormat
{
    public const string ContentType = "text/html; charset=utf-8";

    private const string Style =
        "body { font: 11pt/1.45 Arial, 'Liberation Sans', sans-serif; color: #1a1a1a; background: #fff; " +
        "max-width: 50em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word } " +
        "h1 { font-size: 16pt } h2 { font-size: 13pt } h3 { font-size: 11pt } " +
        "img { max-width: 100%; height: auto } " +
        "table { border-collapse: collapse } th, td { font-size: 9pt; border: 1px solid #8c8c8c }";

    // In pixels: the text's width on a printed page.
    private const int WidestFigure = 620;

    // Of writing tables, which have a limited number of rows.
    private static readonly Cost Tabulating = new(Seconds: 0.02, Bytes: 16e6);

    private static readonly PngFormat Png = new();

    /// <summary>The report may use its own style and its embedded figure, and nothing else.</summary>
    public static string Policy { get; } =
        $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Style)))}'; " +
        "img-src data:; base-uri 'none'; form-action 'none'";

    public override string Name => "html";

    public override string MediaType => "text/html";

    public override Shows Shows => Shows.Report;

    public override IReadOnlyList<FormatParameter> Parameters => Png.Parameters;

    public override AnswerWriter Writer(IReadOnlyDictionary<string, string> query)
    {
        var drawer = Png.Writer(query);
        return new(ContentType, drawer.Cost + Tabulating, (response, compute) =>
        {
            string details = Details(response);
            if (response is not PlottedResponse { Plot: { } plot })
                return new(Cost: default, _ => Document(response, title: null, figure: "", details));

            var png = drawer.Prepare(response, compute);
            return png with
            {
                Write = cancellation => Document(response, plot.Title, Image(plot, png, cancellation), details),
            };
        });
    }

    private static byte[] Document(AnalysisResponse response, string? title, string figure, string details)
    {
        string heading = string.IsNullOrWhiteSpace(title) ? "Results" : title;
        return Encoding.UTF8.GetBytes($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Element("title", heading)}<style>{Style}</style>
            </head>
            <body>
            {Element("h1", heading)}{Element("p", response.Summary)}{figure}{details}</body>
            </html>

            """);
    }

    private static string Image(Figure plot, Draft draft, CancellationToken cancellation)
    {
        byte[] png = draft.Write(cancellation);
        var size = draft.Size;
        double scale = Math.Min(1, WidestFigure / size.Width);
        string description = Escaped($"{plot.Description} {plot.Caption}".Trim());
        return $"""<p><img width="{(int)(scale * size.Width)}" height="{(int)(scale * size.Height)}" alt="{description}" """ +
            $"""src="data:image/png;base64,{Convert.ToBase64String(png)}"></p>""" + "\n";
    }

    private static string Details(AnalysisResponse response)
    {
        string warnings = string.Concat(response.Warnings.Select(warning => Element("li", warning.Message)));
        return Section("Warnings", warnings == "" ? null : $"<ul>\n{warnings}</ul>\n")
            + Section("Tables", ResultTables.Of(response))
            + Section("Methods", response.Methods is { } methods ? Element("p", methods) : null)
            + Section("What was read from the file", response.Source is { } source ? SourceTables.Of(source) : null);
    }

    private static string Section(string heading, string? body) => body is null ? "" : Element("h2", heading) + body;
}
