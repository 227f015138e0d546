using System.Globalization;
using EstimationApi.Domain.Reporting;
using Microsoft.OpenApi;
using static System.FormattableString;

namespace EstimationApi.Output;

/// <summary>A query parameter of a format. Reading one that was left out gives null.</summary>
internal sealed record FormatParameter(
    string Name, string Description, JsonSchemaType Type, int? Least = null, int? Most = null)
{
    public OpenApiSchema Schema() => new()
    {
        Type = Type,
        Minimum = Least?.ToString(CultureInfo.InvariantCulture),
        Maximum = Most?.ToString(CultureInfo.InvariantCulture),
    };

    public double? ReadNumber(IReadOnlyDictionary<string, string> query)
    {
        if (!query.TryGetValue(Name, out string? text)) return null;

        bool isWhole = Type == JsonSchemaType.Integer;
        var style = isWhole ? NumberStyles.Integer : NumberStyles.Float;
        bool isNumber = double.TryParse(text, style, CultureInfo.InvariantCulture, out double value);
        if (isNumber && value >= Least && value <= Most) return value;

        string kind = isWhole ? "whole number" : "number";
        throw new InputException(Name, Invariant($"Expected a {kind} from {Least} to {Most}."));
    }

    public bool? ReadSwitch(IReadOnlyDictionary<string, string> query)
    {
        if (!query.TryGetValue(Name, out string? text)) return null;
        if (bool.TryParse(text, out bool value)) return value;
        throw new InputException(Name, "Expected true or false.");
    }
}
