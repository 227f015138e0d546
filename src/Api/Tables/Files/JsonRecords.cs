using System.Text;
using System.Text.Json;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Reads a JSON array of records, or JSON Lines: a row a record, a column a key.</summary>
internal sealed class JsonRecords(TableContext context)
{
    private const string Missing = "NA";
    private const int LongestFirstLine = 1 << 20;

    private readonly OrderedDictionary<string, Field> fields = [];

    private readonly JsonReaderOptions options =
        JsonText.OptionsOf(context.Settings) with { AllowMultipleValues = true };

    private static ReadOnlySpan<byte> Space => " \t\r\n"u8;

    /// <summary>Whether the text is a list of objects, or has an object on each line.</summary>
    public static bool AreLikely(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(Space);
        if (text.StartsWith("["u8)) return text[1..].TrimStart(Space).StartsWith("{"u8);

        int lineEnd = text[..Math.Min(text.Length, LongestFirstLine)].IndexOfAny("\r\n"u8);
        return lineEnd > 0
            && text.StartsWith("{"u8)
            && text[..lineEnd].TrimEnd(Space).EndsWith("}"u8)
            && text[lineEnd..].TrimStart(Space).StartsWith("{"u8);
    }

    public static TableFile Read(ReadOnlySpan<byte> utf8, TableContext context)
    {
        context.Query.Refuse("Applies to delimited text, not to JSON records.", "delimiter");
        var records = new JsonRecords(context);
        try
        {
            return new(records.ToSheet(utf8)) { HasHeader = true };
        }
        catch (JsonException)
        {
            if (JsonText.Mended(utf8) is { } mended) return Read(mended, context);
            throw new InputException("body", JsonText.Fault(utf8, records.options));
        }
        catch (InvalidOperationException)
        {
            throw new InputException("body", "A record holds text that is not valid Unicode.");
        }
    }

    private Sheet ToSheet(ReadOnlySpan<byte> utf8)
    {
        // A key may first appear in the last record, so the header takes a pass of its own.
        ReadRecords(utf8, recordEnded: _ => { });
        var sheet = new Sheet(context.Settings, context.Cancellation);
        foreach (string key in fields.Keys) sheet.Add(key);
        sheet.EndRow(1);

        ReadRecords(utf8, record =>
        {
            foreach (var field in fields.Values)
            {
                if (field.Record == record) sheet.Add(field.Text, field.IsNumber);
                else sheet.Add(Missing);
            }
            sheet.EndRow(record + 1);
        });
        return sheet;
    }

    /// <param name="recordEnded">Told the number of each record, from 1, when its fields are set.</param>
    private void ReadRecords(ReadOnlySpan<byte> utf8, Action<int> recordEnded)
    {
        foreach (var field in fields.Values) field.Record = 0;
        var json = new Utf8JsonReader(utf8, options);
        int record = 0;
        while (json.Read())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            bool isBracket = json.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray;
            if (isBracket && json.CurrentDepth == 0) continue;

            record++;
            if (json.TokenType != JsonTokenType.StartObject)
                throw new InputException($"record {record}", "Expected an object, as the others are.");
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
                ReadField(ref json, record);
            recordEnded(record);
        }
    }

    private void ReadField(ref Utf8JsonReader json, int record)
    {
        string key = json.GetString()!;
        if (!fields.TryGetValue(key, out var field)) fields[key] = field = new();
        if (fields.Count > Sheet.MostColumns) throw Sheet.TooWide();
        if (field.Record == record)
            throw new InputException($"record {record}", $"{Excerpts.Quote(key)} is given twice.");

        json.Read();
        field.Record = record;
        field.IsNumber = json.TokenType == JsonTokenType.Number;
        field.Text = json.TokenType switch
        {
            JsonTokenType.Null => Missing,
            JsonTokenType.String => json.GetString()!,
            JsonTokenType.StartArray => "[…]",
            JsonTokenType.StartObject => "{…}",
            _ => Encoding.UTF8.GetString(json.ValueSpan),
        };
        json.Skip();
    }

    /// <summary>A key's value in the last record that had it.</summary>
    private sealed class Field
    {
        public int Record { get; set; }

        public string Text { get; set; } = "";

        public bool IsNumber { get; set; }
    }
}
