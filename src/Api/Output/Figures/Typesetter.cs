using System.Text;
using EstimationApi.Domain.Figures;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace EstimationApi.Output.Figures;

/// <summary>Draws text into a bitmap, turning to the system's fonts for the scripts that the embedded one lacks.</summary>
internal static class Typesetter
{
    // Skia's Linux build has no fontconfig to match a character with, so the installed fonts are asked one by one.
    private static readonly Lazy<SKTypeface[]> Installed = new(() =>
    [
        .. SKFontManager.Default.FontFamilies
            .OrderByDescending(family => family.Contains("Sans", StringComparison.Ordinal)).ThenBy(family => family, StringComparer.Ordinal)
            .Select(family => SKFontManager.Default.MatchFamily(family)).OfType<SKTypeface>(),
    ]);

    /// <summary>Whether some font has every character of the figure.</summary>
    public static bool CanDraw(Figure figure)
    {
        IEnumerable<string?> Words(Panel panel) =>
        [
            panel.Title, panel.XAxis.Label, panel.YAxis.Label, .. panel.XAxis.TickLabels, .. panel.YAxis.TickLabels,
            .. panel.Layers.SelectMany(layer => (layer.Text ?? []).Append(layer.Legend)),
        ];
        string all = Lettering.Printable(string.Concat([figure.Title, figure.Caption, .. figure.Panels.SelectMany(Words)]));
        return all.EnumerateRunes().Distinct()
            .All(rune => IsInvisible(rune) || FaceWith(rune, Lettering.Typeface(bold: false)) is not null);
    }

    public static void Draw(TextLine line, SKCanvas canvas)
    {
        using var paint = new SKPaint { Color = SKColor.Parse(line.Color), IsAntialias = true };
        using var blobs = new SKTextBlobBuilder();
        float width = 0;
        foreach (var (text, face) in Runs(line))
        {
            using var font = new SKFont(face, line.Size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };
            var (glyphs, places, end) = Shape(text, font, width);
            blobs.AddPositionedRun(glyphs, font, places);
            width = end;
        }

        using var blob = blobs.Build();
        if (blob is null) return;
        canvas.Save();
        canvas.Translate(line.At);
        canvas.RotateDegrees(line.Angle);
        canvas.DrawText(blob, -line.Lead * width, 0, paint);
        canvas.Restore();
    }

    private static (ushort[] Glyphs, SKPoint[] Places, float End) Shape(string text, SKFont font, float start)
    {
        if (!text.Any(NeedsShaping))
            return (font.GetGlyphs(text), font.GetGlyphPositions(text, new(start, 0)), start + font.MeasureText(text));

        using var shaper = new SKShaper(font.Typeface);
        var shaped = shaper.Shape(text, start, 0, font);
        return (Array.ConvertAll(shaped.Codepoints, glyph => (ushort)glyph), shaped.Points, start + shaped.Width);
    }

    /// <summary>Stretches of one font and one direction. A space stays with the word before it if that is shaped like the next.</summary>
    private static List<(string Text, SKTypeface Face)> Runs(TextLine line)
    {
        var own = Lettering.Typeface(line.Bold);
        if (Ascii.IsValid(line.Text)) return [(line.Text, own)];

        var runs = new List<(string Text, SKTypeface Face)>();
        string[] letters = [.. Lettering.Letters(line.Text)];
        for (int i = 0; i < letters.Length; i++)
        {
            bool joinsWords = letters[i] == " " && i > 0 && i + 1 < letters.Length && NeedsShaping(letters[i - 1][0]);
            string leader = joinsWords ? letters[i + 1] : letters[i];
            var face = FaceWith(Rune.GetRuneAt(leader, 0), own) ?? own;
            bool continues = runs.Count > 0 && runs[^1].Face == face && runs[^1].Text.Any(NeedsShaping) == NeedsShaping(leader[0]);
            if (continues) runs[^1] = (runs[^1].Text + letters[i], face);
            else runs.Add((letters[i], face));
        }
        return runs;
    }

    private static SKTypeface? FaceWith(Rune rune, SKTypeface own) =>
        own.ContainsGlyph(rune.Value) ? own : Array.Find(Installed.Value, face => face.ContainsGlyph(rune.Value));

    /// <summary>From Hebrew and Arabic to the scripts of South Asia: letters that join, reorder or run from right to left.</summary>
    private static bool NeedsShaping(char letter) => letter is >= '\u0590' and < '\u1D00';

    private static bool IsInvisible(Rune rune) => rune.Value is (>= 0x200B and <= 0x200F) or (>= 0xFE00 and <= 0xFE0F);
}
