using EstimationApi.Domain.Reporting;
using EstimationApi.Output.Figures.Layout;
using EstimationApi.Output.Figures.Text;
using Microsoft.OpenApi;
using static System.FormattableString;

namespace EstimationApi.Output.Figures;

/// <summary>
/// The size that a request asked for. Pixels zoom the figure. Millimetres or a font size lay it out again.
/// </summary>
internal sealed record ImageSize
{
    // In points.
    private const double UsualPrintFont = 8;
    private const double SmallestPrintFont = 7;

    // A narrower image than this, in pixels, is a thumbnail, and its text may be as small as it comes.
    private const int NarrowestColumn = 300;

    private static readonly ImageSide Across = new("width", "wider");
    private static readonly ImageSide Down = new("height", "higher");

    private static readonly FormatParameter FontSizeParameter = new(
        "fontSize",
        "The size of a figure's smallest text, in points. " +
        "Left out beside widthMm or heightMm, it is 8, or 7 if 8 does not fit.",
        JsonSchemaType.Number, Least: 4, Most: 36);

    private static readonly FormatParameter DpiParameter = new(
        "dpi",
        "A PNG's dots per inch. Left out, it is 300, or 96 if width or height is given.",
        JsonSchemaType.Integer, Least: 48, Most: 1200);

    public static IReadOnlyList<FormatParameter> Parameters { get; } =
        [Across.Pixels, Down.Pixels, DpiParameter, Across.Millimetres, Down.Millimetres, FontSizeParameter];

    /// <summary>In pixels at 96 to the inch, however it was given.</summary>
    public double? Width { get; init; }

    public double? Height { get; init; }

    public bool IsInMillimetres { get; init; }

    /// <summary>In points.</summary>
    public double? FontSize { get; init; }

    public int? Dpi { get; init; }

    public bool IsInPixels => !IsInMillimetres && (Width ?? Height) is not null;

    public static ImageSize From(IReadOnlyDictionary<string, string> query)
    {
        bool Has(FormatParameter parameter) => query.ContainsKey(parameter.Name);
        bool isInMillimetres = Has(Across.Millimetres) || Has(Down.Millimetres);
        if (isInMillimetres && (Has(Across.Pixels) || Has(Down.Pixels)))
        {
            string place = Has(Across.Pixels) ? Across.Pixels.Name : Down.Pixels.Name;
            throw new InputException(place, "Give the size in pixels or in millimetres, not in both.");
        }
        return new()
        {
            Width = Across.Read(query),
            Height = Down.Read(query),
            IsInMillimetres = isInMillimetres,
            FontSize = FontSizeParameter.ReadNumber(query),
            Dpi = (int?)DpiParameter.ReadNumber(query),
        };
    }

    /// <exception cref="InputException">The figure cannot be so small with text so large.</exception>
    public Picture PictureOf(Plate plate, CancellationToken cancellation = default)
    {
        if (FontSize is null && !IsInMillimetres) return Zoomed(plate);

        double[] fonts = FontSize is { } asked ? [asked] : [UsualPrintFont, SmallestPrintFont];
        foreach (double font in fonts)
        {
            if (LaidOut(plate, font) is { } picture) return picture;
        }
        throw TooSmall(plate, fonts[^1], cancellation);
    }

    private static float ZoomFor(double font) =>
        (float)(font / Picture.PointsPerPixel / Lettering.Size);

    private Picture? LaidOut(Plate plate, double font)
    {
        float zoom = ZoomFor(font);
        var page = plate.Within((float?)(Width / zoom), (float?)(Height / zoom));
        return page is null ? null : new(page, zoom);
    }

    /// <summary>Text scales with the figure, and another shape stretches the panels.</summary>
    private Picture Zoomed(Plate plate)
    {
        var own = plate.Own();
        if (!IsInPixels) return new(own, Zoom: 1);

        double toFitWidth = Width / own.Size.Width ?? double.MaxValue;
        double toFitHeight = Height / own.Size.Height ?? double.MaxValue;
        double zoom = Math.Min(toFitWidth, toFitHeight);
        bool isIllegible = zoom < ZoomFor(SmallestPrintFont) && Width >= NarrowestColumn;
        if (isIllegible && LaidOut(plate, SmallestPrintFont) is { } legible) return legible;

        double width = Math.Max(own.Size.Width, Width / zoom ?? 0);
        double height = Math.Max(own.Size.Height, Height / zoom ?? 0);
        return new(own.Stretched((float)width, (float)height), (float)zoom);
    }

    private InputException TooSmall(Plate plate, double font, CancellationToken cancellation)
    {
        bool Fits(ImageSize size)
        {
            cancellation.ThrowIfCancellationRequested();
            return size.LaidOut(plate, font) is not null;
        }
        bool isTooNarrow = !Fits(this with { Height = null });
        var side = isTooNarrow ? Across : Down;
        var parameter = IsInMillimetres ? side.Millimetres : side.Pixels;
        double pixelsEach = IsInMillimetres ? 1 / Picture.MillimetresPerPixel : 1;

        ImageSize With(int length) => isTooNarrow
            ? this with { Width = length * pixelsEach, Height = null }
            : this with { Height = length * pixelsEach };
        int failed = (int)((isTooNarrow ? Width : Height)!.Value / pixelsEach);
        int? least = PageFitting.LeastThatFits(
            failed, parameter.Most!.Value, length => Fits(With(length)));

        string need = least is null
            ? Invariant($"it fits no {parameter.Name} up to {parameter.Most}")
            : Invariant($"it needs {parameter.Name}={least} or more");
        return new(
            parameter.Name,
            Invariant($"With text of {font} points this figure must be {side.Larger}: {need}. ") +
            "A smaller fontSize, numbers=false, caption=false or shorter names take less room.");
    }

    /// <summary>The width or the height, which can be given in either unit.</summary>
    private sealed class ImageSide(string name, string larger)
    {
        public string Larger => larger;

        public FormatParameter Pixels { get; } = new(
            name,
            $"A figure's {name}, in pixels at 96 to the inch. Left out, it suits the figure.",
            JsonSchemaType.Integer, Least: 100, Most: 4000);

        public FormatParameter Millimetres { get; } = new(
            name + "Mm",
            $"A figure's {name} in print, in millimetres. The figure is laid out again at that size, not shrunk.",
            JsonSchemaType.Number, Least: 20, Most: 1200);

        public double? Read(IReadOnlyDictionary<string, string> query) =>
            Pixels.ReadNumber(query) ?? Millimetres.ReadNumber(query) / Picture.MillimetresPerPixel;
    }
}
