using System.Globalization;
using System.Text;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using static System.FormattableString;

namespace EstimationApi.Input;

/// <summary>Reads JSON into a request. Unlike the serializer it reports every fault, each at its place and in the caller's terms.</summary>
internal ref struct JsonRequestReader
{
    private const int MostErrors = 20;

    // Sums and differences of larger numbers would overflow.
    private const double LargestNumber = 1e300;

    // A caller may send these to every analysis alike; where one does not apply, it cannot change the answer.
    private static readonly HashSet<string> Harmless = new(
        ["includePlot", "title", "valueLabel", "groupLabel", "xName", "yName", "valueRange", "resamples", "seed"], StringComparer.OrdinalIgnoreCase);

    private readonly Settings settings;
    private readonly List<InputError> errors = [];
    private Utf8JsonReader json;
    private int values, rows;

    private JsonRequestReader(ReadOnlySpan<byte> utf8, Settings settings)
    {
        this.settings = settings;
        json = new(utf8, new JsonReaderOptions { MaxDepth = settings.MaxJsonDepth });
    }

    public static object Read(ReadOnlySpan<byte> utf8, Type requestType, Settings settings)
    {
        var reader = new JsonRequestReader(utf8, settings);
        object? request = null;
        try
        {
            reader.json.Read();
            request = reader.ReadObject(requestType, "");
            reader.json.Read();
        }
        catch (JsonException fault)
        {
            reader.Fail("", reader.json.CurrentDepth >= settings.MaxJsonDepth - 1
                ? $"The JSON is nested more than {settings.MaxJsonDepth} deep."
                : $"The JSON is malformed or cut short at line {fault.LineNumber + 1}, character {fault.BytePositionInLine + 1}.");
        }
        InputException.ThrowIfAny(reader.errors);
        return request!;
    }

    private object? ReadObject(Type type, string place)
    {
        var fields = RequestField.Of(type);
        if (json.TokenType != JsonTokenType.StartObject)
            return Mismatch(place, $"an object with fields such as {Names.All(fields.Values.Take(2).Select(field => field.Name))}");

        object target = Activator.CreateInstance(type)!;
        var given = new HashSet<RequestField>();
        string prefix = place == "" ? "" : place + ".";
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string name = Text();
            json.Read();
            if (!fields.TryGetValue(name, out var field))
            {
                if (place != "" || !Harmless.Contains(name))
                    Fail(prefix + Clip(name), $"Unknown field. {Choices.Advice(name, fields.Values.Select(known => known.Name))}");
                json.Skip();
                continue;
            }
            if (json.TokenType == JsonTokenType.Null) continue;
            if (field.NumberMeans is { } other && json.TokenType == JsonTokenType.Number) field = fields[other];

            if (!given.Add(field)) Fail(prefix + field.Name, "Given twice. Give it once.");
            if (ReadValue(field.Type, field, prefix + field.Name) is { } value) field.Set(target, value);
        }
        foreach (var field in fields.Values)
            if (field.IsRequired && !given.Contains(field)) Fail(prefix + field.Name, "This field is required.");
        return target;
    }

    private object? ReadValue(Type type, RequestField field, string place)
    {
        if (type.IsArray) return ReadList(type.GetElementType()!, field, place);
        if (type.IsEnum) return ReadChoice(type, place);
        if (type == typeof(string)) return ReadText(place);
        if (type == typeof(bool)) return json.TokenType is JsonTokenType.True or JsonTokenType.False ? json.GetBoolean() : Mismatch(place, "true or false");
        return type.IsPrimitive ? ReadNumber(type, field, place) : ReadObject(type, place);
    }

    private Array? ReadList(Type itemType, RequestField field, string place)
    {
        if (json.TokenType != JsonTokenType.StartArray) return (Array?)Mismatch(place, "a list in square brackets");
        if (itemType == typeof(double)) return ReadNumbers(field, place);

        var items = new List<object?>();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            bool isMissing = json.TokenType == JsonTokenType.Null && field.AllowsMissing && !itemType.IsArray;
            items.Add(isMissing ? null : ReadValue(itemType, field, $"{place}[{items.Count}]"));
            CheckSize(items.Count, itemType, field, place);
        }
        var list = Array.CreateInstance(itemType, items.Count);
        for (int i = 0; i < items.Count; i++) list.SetValue(items[i], i);
        return list;
    }

    private double[] ReadNumbers(RequestField field, string place)
    {
        var numbers = new List<double>();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            if (json.TokenType == JsonTokenType.Number && json.TryGetDouble(out double number) && Math.Abs(number) <= LargestNumber) numbers.Add(number);
            else if (json.TokenType == JsonTokenType.Null && field.AllowsMissing) numbers.Add(double.NaN);
            else numbers.Add(ReadNumber(typeof(double), field, $"{place}[{numbers.Count}]") as double? ?? 0);
            CheckSize(numbers.Count, typeof(double), field, place);
        }
        return [.. numbers];
    }

    private void CheckSize(int length, Type itemType, RequestField field, string place)
    {
        // Rows are counted too: even an empty one takes memory.
        if (field.IsData && (itemType.IsArray ? ++rows : ++values) > settings.MaxValues)
            throw new RefusalException(StatusCodes.Status413PayloadTooLarge, $"A request may hold at most {Prose.Count(settings.MaxValues, "value")}.");

        int most = field.IsData ? int.MaxValue : itemType == typeof(GroupInput) ? settings.MaxGroups : settings.MaxListLength;
        if (length > most) throw new InputException(place, $"Too long: it may have at most {Prose.Count(most, "item")}.");
    }

    private object? ReadNumber(Type type, RequestField field, string place)
    {
        string kind = type == typeof(double) ? "a number" : "a whole number";
        if (json.TokenType != JsonTokenType.Number) return Mismatch(place, field.AllowsMissing ? "a number, or null for a missing value" : kind);
        if (!json.TryGetDouble(out double number) || Math.Abs(number) > LargestNumber) return Mismatch(place, "a number between -1e300 and 1e300");
        if (type != typeof(double) && !double.IsInteger(number)) return Mismatch(place, kind);

        double least = Convert.ToDouble(field.Range?.Minimum ?? (type == typeof(double) ? -LargestNumber : int.MinValue), CultureInfo.InvariantCulture);
        double most = Convert.ToDouble(field.Range?.Maximum ?? (type == typeof(double) ? LargestNumber : int.MaxValue), CultureInfo.InvariantCulture);
        bool above = field.Range?.MinimumIsExclusive ?? false, below = field.Range?.MaximumIsExclusive ?? false;
        if (number < least || number > most || (above && number == least) || (below && number == most))
            return Mismatch(place, Invariant($"{kind} {(above ? "above" : "of at least")} {least} and {(below ? "below" : "at most")} {most}"));
        return Convert.ChangeType(number, type, CultureInfo.InvariantCulture);
    }

    private object? ReadChoice(Type type, string place)
    {
        if (json.TokenType != JsonTokenType.String) return Mismatch(place, $"one of {Names.Either(Names.Offered(type))}");
        string name = Text();
        return Choices.Find(type, name) ?? Fail(place, $"Unknown value \"{Clip(name)}\". {Choices.Advice(name, Names.Offered(type))}");
    }

    private object? ReadText(string place)
    {
        if (json.TokenType is not (JsonTokenType.String or JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False)) return Mismatch(place, "text");
        string text = Text();
        return text.Length <= settings.MaxLabelLength ? text : Fail(place, $"Too long: it may have at most {settings.MaxLabelLength} characters.");
    }

    private string Text()
    {
        // An escape takes six bytes, so anything longer is past the limit on labels however it is decoded.
        int longest = 6 * settings.MaxLabelLength + 6;
        if (!json.ValueIsEscaped || json.ValueSpan.Length > longest) return Encoding.UTF8.GetString(json.ValueSpan[..Math.Min(longest, json.ValueSpan.Length)]);
        try
        {
            return json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw new InputException("body", $"The text at byte {json.TokenStartIndex + 1} is not valid Unicode.");
        }
    }

    private object? Mismatch(string place, string expected)
    {
        string found = json.TokenType switch
        {
            JsonTokenType.StartArray => "a list",
            JsonTokenType.StartObject => "an object",
            JsonTokenType.String => $"\"{Clip(Text())}\"",
            _ => Clip(Text()),
        };
        json.Skip();
        return Fail(place, $"Expected {expected}, but found {found}.");
    }

    private readonly object? Fail(string place, string message)
    {
        errors.Add(new(place == "" ? "body" : place, message));
        return errors.Count < MostErrors ? null : throw new InputException(errors);
    }

    private static string Clip(string text) => text.Length <= 40 ? text : string.Concat(text.EnumerateRunes().Take(40)) + "…";
}
