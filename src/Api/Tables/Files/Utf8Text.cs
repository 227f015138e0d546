using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using UtfUnknown;
using TextEncoding = System.Text.Encoding;

namespace EstimationApi.Tables;

/// <summary>Text as UTF-8, whatever it was saved in. No character is ever replaced by another.</summary>
/// <param name="Encoding">The encoding that it was saved in.</param>
/// <param name="IsGuessed">Whether that encoding was guessed from the bytes.</param>
internal sealed partial record Utf8Text(ArraySegment<byte> Bytes, string Encoding, bool IsGuessed = false)
{
    public const string Western = "windows-1252";

    // The detector takes about 90 ms a megabyte, so it sees only this much, around the first byte beyond ASCII.
    private const int SampleBytes = 1 << 16;

    static Utf8Text() => TextEncoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="asked">The caller's choice, which only a byte-order mark overrules.</param>
    /// <param name="charset">That of the content type. Clients often send a default, so valid UTF-8 overrules it.</param>
    public static Utf8Text Decode(ArraySegment<byte> bytes, string? asked, string? charset)
    {
        var chosen = asked is null ? null : Named(asked) ?? throw Unknown(asked);
        var declared = charset is null ? null : Named(charset);
        if (declared is UnicodeEncoding or UTF32Encoding) chosen ??= declared;
        if (chosen is null or UTF8Encoding && Utf8.IsValid(bytes)) return new(WithoutMark(bytes), "utf-8");

        // The bytes have just shown that a charset of UTF-8 or ASCII is wrong.
        if (declared is not (UTF8Encoding or ASCIIEncoding)) chosen ??= declared;
        var candidates = CharsetDetector.DetectFromBytes(SampleOf(bytes)).Details ?? [];
        if (candidates is [{ HasBOM: true } marked]) chosen = marked.Encoding;

        // A few words fit many code pages, and most tables are in the Western one. The detector takes a no-break space for ASCII.
        bool mayBeWestern = candidates.Any(candidate => candidate.EncodingName is Western or "ascii");
        var guess = mayBeWestern ? TextEncoding.GetEncoding(Western) : candidates.FirstOrDefault()?.Encoding;
        var encoding = chosen ?? guess ?? throw Undecodable("The text is not UTF-8, and its encoding is unclear.");
        return new(WithoutMark(Convert(bytes, encoding)), encoding.WebName, IsGuessed: chosen is null);
    }

    /// <summary>Without the code fence that comes along from a chat or a README. Lines keep their numbers.</summary>
    public Utf8Text Unfenced()
    {
        ReadOnlySpan<byte> text = Bytes, trimmed = text[Ascii.Trim(text)];
        if (!trimmed.StartsWith("```"u8) || !trimmed.EndsWith("```"u8) || !trimmed.ContainsAny("\r\n"u8)) return this;
        int opening = text.IndexOf("```"u8);
        return this with { Bytes = Bytes[(opening + trimmed.IndexOfAny("\r\n"u8))..text.LastIndexOf("```"u8)] };
    }

    private static TextEncoding? Named(string name)
    {
        string plain = name.Trim().ToUpperInvariant();
        if (plain is "UTF8" or "UTF-8-SIG") return TextEncoding.UTF8;
        try
        {
            bool isCodePage = ushort.TryParse(plain.Replace("CP", ""), out ushort page) && page > 0;
            var encoding = isCodePage ? TextEncoding.GetEncoding(page) : TextEncoding.GetEncoding(plain);

            // As in browsers, Latin-1 means Windows-1252, which has the euro sign and dashes in place of controls.
            return encoding.Equals(TextEncoding.Latin1) ? TextEncoding.GetEncoding(Western) : encoding;
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Each word beyond ASCII, once. The detector is made for prose, and numbers and repeated labels mislead it.</summary>
    private static byte[] SampleOf(ReadOnlySpan<byte> bytes)
    {
        var rest = bytes[Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) - SampleBytes / 2)..];
        string letters = TextEncoding.Latin1.GetString(rest[..Math.Min(rest.Length, SampleBytes)]);
        var words = Word().Matches(letters).Select(word => word.Value).Where(word => !Ascii.IsValid(word));
        return TextEncoding.Latin1.GetBytes(string.Concat(words.Distinct().Select(word => word + ' ')));
    }

    // Digits, spaces and delimiters lie below @, and the second byte of a letter does not. Byte-order marks may hold zeros.
    [GeneratedRegex(@"[\0@-\xFF]+")]
    private static partial Regex Word();

    private static byte[] Convert(ArraySegment<byte> bytes, TextEncoding encoding)
    {
        var strict = TextEncoding.GetEncoding(
            encoding.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        try
        {
            string text = strict.GetString(bytes);

            // A code page gives these controls for bytes that it has no letter for. One may have been a minus sign.
            int control = text.AsSpan().IndexOfAnyInRange('\u0080', '\u009F');
            if (control < 0 || !encoding.IsSingleByte) return TextEncoding.UTF8.GetBytes(text);
            throw NotIn(encoding, bytes[..control]);
        }
        catch (DecoderFallbackException fault)
        {
            throw NotIn(encoding, bytes[..Math.Clamp(fault.Index, 0, bytes.Count)]);
        }
    }

    private static ArraySegment<byte> WithoutMark(ArraySegment<byte> utf8) =>
        utf8.AsSpan().StartsWith(TextEncoding.UTF8.Preamble) ? utf8[TextEncoding.UTF8.Preamble.Length..] : utf8;

    private static InputException Unknown(string asked) => new("encoding",
        $"Unknown encoding {Excerpts.Quote(asked)}. Use a name such as utf-8, windows-1252, windows-1251 or shift_jis.");

    private static DoubtException NotIn(TextEncoding encoding, ReadOnlySpan<byte> before) => Undecodable(
        $"Line {before.Count((byte)'\n') + 1} has a character that is not valid in {encoding.WebName}.", encoding.WebName);

    private static DoubtException Undecodable(string finding, string? tried = null) => Doubts.Refusal("encoding",
        $"{finding} Save the file as UTF-8, or give the encoding that it has, " +
        $"such as {Suggestion.Each("encoding", new[] { Western, "windows-1251", "utf-8" }.Where(name => name != tried))}.");
}
