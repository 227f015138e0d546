using System.Text.RegularExpressions;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Figures.Styling;
using EstimationApi.Domain.Reporting;
using Microsoft.OpenApi;

namespace EstimationApi.Output.Figures;

/// <summary>The colours and the text that a request asked for. They apply to a finished figure.</summary>
internal sealed partial record FigureStyle
{
    private static readonly FormatParameter ColorsParameter = new(
        "colors",
        "The groups' colours in order, as hex codes such as 0072b2,d55e00. " +
        "Or grey, which varies shapes and dashes too.",
        JsonSchemaType.String);

    private static readonly FormatParameter CaptionParameter = new(
        "caption", "false leaves out a figure's caption.", JsonSchemaType.Boolean);

    private static readonly FormatParameter NumbersParameter = new(
        "numbers", "false leaves out the estimates that a figure prints.", JsonSchemaType.Boolean);

    public static IReadOnlyList<FormatParameter> Parameters { get; } =
        [ColorsParameter, CaptionParameter, NumbersParameter];

    /// <summary>As #rrggbb. Empty for the usual ones.</summary>
    public string[] Colors { get; init; } = [];

    public bool IsGrey { get; init; }

    public bool HasCaption { get; init; } = true;

    public bool HasNumbers { get; init; } = true;

    public static FigureStyle From(IReadOnlyDictionary<string, string> query)
    {
        string? colors = query.GetValueOrDefault(ColorsParameter.Name);
        bool isGrey = colors?.Trim().ToLowerInvariant() is "grey" or "gray";
        return new()
        {
            IsGrey = isGrey,
            Colors = colors is null || isGrey ? [] : [.. colors.Split(',').Select(ReadColor)],
            HasCaption = CaptionParameter.ReadSwitch(query) ?? true,
            HasNumbers = NumbersParameter.ReadSwitch(query) ?? true,
        };
    }

    public Figure Applied(Figure figure)
    {
        if (IsGrey) figure = figure.InGrey();
        if (Colors.Length > 0) figure = figure.InColors(Colors);
        if (!HasNumbers) figure = figure.WithoutNumbers();
        if (HasCaption) return figure;

        // A screen reader is still told.
        return figure with { Description = $"{figure.Description} {figure.Caption}".Trim(), Caption = null };
    }

    private static string ReadColor(string text, int index)
    {
        string digits = text.Trim().TrimStart('#').ToLowerInvariant();
        if (!HexCode().IsMatch(digits))
        {
            throw new InputException(
                ColorsParameter.Name,
                $"Colour {index + 1} is not a hex code. Give codes such as 0072b2,d55e00 (without #), or grey.");
        }
        return "#" + (digits.Length == 6 ? digits : string.Concat(digits.Select(digit => $"{digit}{digit}")));
    }

    [GeneratedRegex(@"\A([0-9a-f]{3}){1,2}\z")]
    private static partial Regex HexCode();
}
