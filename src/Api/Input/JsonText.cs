using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using csFastFloat;
using EstimationApi.Hosting;

namespace EstimationApi.Input;

/// <summary>What is done to JSON as bytes, beside the tokenizer.</summary>
internal static class JsonText
{
    private static ReadOnlySpan<byte> Space => " \t\r\n"u8;

    public static JsonReaderOptions OptionsOf(Settings settings) => new()
    {
        MaxDepth = settings.MaxJsonDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Whether text that came without a content type is JSON. A table's first column may be called "[Na+]".</summary>
    public static bool IsLikely(ReadOnlySpan<byte> text) => text.TrimStart(Space) switch
    {
        [(byte)'{', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..] => true,
        [(byte)'[', var next, ..] => next < 128 && !char.IsAsciiLetter((char)next),
        _ => false,
    };

    /// <summary>Reads the plain numbers at the head of a list. They are nearly all of a request, so they skip the tokenizer.</summary>
    /// <param name="text">What follows the opening bracket.</param>
    /// <returns>Where the tokenizer should carry on: at the closing bracket, or at the first item that is anything else.</returns>
    public static int ReadPlainNumbers(ReadOnlySpan<byte> text, List<double> numbers, int most)
    {
        int next = 0;
        while (numbers.Count < most)
        {
            int start = SkipSpace(text, next);
            if (!StartsNumber(text[start..])) break;
            if (!FastDoubleParser.TryParseDouble(text[start..], out int length, out double number)) break;

            int end = SkipSpace(text, start + length);
            if (end == text.Length || text[end] is not ((byte)',' or (byte)']')) break;
            if (Math.Abs(number) > Limits.LargestNumber) break;
            numbers.Add(number);
            if (text[end] == ']') return end;
            next = end + 1;
        }
        return next;
    }

    /// <summary>The text with JSON for the bare words that Python and R print; null if it has none.</summary>
    public static byte[]? Mended(ReadOnlySpan<byte> text)
    {
        MemoryStream? mended = null;
        int copied = 0;
        for (int at = 0; at < text.Length;)
        {
            int length = PieceLength(text[at..]);
            var piece = text.Slice(at, length);
            if (ReplacementOf(piece) is { IsEmpty: false } replacement)
            {
                mended ??= new(text.Length + 64);
                mended.Write(text[copied..at]);
                mended.Write(replacement);
                copied = at + length;
            }
            at += length;
        }
        mended?.Write(text[copied..]);
        return mended?.ToArray();
    }

    /// <summary>Where and how the text fails to be JSON.</summary>
    public static string Fault(ReadOnlySpan<byte> text, JsonReaderOptions options)
    {
        var json = new Utf8JsonReader(text, isFinalBlock: false, new JsonReaderState(options));
        try
        {
            while (json.Read()) { }
            return "The JSON is cut short. Check that every quote, bracket and brace is closed.";
        }
        catch (JsonException fault)
        {
            if (json.CurrentDepth >= options.MaxDepth - 1) return $"The JSON is nested more than {options.MaxDepth} deep.";
            var rest = text[(int)json.BytesConsumed..].TrimStart(" \t\r\n,"u8);
            string near = Excerpts.Clip(Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 120)]).ReplaceLineEndings(" "), 24);
            return $"The JSON is malformed at line {fault.LineNumber + 1}, character {fault.BytePositionInLine + 1}, near: {near} " +
                "Names and text take straight double quotes, items take commas between them, and numbers are written as 0.5 or 1200.";
        }
    }

    // An infinity becomes text, so that it is refused at its place.
    private static ReadOnlySpan<byte> ReplacementOf(ReadOnlySpan<byte> word)
    {
        bool isMissing = Ascii.EqualsIgnoreCase(word, "NaN"u8)
            || word.SequenceEqual("NA"u8)
            || word.SequenceEqual("None"u8);
        if (isMissing) return "null"u8;

        var unsigned = word.TrimStart((byte)'-');
        if (!Ascii.EqualsIgnoreCase(unsigned, "Inf"u8) && !unsigned.SequenceEqual("Infinity"u8)) return [];
        return word[0] == '-' ? "\"-Infinity\""u8 : "\"Infinity\""u8;
    }

    // A leading zero is left for the tokenizer to refuse: [1,000] must not become 1 and 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsNumber(ReadOnlySpan<byte> text)
    {
        int first = text is [(byte)'-', ..] ? 1 : 0;
        return text.Length > first + 1 && char.IsAsciiDigit((char)text[first])
            && !(text[first] == '0' && char.IsAsciiDigit((char)text[first + 1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t') at++;
        return at;
    }

    // Of the string, comment, word or single byte that the text begins with.
    private static int PieceLength(ReadOnlySpan<byte> text)
    {
        int end = 1;
        if (text[0] == '"')
        {
            while (end < text.Length && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
            end++;
        }
        else if (text.StartsWith("//"u8)) end = text.IndexOfAny("\r\n"u8) is > 0 and var line ? line : text.Length;
        else if (text.StartsWith("/*"u8)) end = text[2..].IndexOf("*/"u8) is >= 0 and var inside ? inside + 4 : text.Length;
        else if (text[0] == '-' || char.IsAsciiLetter((char)text[0]))
        {
            while (end < text.Length && char.IsAsciiLetter((char)text[end])) end++;
        }
        return Math.Min(end, text.Length);
    }
}
