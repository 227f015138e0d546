using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Output.Report;

/// <summary>Shows what was taken for what in a caller's file.</summary>
internal static class SourceTables
{
    private const int MostListed = 50;

    public static string Of(TableSource source)
    {
        // The warnings already tell of the doubts.
        var fields = JsonSerializer.SerializeToNode(source with { Ranges = null, Doubts = null }, Wire.Options)!.AsObject();
        var choices = fields
            .Select(field => new[] { Prose.Capitalised(Titles.Words(field.Key)), TextOf(field.Value) })
            .Where(row => row[1] != "");
        string reading = Html.Table(["Item", "As read"], choices, isNumeric: _ => false);
        if (source.Ranges is not { Length: > 0 } samples) return reading;

        string[] headings = ["Sample", "Cells", "n", "Mean", "SD"];
        return $"{Html.Table(headings, samples.Select(CellsOf), isNumeric: column => column >= 2)}<br>\n{reading}";
    }

    private static string[] CellsOf(SampleSource sample) =>
    [
        sample.Name,
        Prose.FirstOf(sample.Cells ?? [], MostListed),
        Invariant($"{sample.N:N0}"),
        sample.Mean is { } mean ? Prose.Number(mean, resolution: sample.StandardDeviation ?? 0) : "",
        sample.StandardDeviation is { } spread ? Prose.Number(spread) : "",
    ];

    private static string TextOf(JsonNode? node) => node switch
    {
        JsonArray items => Prose.FirstOf(items.Select(TextOf), MostListed),
        JsonObject fields => Prose.FirstOf(fields.Select(field => $"{field.Key}: {TextOf(field.Value)}"), MostListed),
        _ => node?.ToString() ?? "",
    };
}
