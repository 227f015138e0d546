using System.Globalization;
using System.Text;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using static EstimationApi.Input.Excerpts;
using static EstimationApi.Input.Limits;

namespace EstimationApi.Input;

/// <summary>Reads JSON into a request. Unlike the serializer it reports every fault, each at its place and in the caller's terms.</summary>
internal ref struct JsonRequestReader
{
    private const int MostErrors = 20;
    private const int MostSharedTexts = 1000;

    // A caller may send these to every analysis alike; where one does not apply, it cannot change the answer.
    private static readonly HashSet<string> Harmless = new(
        ["includePlot", "title", "valueLabel", "groupLabel", "xName", "yName", "valueRange", "resamples", "seed"],
        StringComparer.OrdinalIgnoreCase);

    private readonly Settings settings;
    private readonly bool hasData;
    private readonly List<InputError> errors = [];
    private readonly List<double> numbers = [];
    private readonly HashSet<string> texts = [];
    private ReadOnlySpan<byte> input;
    private Utf8JsonReader json;
    private int values;
    private int rows;

    private JsonRequestReader(ReadOnlySpan<byte> utf8, Settings settings, bool hasData)
    {
        this.settings = settings;
        this.hasData = hasData;
        input = utf8;
        json = new(utf8, JsonText.OptionsOf(settings));
    }

    /// <param name="hasData">False if the JSON holds the options alone, and a table will supply the data.</param>
    public static object Read(ReadOnlySpan<byte> utf8, Type requestType, Settings settings, bool hasData = true)
    {
        var reader = new JsonRequestReader(utf8, settings, hasData);
        object? request = null;
        try
        {
            reader.json.Read();
            request = reader.ReadObject(requestType, null);
            reader.json.Read();
        }
        catch (JsonException)
        {
            if (JsonText.Mended(utf8) is { } mended) return Read(mended, requestType, settings, hasData);
            reader.Fail(null, JsonText.Fault(utf8, JsonText.OptionsOf(settings)));
        }
        InputException.ThrowIfAny(reader.errors);
        return request!;
    }

    public static bool IsHarmless(string field) => Harmless.Contains(field);

    private object? ReadObject(Type type, Place? place)
    {
        var fields = RequestField.Of(type);
        if (json.TokenType == JsonTokenType.StartArray && type == typeof(ClusterInput)) return ReadAs(type, fields["values"], place!);
        if (json.TokenType != JsonTokenType.StartObject)
        {
            string examples = Names.All(fields.Values.Take(2).Select(field => field.Name));
            return Mismatch(place, $"an object with fields such as {examples}");
        }

        object target = Activator.CreateInstance(type)!;
        var given = new HashSet<RequestField>();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string name = Text();
            json.Read();
            if (RequestField.Named(type, name) is not { } field)
            {
                var known = fields.Values.Select(one => one.Name);
                if (place is not null || !IsHarmless(name))
                    Fail(new(place, Clip(name)), $"Unknown field. {Choices.Advice(name, known)}");
                json.Skip();
                continue;
            }
            if (json.TokenType == JsonTokenType.Null) continue;
            if (field.NumberMeans is { } other && TryNumber(out _)) field = fields[other];

            var inner = new Place(place, field.Name);
            if (!given.Add(field)) Fail(inner, "Given twice. Give it once.");
            if (ReadField(field, inner) is { } value) field.Set(target, value);
        }
        foreach (var field in fields.Values)
            if (field.IsRequired && !given.Contains(field) && (hasData || place is not null))
                Fail(new(place, field.Name), "This field is required.");
        return target;
    }

    // R's jsonlite writes a single value as a list of one.
    private object? ReadField(RequestField field, Place place)
    {
        if (field.Type.IsArray || !IsListOfOne()) return ReadValue(field.Type, field, place);
        json.Read();
        object? value = ReadValue(field.Type, field, place);
        json.Read();
        return value;
    }

    private readonly bool IsListOfOne()
    {
        if (json.TokenType != JsonTokenType.StartArray) return false;
        var ahead = json;
        ahead.Read();
        if (ahead.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray) return false;
        return ahead.Read() && ahead.TokenType == JsonTokenType.EndArray;
    }

    /// <summary>Groups as {"a": [...], "b": [...]}. Each is a list of its values or clusters, or an object of its fields.</summary>
    private void ReadGroupsByName(Type groupType, RequestField field, Place place, List<object?> groups)
    {
        var fields = RequestField.Of(groupType);
        var listField = fields.GetValueOrDefault("values") ?? fields["clusters"];
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string name = Clip(Text(), settings.MaxLabelLength);
            json.Read();
            var inner = new Place(place, Clip(name));
            object? group = json.TokenType == JsonTokenType.StartObject ? ReadObject(groupType, inner) : ReadAs(groupType, listField, inner);
            if (group is not null) fields["name"].Set(group, name);
            groups.Add(group);
            Count(1, groups.Count, groupType, field, place);
        }
    }

    // A bare list, as the one field of a record.
    private object ReadAs(Type type, RequestField listField, Place place)
    {
        object record = Activator.CreateInstance(type)!;
        if (ReadValue(listField.Type, listField, place) is { } list) listField.Set(record, list);
        return record;
    }

    private object? ReadValue(Type type, RequestField field, Place place)
    {
        if (type.IsArray) return ReadList(type.GetElementType()!, field, place);
        if (type.IsEnum) return ReadChoice(type, place);
        if (type == typeof(string)) return ReadText(place);
        if (type == typeof(bool)) return TryFlag(out bool flag) ? flag : Mismatch(place, "true or false");
        return type.IsPrimitive ? ReadNumber(type, field, place) : ReadObject(type, place);
    }

    private Array? ReadList(Type itemType, RequestField field, Place place)
    {
        var items = new List<object?>();
        if (field.Name == "groups" && json.TokenType == JsonTokenType.StartObject) ReadGroupsByName(itemType, field, place, items);
        else if (json.TokenType != JsonTokenType.StartArray)
        {
            // One choice needs no brackets: "effects": "cohensD".
            bool isOneChoice = itemType.IsEnum && json.TokenType == JsonTokenType.String;
            if (!isOneChoice) return (Array?)Mismatch(place, "a list in square brackets");
            items.Add(ReadChoice(itemType, place));
        }
        else if (itemType == typeof(double)) return ReadNumbers(field, place);
        else
        {
            for (var item = new Place(place); json.Read() && json.TokenType != JsonTokenType.EndArray; item.Index++)
            {
                bool isMissing = json.TokenType == JsonTokenType.Null && field.AllowsMissing && !itemType.IsArray;
                items.Add(isMissing ? null : ReadValue(itemType, field, item));
                Count(1, items.Count, itemType, field, place);
            }
        }
        var list = Array.CreateInstance(itemType, items.Count);
        for (int i = 0; i < items.Count; i++) list.SetValue(items[i], i);
        return list;
    }

    private double[] ReadNumbers(RequestField field, Place place)
    {
        numbers.Clear();
        input = input[(int)json.BytesConsumed..];
        input = input[JsonText.ReadPlainNumbers(input, numbers, settings.MaxValues - values)..];
        json = new(input, isFinalBlock: true, json.CurrentState);
        Count(numbers.Count, numbers.Count, typeof(double), field, place);

        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            if (TryNumber(out double number) && Math.Abs(number) <= LargestNumber) numbers.Add(number);
            else if (field.AllowsFlags && TryFlag(out bool flag)) numbers.Add(flag ? 1 : 0);
            else if (field.AllowsMissing && IsMissing()) numbers.Add(double.NaN);
            else numbers.Add(ReadNumber(typeof(double), field, new(place) { Index = numbers.Count }) as double? ?? 0);
            Count(1, numbers.Count, typeof(double), field, place);
        }
        return [.. numbers];
    }

    private void Count(int added, int length, Type itemType, RequestField field, Place place)
    {
        if (field.IsData && itemType.IsArray)
        {
            // A row counts as two values, apart from those in it: even an empty one takes memory.
            rows += added;
            settings.CheckValues(2L * rows);
        }
        else if (field.IsData)
        {
            bool areRecords = itemType.IsClass && itemType != typeof(string);
            values += added * (areRecords ? ValuesPerRecord : 1);
            settings.CheckValues(values);
        }

        int mostOptions = field.Name == "groups" ? settings.MaxGroups : settings.MaxListLength;
        int most = field.IsData ? int.MaxValue : mostOptions;
        most = field.MaxLength ?? most;
        if (length > most)
            throw new InputException(place.ToString(), $"Too long: it may have at most {Prose.Count(most, "item")}.");
    }

    private object? ReadNumber(Type type, RequestField field, Place place)
    {
        bool isWhole = type != typeof(double);
        string kind = isWhole ? "a whole number" : "a number";
        if (!TryNumber(out double number))
            return Mismatch(place, field.AllowsMissing ? "a number, or null for a missing value" : kind);
        if (Math.Abs(number) > LargestNumber) return Mismatch(place, "a number between -1e300 and 1e300");
        if (isWhole && !double.IsInteger(number)) return Mismatch(place, kind);
        if (!isWhole && field.Range is null) return number;

        var allowed = field.Range is null ? AllowedNumbers.AnyInt : AllowedNumbers.Of(field.Range);
        if (!allowed.Holds(number)) return Mismatch(place, $"{kind} {allowed}");
        return Convert.ChangeType(number, type, CultureInfo.InvariantCulture);
    }

    private bool TryNumber(out double number)
    {
        number = 0;
        if (json.TokenType == JsonTokenType.Number) return json.TryGetDouble(out number);
        if (json.TokenType != JsonTokenType.String || json.ValueSpan.Length > settings.MaxLabelLength) return false;
        string text = Text().Replace('−', '-');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && !double.IsNaN(number);
    }

    private bool TryFlag(out bool flag)
    {
        flag = false;
        return IsScalar && bool.TryParse(Text(), out flag);
    }

    private bool IsMissing() => json.TokenType switch
    {
        JsonTokenType.Null => true,
        JsonTokenType.String => Numerals.IsMissing(Text().AsSpan().Trim()),
        _ => false,
    };

    private object? ReadChoice(Type type, Place place)
    {
        if (json.TokenType != JsonTokenType.String) return Mismatch(place, $"one of {Names.Either(Names.Offered(type))}");
        string name = Text();
        if (Choices.Find(type, name) is { } choice) return choice;
        return Fail(place, $"Unknown value {Quote(name)}. {Choices.Advice(name, Names.Offered(type))}");
    }

    private readonly bool IsScalar =>
        json.TokenType is JsonTokenType.String or JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False;

    private object? ReadText(Place place)
    {
        if (!IsScalar) return Mismatch(place, "text");
        string text = Text();
        if (text.Length > settings.MaxLabelLength)
            return Fail(place, $"Too long: it may have at most {settings.MaxLabelLength} characters.");

        // Observations repeat a few words millions of times.
        if (texts.Count < MostSharedTexts) texts.Add(text);
        return texts.TryGetValue(text, out string? shared) ? shared : text;
    }

    private string Text()
    {
        // An escape takes six bytes, so anything longer is past the limit on labels however it is decoded.
        int longest = 6 * settings.MaxLabelLength + 6;
        if (!json.ValueIsEscaped || json.ValueSpan.Length > longest)
            return Encoding.UTF8.GetString(json.ValueSpan[..Math.Min(longest, json.ValueSpan.Length)]);
        try
        {
            return json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw new InputException("body", $"The text {Quote(Encoding.UTF8.GetString(json.ValueSpan))} is not valid Unicode.");
        }
    }

    private object? Mismatch(Place? place, string expected)
    {
        string found = json.TokenType switch
        {
            JsonTokenType.StartArray => "a list",
            JsonTokenType.StartObject => "an object",
            JsonTokenType.String => Quote(Text()),
            _ => Clip(Text()),
        };
        json.Skip();
        return Fail(place, $"Expected {expected}, but found {found}.");
    }

    private readonly object? Fail(Place? place, string message)
    {
        errors.Add(new(place?.ToString() ?? "body", message));
        return errors.Count < MostErrors ? null : throw new InputException(errors);
    }

    /// <summary>A field or, without a name, a list's item. It is spelt out only when something there is wrong.</summary>
    private sealed class Place(Place? parent, string? name = null)
    {
        public int Index { get; set; }

        public override string ToString()
        {
            if (name is null) return $"{parent}[{Index}]";
            return parent is null ? name : $"{parent}.{name}";
        }
    }
}
