using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>Reads a request's options from the query, by way of JSON, so that both forms have the same checks and messages.</summary>
internal static class QueryOptions
{
    public const string Comparisons = "comparisons";

    private static readonly string[] Data = ["x", "y", "x2", "y2", "groups", "time", "cells", "table", "observations"];

    public static IEnumerable<RequestField> Of(Type requestType) =>
        RequestField.Of(requestType).Values.Where(field => !Data.Contains(field.Name));

    /// <param name="tableParameters">The parameters that are about the table.</param>
    public static object Read(Query query, Type requestType, string[] tableParameters, Settings settings)
    {
        string[] known = [.. tableParameters, .. Of(requestType).Select(field => field.Name)];
        InputException.ThrowIfAny(query.Names
            .Where(name => !known.Contains(name, StringComparer.OrdinalIgnoreCase) && !JsonRequestReader.IsHarmless(name)).Take(20)
            .Select(name => new InputError(Excerpts.Clip(name), $"Unknown parameter for this analysis. {Choices.Advice(name, known)}")));

        // A bare ?paired must not pass for an absent one.
        var options = Of(requestType)
            .Where(field => field.Name != Comparisons
                && (query.Values(field.Name) is not [] || (field.Type == typeof(bool) && query.Has(field.Name))))
            .ToDictionary(field => field.Name, object (field) => field.Type.IsArray ? query.List(field.Name) : query[field.Name] ?? "");
        return JsonRequestReader.Read(JsonSerializer.SerializeToUtf8Bytes(options), requestType, settings, hasData: false);
    }

    /// <summary>Reads treated:control. Names may hold colons and commas themselves, so this waits until the groups are known.</summary>
    public static void ReadComparisons(TableRequest request, string[] groups)
    {
        string? Group(string name) => Labels.Matching(groups, group => group, name).ToArray() is [var only] ? only : null;

        ComparisonInput? Pair(string text) => text.Index().Where(letter => letter.Item == ':').Take(10)
            .Select(colon => (Group(text[..colon.Index]), Group(text[(colon.Index + 1)..])) is ({ } x, { } y)
                ? new ComparisonInput { X = x, Y = y }
                : null)
            .FirstOrDefault(pair => pair is not null);

        string[] asked = request.Query.List(Comparisons, text => Pair(text) is not null);
        int most = request.Table.Settings.MaxListLength;
        InputException.ThrowIf(asked.Length > most, Comparisons, $"Too long: it may have at most {Prose.Count(most, "item")}.");
        if (asked is []) return;
        request.Set(Comparisons, asked.Select((text, index) => Pair(text) ?? throw new InputException(
            $"{Comparisons}[{index}]",
            $"Expected two groups as x:y, but found {Excerpts.Quote(text)}. The groups are {Excerpts.Some(groups)}.")).ToArray());
    }
}
