using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace EstimationApi.Output.Figures.Text;

/// <summary>The embedded font, and the system's fonts for the scripts that it lacks.</summary>
internal static class Fonts
{
    /// <summary>For a viewer. All but the last have the widths of the embedded font.</summary>
    public const string Family = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif";

    private static readonly Lazy<SKTypeface> Regular = new(() => Load("LiberationSans-Regular.ttf"));
    private static readonly Lazy<SKTypeface> Bold = new(() => Load("LiberationSans-Bold.ttf"));
    private static readonly Lazy<SKTypeface[]> Installed = new(FindInstalled);
    private static readonly ConcurrentDictionary<SKTypeface, Lazy<HarfBuzzSharp.Font>> Shapers = new();

    public static SKTypeface Embedded(bool bold) => bold ? Bold.Value : Regular.Value;

    /// <summary>The first font with this character, or null.</summary>
    public static SKTypeface? With(Rune rune, bool bold)
    {
        if (Has(Embedded(bold), rune)) return Embedded(bold);
        return Array.Find(Installed.Value, face => Has(face, rune));
    }

    /// <summary>Unhinted, so that text has the same proportions at every size.</summary>
    public static SKFont AtSize(SKTypeface face, float size) =>
        new(face, size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };

    /// <summary>HarfBuzz's view of a font, in the font's own units. Threads may share it.</summary>
    public static HarfBuzzSharp.Font Shaper(SKTypeface face) =>
        Shapers.GetOrAdd(face, _ => new(() => MakeShaper(face))).Value;

    private static bool Has(SKTypeface face, Rune rune)
    {
        using var font = new SKFont(face);
        return font.ContainsGlyph(rune.Value);
    }

    private static HarfBuzzSharp.Font MakeShaper(SKTypeface face)
    {
        using var file = face.OpenStream(out int index).ToHarfBuzzBlob();
        using var tables = new HarfBuzzSharp.Face(file, index) { UnitsPerEm = face.UnitsPerEm };
        var font = new HarfBuzzSharp.Font(tables);
        font.SetScale(face.UnitsPerEm, face.UnitsPerEm);
        font.SetFunctionsOpenType();
        return font;
    }

    private static SKTypeface Load(string file)
    {
        using var stream = typeof(Fonts).Assembly.GetManifestResourceStream(file)!;
        using var data = SKData.Create(stream);
        return SKTypeface.FromData(data);
    }

    // Skia's Linux build has no fontconfig to match a character with, so the fonts are asked in turn.
    private static SKTypeface[] FindInstalled() =>
    [
        .. SKFontManager.Default.FontFamilies
            .OrderByDescending(family => family.Contains("Sans", StringComparison.Ordinal))
            .ThenBy(family => family, StringComparer.Ordinal)
            .Select(family => SKFontManager.Default.MatchFamily(family))
            .OfType<SKTypeface>(),
    ];
}
