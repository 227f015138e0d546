using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Output.Figures;
using Microsoft.Extensions.Primitives;

namespace EstimationApi.Output;

/// <summary>The format that a request asked for.</summary>
/// <param name="OtherQuery">The query without the parameters of the format.</param>
internal sealed record ChosenFormat(
    OutputFormat Format, AnswerWriter Writer, IQueryCollection OtherQuery);

/// <summary>Picks a format from <c>?format=</c>, or else from the Accept header.</summary>
internal sealed class OutputFormats(IEnumerable<OutputFormat> formats)
{
    private readonly OutputFormat[] all =
    [
        .. formats.OrderBy(format => format.Shows).ThenBy(format => format.Name, StringComparer.Ordinal),
    ];

    /// <summary>JSON first.</summary>
    public OutputFormat[] For(Analysis analysis) =>
        Array.FindAll(all, format => format.Shows != Shows.Figure || analysis.HasPlot);

    /// <summary>The formats that draw, with SVG first.</summary>
    public OutputFormat[] Figures =>
        [.. all.Where(format => format.Shows == Shows.Figure).OrderBy(format => format is not SvgFormat)];

    public ChosenFormat Choose(Analysis analysis, HttpRequest request) => Choose(For(analysis), request, Accepted);

    public ChosenFormat ChooseFigure(HttpRequest request) => Choose(Figures, request, AcceptedFigure);

    private ChosenFormat Choose(
        OutputFormat[] offered, HttpRequest request, Func<HttpRequest, OutputFormat[], OutputFormat> accepted)
    {
        var query = new Dictionary<string, StringValues>(request.Query, StringComparer.OrdinalIgnoreCase);
        bool isNamed = query.Remove("format", out var name);
        var format = isNamed ? Named(name.ToString(), offered) : accepted(request, offered);

        var parameters = new Dictionary<string, string>();
        foreach (var parameter in all.SelectMany(other => other.Parameters))
        {
            if (!query.Remove(parameter.Name, out var text)) continue;
            if (!format.Parameters.Contains(parameter)) throw NotFor(format, parameter);
            parameters[parameter.Name] = text.ToString();
        }
        return new(format, format.Writer(parameters), new QueryCollection(query));
    }

    private InputException NotFor(OutputFormat format, FormatParameter parameter)
    {
        var takers = all.Where(other => other.Parameters.Contains(parameter));
        string names = Names.Either(takers.Select(taker => taker.Name));
        return new(parameter.Name, $"Applies to the format {names}, not to {format.Name}.");
    }

    private static OutputFormat Named(string name, OutputFormat[] offered)
    {
        foreach (var format in offered)
        {
            if (format.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) return format;
        }
        string advice = Choices.Advice(name, offered.Select(format => format.Name));
        throw new InputException("format", $"This analysis has no such format. {advice}");
    }

    private static OutputFormat Accepted(HttpRequest request, OutputFormat[] offered)
    {
        // Browsers and some libraries put text/html first by habit, so a report must be asked for by name.
        offered = Array.FindAll(offered, format => format.Shows != Shows.Report);
        if (AcceptHeader.Pick(request, offered) is { } accepted) return accepted;
        string types = Names.Either(offered.Select(format => format.MediaType));
        throw new RefusalException(
            StatusCodes.Status406NotAcceptable, $"This analysis answers in {types}.");
    }

    // Many clients accept application/json by habit, which would cover Vega-Lite. Only a type that is spelt out counts.
    private static OutputFormat AcceptedFigure(HttpRequest request, OutputFormat[] offered)
    {
        string accept = request.Headers.Accept.ToString();
        var named = Array.FindAll(offered, format => accept.Contains(format.MediaType, StringComparison.OrdinalIgnoreCase));
        return (named.Length > 0 ? AcceptHeader.Pick(request, named) : null) ?? offered[0];
    }
}

internal static class OutputSetup
{
    public static IServiceCollection AddOutput(this IServiceCollection services)
    {
        var formats = typeof(OutputFormat).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(OutputFormat)) && !type.IsAbstract);
        foreach (var format in formats) services.AddSingleton(typeof(OutputFormat), format);
        return services.AddSingleton<OutputFormats>();
    }
}
