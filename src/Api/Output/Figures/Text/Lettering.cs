using System.Globalization;
using System.Text;

namespace EstimationApi.Output.Figures.Text;

/// <summary>
/// Measures text by the embedded font alone, so that a layout is the same on every machine.
/// </summary>
internal static class Lettering
{
    // Font sizes, in pixels. No text is smaller than the first.
    public const float Size = 12;
    public const float HeadingSize = 13;
    public const float TitleSize = 15;

    // Shares of the font size: between baselines, and from one up to the top of the tallest letter
    // and to the middle of a digit.
    public const float Leading = 1.22f;
    public const float Ascent = 0.8f;
    public const float Middle = 0.36f;

    // Latin, Greek, Cyrillic, punctuation and mathematical signs all lie below this code point.
    private const int Measured = 0x2700;

    private static readonly Lazy<float[]> RegularWidths = new(() => Measure(bold: false));
    private static readonly Lazy<float[]> BoldWidths = new(() => Measure(bold: true));

    public static float Width(ReadOnlySpan<char> text, float size = Size, bool bold = false)
    {
        float[] widths = bold ? BoldWidths.Value : RegularWidths.Value;
        float width = 0;
        foreach (var rune in text.EnumerateRunes())
            width += rune.Value < Measured ? widths[rune.Value] : Guess(rune);
        return width * size;
    }

    public static float Widest(IEnumerable<string> lines, float size = Size) =>
        lines.Select(line => Width(line, size)).DefaultIfEmpty().Max();

    /// <summary>
    /// About the width in DejaVu Sans, to which a viewer without Arial's widths often falls back.
    /// Text is kept that far from the edges of the picture.
    /// </summary>
    public static float WidthAtWorst(ReadOnlySpan<char> text, float size = Size, bool bold = false)
    {
        const float EachLetter = 0.08f;
        const float EachBoldLetter = 0.11f;
        const float EachSign = 0.18f;
        float more = 0;
        foreach (char letter in text)
        {
            more += bold ? EachBoldLetter : EachLetter;
            if (letter is '−' or '×' or '=' or '+' or '<' or '>' or '±' or '≤' or '⁻') more += EachSign;
        }
        return Width(text, size, bold) + more * size;
    }

    /// <summary>The text on one line, without the control characters that XML forbids.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~')) return text;

        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            bool isForbidden = Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF;
            printable.Append(isForbidden ? " " : rune.ToString());
        }
        return printable.ToString();
    }

    /// <summary>What a reader sees as single characters.</summary>
    public static IEnumerable<string> Letters(string text)
    {
        var letters = StringInfo.GetTextElementEnumerator(text);
        while (letters.MoveNext()) yield return letters.GetTextElement();
    }

    /// <summary>Marks, joiners and the like, which take no room of their own.</summary>
    public static bool HasNoWidth(Rune rune) => Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format;

    private static float[] Measure(bool bold)
    {
        const float LargeSize = 128;
        using var font = Fonts.AtSize(Fonts.Embedded(bold), LargeSize);
        ushort[] glyphs = font.GetGlyphs([.. Enumerable.Range(0, Measured)]);
        float[] widths = font.GetGlyphWidths(glyphs);
        for (int code = 0; code < Measured; code++)
            widths[code] = glyphs[code] == 0 ? Guess(new Rune(code)) : widths[code] / LargeSize;
        for (int code = 0; code < Measured; code++)
        {
            if (Superscripts.MadeFrom(code) is { } ordinary)
                widths[code] = Superscripts.Size * widths[ordinary];
        }
        return widths;
    }

    /// <summary>For a character that another font will draw.</summary>
    private static float Guess(Rune rune)
    {
        if (HasNoWidth(rune)) return 0;
        return rune.Value switch
        {
            >= 0x600 and < 0x700 => 0.6f, // Arabic
            < 0x1100 => 0.8f, // The other alphabets
            < 0x10000 => 1, // Chinese, Japanese and Korean are square.
            _ => 1.25f, // Emoji
        };
    }
}
