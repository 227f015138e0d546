using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace EstimationApi.Output.Figures;

/// <summary>Measures and breaks text, by the embedded font alone, so that a layout is the same on every machine.</summary>
internal static partial class Lettering
{
    /// <summary>Liberation Sans has the widths of Arial and Helvetica, so a viewer with any of them keeps the layout.</summary>
    public const string Family = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    /// <summary>Shares of the font size: from one baseline to the next, and from a baseline up to the middle of a digit.</summary>
    public const float Leading = 1.22f, Middle = 0.36f;

    private static readonly Lazy<Face> Regular = new(() => new("LiberationSans-Regular.ttf")),
        Bold = new(() => new("LiberationSans-Bold.ttf"));

    public static SKTypeface Typeface(bool bold) => (bold ? Bold : Regular).Value.Typeface;

    public static float Width(string text, float size, bool bold = false)
    {
        var face = (bold ? Bold : Regular).Value;
        float width = 0;
        foreach (var rune in text.EnumerateRunes()) width += face.Width(rune);
        return width * size;
    }

    /// <summary>The text on one line, without the control characters that XML forbids.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    /// <summary>Lines no wider than the room, broken at spaces where that is enough.</summary>
    public static string[] Wrap(string? text, float room, float size, bool bold = false)
    {
        var lines = new List<string>();
        foreach (string paragraph in text?.Split('\n') ?? [])
        {
            string line = "";
            foreach (string word in Words(paragraph).SelectMany(word => Pieces(word, room, size, bold)))
            {
                if (line != "" && Width($"{line} {word}", size, bold) > room)
                {
                    lines.Add(line);
                    line = "";
                }
                line = line == "" ? word : $"{line} {word}";
            }
            if (line != "") lines.Add(line);
        }
        return [.. lines];
    }

    /// <summary>"n = 12" is one word.</summary>
    public static string[] Words(string text) => Array.FindAll(Break().Split(Printable(text)), word => word != "");

    /// <summary>One line no wider than the room. It loses its middle, because names often differ only at one end.</summary>
    public static string Shorten(string text, float room, float size)
    {
        string line = Printable(text);
        if (Width(line, size) <= room) return line;
        string[] letters = [.. Letters(line)];
        int Fitting(IEnumerable<string> from)
        {
            float used = size / 2;
            return from.TakeWhile(letter => (used += Width(letter, size)) <= room / 2).Count();
        }
        return $"{string.Concat(letters[..Fitting(letters)])}…{string.Concat(letters[^Fitting(Enumerable.Reverse(letters))..])}";
    }

    /// <summary>What a reader sees as single characters.</summary>
    public static IEnumerable<string> Letters(string text)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();) yield return letters.GetTextElement();
    }

    private static List<string> Pieces(string word, float room, float size, bool bold)
    {
        if (Width(word, size, bold) <= room) return [word];
        List<string> pieces = [""];
        foreach (string letter in Letters(word))
        {
            if (pieces[^1] != "" && Width(pieces[^1] + letter, size, bold) > room) pieces.Add("");
            pieces[^1] += letter;
        }
        return pieces;
    }

    [GeneratedRegex("(?<!=) +(?!=)")]
    private static partial Regex Break();

    private sealed class Face
    {
        // Latin, Greek, Cyrillic, punctuation and mathematical signs all lie below this code point.
        private const int Measured = 0x2700;

        private readonly float[] widths;

        public Face(string file)
        {
            using var stream = typeof(Face).Assembly.GetManifestResourceStream($"{typeof(Face).Namespace}.Fonts.{file}")!;
            using var data = SKData.Create(stream);
            Typeface = SKTypeface.FromData(data);

            const float Size = 128;
            using var font = new SKFont(Typeface, Size) { LinearMetrics = true, Subpixel = true, Hinting = SKFontHinting.None };
            ushort[] glyphs = font.GetGlyphs([.. Enumerable.Range(0, Measured)]);
            widths = [.. font.GetGlyphWidths(glyphs).Select((width, code) => glyphs[code] == 0 ? Guess(new Rune(code)) : width / Size)];
        }

        public SKTypeface Typeface { get; }

        public float Width(Rune rune) => rune.Value < Measured ? widths[rune.Value] : Guess(rune);

        // Another font will draw it. Chinese, Japanese and Korean characters are square, and most others narrower.
        private static float Guess(Rune rune) =>
            Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark
                ? 0
                : rune.Value < 0x1100 ? 0.8f : rune.Value < 0x10000 ? 1 : 1.25f;
    }
}
