using System.Globalization;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>
/// Reads a request's options from the query, by way of JSON, so that both forms have the same checks
/// and messages.
/// </summary>
internal static class QueryOptions
{
    public const string Comparisons = "comparisons";

    private const int MostUnknown = 20;

    public static TableParameter Weights { get; } = new("weights", TableRole.Option,
        "Planned contrasts, separated by commas, each with a weight for every group in order: -2:1:1,0:-1:1.");

    /// <summary>The request's fields that the table does not fill.</summary>
    public static RequestField[] Of(TableInput input)
    {
        var aboutTable = input.AllParameters.Select(parameter => parameter.Name).ToHashSet();
        var fields = RequestField.Of(input.RequestType).Values;
        return [.. fields.Where(field => !HoldsData(field) && !aboutTable.Contains(field.Name))];
    }

    public static object Read(Query query, TableInput input, Settings settings)
    {
        var fields = Of(input);
        var aboutTable = input.AllParameters.Select(parameter => parameter.Name);
        string[] known = [.. aboutTable, .. fields.Select(field => field.Name)];
        RequestField? FieldOf(string name) => RequestField.Named(input.RequestType, name) is { } field && fields.Contains(field) ? field : null;
        RefuseUnknown(query.Names.Where(name => !JsonRequestReader.IsHarmless(name) && FieldOf(name) is null), known);

        var options = new Dictionary<string, object>();
        foreach (string name in query.Names)
        {
            if (FieldOf(name) is not { Name: not Comparisons } field) continue;

            // A bare ?paired must not pass for an absent one.
            if (query.Values(name).Length == 0 && field.Type != typeof(bool)) continue;
            options[name] = field.Type.IsArray ? query.List(name) : query[name] ?? "";
        }
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(options);
        return JsonRequestReader.Read(json, input.RequestType, settings, hasData: false);
    }

    public static void RefuseUnknown(IEnumerable<string> given, string[] known)
    {
        var unknown = given.Except(known, StringComparer.OrdinalIgnoreCase).Take(MostUnknown);
        InputException.ThrowIfAny(unknown.Select(name => new InputError(
            Excerpts.Clip(name), $"Unknown parameter for this analysis. {Choices.Advice(name, known)}")));
    }

    /// <summary>
    /// Reads treated:control. Names may hold colons and commas themselves, so this waits until the
    /// groups are known.
    /// </summary>
    public static ComparisonInput[]? ReadComparisons(TableContext context, IReadOnlyList<string> groups)
    {
        string[] asked = context.Query.List(Comparisons, context.Settings, text => Pair(text) is not null);
        string[] weighted = context.Query.List(Weights.Name, context.Settings, _ => false);
        if (asked.Length + weighted.Length == 0) return null;
        var pairs = asked.Select((text, index) => Pair(text) ?? throw NoPair(text, index));
        return [.. pairs, .. weighted.Select(ReadWeights)];

        string? Group(string name) =>
            LabelText.Matching(groups, group => group, name) is [var only] ? only : null;

        ComparisonInput? Pair(string text)
        {
            foreach (var (before, after) in LabelText.AroundColon(text))
                if (Group(before) is { } x && Group(after) is { } y) return new() { X = x, Y = y };
            return null;
        }

        InputException NoPair(string text, int index) => new(
            $"{Comparisons}[{index}]",
            $"Expected two groups as x:y, but found {Excerpts.Quote(text)}. " +
            $"The groups are {Excerpts.Some(groups)}.");
    }

    private static ComparisonInput ReadWeights(string text, int index)
    {
        double Weight(string part)
        {
            bool isNumber = double.TryParse(
                part.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double weight);
            if (isNumber && Math.Abs(weight) <= Limits.LargestNumber) return weight;
            throw new InputException($"{Weights.Name}[{index}]",
                $"Expected a number for each group, such as -2:1:1, but found {Excerpts.Quote(text)}.");
        }

        return new() { Weights = Array.ConvertAll(text.Split(':'), Weight) };
    }

    // A query cannot spell a list of lists or of records, other than comparisons.
    private static bool HoldsData(RequestField field)
    {
        bool isNested = field.Type.GetElementType() is { IsClass: true } item && item != typeof(string);
        return field.IsData || (isNested && field.Name != Comparisons);
    }
}
