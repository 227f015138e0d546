using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace EstimationApi.Tests.Support;

/// <summary>Reads the numbers in a sentence or a label back, as a reader would.</summary>
internal static partial class Printed
{
    // Two significant digits leave at most this share of a number to rounding.
    private const double MostRelativeError = 0.0501;

    /// <summary>The printed numbers that are not one of <paramref name="known"/>, rounded to two digits or more.</summary>
    public static IEnumerable<string> Strangers(string text, IReadOnlyCollection<double> known) =>
        Number().Matches(text).Where(match => !known.Any(value => Reads(match, value))).Select(match => match.Value);

    /// <summary>Every number of an answer or a request, but those of its plot.</summary>
    public static IEnumerable<double> NumbersIn(JsonNode? node) => node switch
    {
        JsonObject fields => fields.Where(field => field.Key != "plot").SelectMany(field => NumbersIn(field.Value)),
        JsonArray items => items.SelectMany(NumbersIn),
        JsonValue value when double.TryParse(value.ToJsonString(), CultureInfo.InvariantCulture, out double number) => [number],
        _ => [],
    };

    private static bool Reads(Match match, double value)
    {
        string digits = match.Groups["digits"].Value.Replace(",", "").Replace('−', '-');
        int exponent = match.Groups["exponent"].Success
            ? int.Parse(match.Groups["exponent"].Value.Replace('−', '-'), CultureInfo.InvariantCulture)
            : 0;
        double printed = double.Parse($"{digits}e{exponent}", CultureInfo.InvariantCulture);
        double lastPlace = double.Parse($"1e{exponent - match.Groups["decimals"].Length}", CultureInfo.InvariantCulture);
        if (match.Groups["below"].Success) return value > 0 && value <= printed;

        double error = Math.Abs(printed - value);
        if (match.Groups["percent"].Success) error = Math.Min(error, Math.Abs(printed - 100 * value));
        if (error > 0.501 * lastPlace + 1e-14 * Math.Abs(value)) return false;
        bool hasFixedPlaces = match.Groups["p"].Success || match.Groups["percent"].Success;
        return hasFixedPlaces || error <= MostRelativeError * Math.Abs(printed);
    }

    [GeneratedRegex(
        @"(?:(?<below>p < )|(?<p>p = ))?(?<![\w.,]|group )(?<digits>[−-]?\d+(?:,\d{3})*(?:\.(?<decimals>\d+))?)" +
        @"(?:[eE](?<exponent>[−+-]?\d+))?(?<percent>%)?")]
    private static partial Regex Number();
}
