using System.Text;
using HarfBuzzSharp;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Text;

/// <summary>Shapes text with HarfBuzz, and draws it.</summary>
internal static class Typesetter
{
    // Without these, shaped text is as wide as it was measured, and a PDF's text can be searched.
    private static readonly Feature[] Plain = [Feature.Parse("-kern"), Feature.Parse("-liga")];

    /// <summary>Whether some font has every character.</summary>
    public static bool CanDraw(IEnumerable<TextLine> lines) => lines
        .SelectMany(line => line.Text.EnumerateRunes().Where(rune => !rune.IsAscii))
        .Distinct()
        .All(rune => IsInvisible(rune) || IsMade(rune) || Fonts.With(rune, bold: false) is not null);

    public static void Draw(TextLine line, SKCanvas canvas)
    {
        using var glyphs = new SKTextBlobBuilder();
        float width = 0;
        foreach (var run in Runs(line)) width += Shape(run, line.Size, width, glyphs);
        using var blob = glyphs.Build();
        if (blob is null) return;

        using var paint = new SKPaint { Color = SKColor.Parse(line.Color), IsAntialias = true };
        canvas.Save();
        canvas.Translate(line.At);
        canvas.RotateDegrees(line.Angle);

        // A system font may be wider than the layout guessed.
        bool isTooWide = width > line.Width + line.Size / 4;
        if (isTooWide) canvas.Scale(line.Width / width, 1);
        canvas.DrawText(blob, -line.Lead * width, 0, paint);
        canvas.Restore();
    }

    /// <summary>Stretches of one font, script and direction, from left to right.</summary>
    internal static Run[] Runs(TextLine line)
    {
        var own = Fonts.Embedded(line.Bold);
        if (Ascii.IsValid(line.Text))
            return [new(line.Text, new(own, Script.Latin, Level: 0, IsRaised: false))];

        string[] letters = [.. Lettering.Letters(line.Text)];
        int[] levels = Directions.Levels(letters, line.IsRightToLeft);
        var runs = new List<Run>();
        foreach (var (letter, level) in letters.Zip(levels))
        {
            var first = Rune.GetRuneAt(letter, 0);
            char? ordinary = Superscripts.MadeFrom(first.Value);
            string text = ordinary?.ToString() ?? letter;
            var script = UnicodeFunctions.Default.GetScript(first.Value);
            var style = new RunStyle(
                FaceFor(text, line.Bold), script, level, IsRaised: ordinary is not null);

            if (runs.Count > 0 && runs[^1].Style == style) runs[^1] = new(runs[^1].Text + text, style);
            else runs.Add(new(text, style));
        }

        Run[] ordered = [.. runs];
        Directions.Reorder(ordered.AsSpan(), run => run.Style.Level);
        return ordered;
    }

    /// <summary>A letter and its marks come from one font: the embedded one, if it has them all.</summary>
    private static SKTypeface FaceFor(string letter, bool bold)
    {
        var own = Fonts.Embedded(bold);
        var faces = letter.EnumerateRunes().Where(rune => !IsInvisible(rune)).Select(rune => Fonts.With(rune, bold));
        return faces.FirstOrDefault(face => face is not null && face != own) ?? own;
    }

    /// <returns>The run's width.</returns>
    private static float Shape(Run run, float size, float start, SKTextBlobBuilder builder)
    {
        var style = run.Style;
        using var buffer = new HarfBuzzSharp.Buffer();
        buffer.AddUtf16(run.Text);
        buffer.Direction =
            int.IsOddInteger(style.Level) ? Direction.RightToLeft : Direction.LeftToRight;
        buffer.Script = style.Script;
        Fonts.Shaper(style.Face).Shape(buffer, Plain);

        float baseline = style.IsRaised ? -Superscripts.Rise * size : 0;
        using var font = Fonts.AtSize(style.Face, style.IsRaised ? Superscripts.Size * size : size);
        float unit = font.Size / style.Face.UnitsPerEm;
        var glyphs = new ushort[buffer.Length];
        var places = new SKPoint[buffer.Length];
        float width = 0;
        for (int i = 0; i < glyphs.Length; i++)
        {
            var position = buffer.GetGlyphPositionSpan()[i];
            glyphs[i] = (ushort)buffer.GetGlyphInfoSpan()[i].Codepoint;
            places[i] = new(
                start + width + position.XOffset * unit, baseline - position.YOffset * unit);
            width += position.XAdvance * unit;
        }
        builder.AddPositionedRun(glyphs, font, places);
        return width;
    }

    private static bool IsMade(Rune rune) => Superscripts.MadeFrom(rune.Value) is not null;

    /// <summary>Joiners, marks of direction and variation selectors.</summary>
    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == System.Globalization.UnicodeCategory.Format
        || rune.Value is >= 0xFE00 and <= 0xFE0F;

    internal sealed record Run(string Text, RunStyle Style);

    internal sealed record RunStyle(SKTypeface Face, Script Script, int Level, bool IsRaised);
}
