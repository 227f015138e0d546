using System.Buffers;
using System.Text;
using System.Text.Unicode;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Input;

/// <summary>Text as UTF-8, whatever it was saved in.</summary>
/// <param name="Encoding">What it was saved in.</param>
/// <param name="IsGuessed">Whether nothing marked that encoding.</param>
internal sealed record Utf8Text(ArraySegment<byte> Bytes, string Encoding, bool IsGuessed = false)
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly Encoding Utf8Encoding = System.Text.Encoding.UTF8;
    private static readonly Encoding LittleEndian = System.Text.Encoding.Unicode;
    private static readonly Encoding BigEndian = System.Text.Encoding.BigEndianUnicode;

    // UTF-32 comes first, because its mark begins with that of UTF-16.
    private static readonly Encoding[] Marked = [System.Text.Encoding.UTF32, Utf8Encoding, LittleEndian, BigEndian];

    /// <param name="asked">The caller's choice, which only a byte-order mark overrules.</param>
    /// <param name="charset">That of the content type. Clients often send a default, so valid UTF-8 overrules it.</param>
    public static Utf8Text Decode(ArraySegment<byte> bytes, string? asked, string? charset)
    {
        var chosen = asked is null ? null : Named(asked);
        if (asked is not null && chosen is null)
        {
            throw new InputException("encoding",
                $"Unknown encoding {Excerpts.Quote(asked)}. " +
                "Use a name such as utf-8, windows-1252, windows-1251 or shift_jis.");
        }
        if (Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            chosen = marked;
            bytes = bytes[marked.Preamble.Length..];
        }

        chosen ??= bytes.AsSpan() switch { [not 0, 0, _, 0, ..] => LittleEndian, [0, not 0, 0, ..] => BigEndian, _ => null };
        if (chosen is null or UTF8Encoding && Utf8.IsValid(bytes)) return new(bytes, "utf-8");

        chosen ??= charset is null ? null : Named(charset);
        return chosen is null or UTF8Encoding
            ? new(FromWestern(bytes), Western.WebName, IsGuessed: true)
            : new(System.Text.Encoding.Convert(chosen, Utf8Encoding, bytes.Array!, bytes.Offset, bytes.Count), chosen.WebName);
    }

    /// <summary>Without the code fence that comes along from a chat or a README. Lines keep their numbers.</summary>
    public Utf8Text Unfenced()
    {
        ReadOnlySpan<byte> text = Bytes, trimmed = text[Ascii.Trim(text)];
        if (!trimmed.StartsWith("```"u8) || !trimmed.EndsWith("```"u8) || !trimmed.ContainsAny("\r\n"u8)) return this;
        int opening = text.IndexOf("```"u8);
        return this with { Bytes = Bytes[(opening + trimmed.IndexOfAny("\r\n"u8))..text.LastIndexOf("```"u8)] };
    }

    private static Encoding? Named(string name)
    {
        string plain = name.Trim().ToUpperInvariant();
        if (plain is "UTF8" or "UTF-8-SIG") return Utf8Encoding;
        try
        {
            return (plain.StartsWith("CP", StringComparison.Ordinal) && ushort.TryParse(plain[2..], out ushort page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(plain)) ?? System.Text.Encoding.GetEncoding(plain);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // What is valid UTF-8 stays, because a file edited on two systems holds both.
    private static ArraySegment<byte> FromWestern(ReadOnlySpan<byte> bytes)
    {
        byte[][] letters = [.. Enumerable.Range(0, 256).Select(code => Utf8Encoding.GetBytes(Western.GetString([(byte)code])))];
        var mended = new MemoryStream(bytes.Length + bytes.Length / 8);
        while (!bytes.IsEmpty)
        {
            int length = bytes.IndexOfAnyExceptInRange((byte)0, (byte)127);
            bool isValid = length != 0 || Rune.DecodeFromUtf8(bytes, out _, out length) == OperationStatus.Done;
            length = !isValid ? 1 : length < 0 ? bytes.Length : length;
            mended.Write(isValid ? bytes[..length] : letters[bytes[0]]);
            bytes = bytes[length..];
        }
        return new(mended.GetBuffer(), 0, (int)mended.Length);
    }
}
