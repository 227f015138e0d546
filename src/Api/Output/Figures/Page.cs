using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures;

/// <summary>A figure laid out: its title, its legend, its panels with room for their text, and its caption.</summary>
/// <remarks>
/// A page never has less room than its panels ask for. A smaller or larger image is the whole page zoomed, and another shape
/// stretches the panels, so what does not collide at one size collides at none.
/// </remarks>
internal sealed class Page
{
    public const float Padding = 10, ColumnGap = 24, RowGap = 16, TitleSize = 15, CaptionSize = 11;

    private const float BlockGap = 9;

    private readonly List<TextLine> text = [];

    private Page(Figure figure, Frame[] unplaced, SKSize? size, float zoom)
    {
        (Figure, Zoom) = (figure, zoom);
        var bounds = Array.ConvertAll(unplaced, frame => frame.Bounds);
        var columns = Track.Of(unplaced.Select((frame, i) => (frame.Panel.Column, new Track(
            -bounds[i].Left + (frame.Panel.Column == 0 || frame.Panel.YAxis.Opposite ? 0 : ColumnGap),
            frame.Area.Width,
            bounds[i].Right - frame.Area.Right))));
        var rows = Track.Of(unplaced.Select((frame, i) => (frame.Panel.Row, new Track(
            -bounds[i].Top + (frame.Panel.Row == 0 ? 0 : RowGap), frame.Area.Height, bounds[i].Bottom - frame.Area.Bottom))));

        float width = size?.Width ?? MathF.Ceiling(columns.Sum(column => column.Total) + 2 * Padding), room = width - 2 * Padding;
        Title = Lettering.Wrap(figure.Title, room, TitleSize, bold: true);
        float top = Write(Title, Padding, new("", default, TitleSize, Bold: true));
        float indent = Math.Min(columns[0].Before, room / 4);
        Legend = Figures.Legend.Flow(figure, new(Padding + indent, top), room - indent);
        if (Legend.Count > 0) top = Legend[^1].Swatch.Bottom + BlockGap + 3;

        // "Bars:" stays with the word after it.
        Caption = Lettering.Wrap(figure.Caption?.Replace(": ", ":\u00A0", StringComparison.Ordinal), room, CaptionSize);
        float foot = Padding + (Caption.Length == 0 ? 0 : BlockGap + 2 + Caption.Length * CaptionSize * Lettering.Leading);
        Size = new(width, size?.Height ?? MathF.Ceiling(top + rows.Sum(row => row.Total) + foot));
        Write(Caption, Size.Height - foot + BlockGap + 4, new("", default, CaptionSize, Color: Palette.Slate));

        var (across, down) = (Track.Spread(columns, Padding, width - Padding), Track.Spread(rows, top, Size.Height - foot));
        Frames = Array.ConvertAll(unplaced, frame => frame with
        {
            Area = new(
                across[frame.Panel.Column].Start, down[frame.Panel.Row].Start, across[frame.Panel.Column].End, down[frame.Panel.Row].End),
        });
        text.AddRange([.. Legend.Select(entry => entry.Label), .. Frames.SelectMany(frame => frame.Text())]);
    }

    public Figure Figure { get; }

    public SKSize Size { get; }

    /// <summary>Pixels of the image to one of the page.</summary>
    public float Zoom { get; }

    public Frame[] Frames { get; }

    public List<LegendEntry> Legend { get; }

    public string[] Title { get; }

    public string[] Caption { get; }

    public IReadOnlyList<TextLine> Text => text;

    /// <param name="width">Of the image. Left out, it follows from the height and the figure's own shape.</param>
    public static Page Of(Figure figure, int? width = null, int? height = null)
    {
        Frame[] frames = WithTitlesInLine([.. figure.Panels.Select(Frame.Of)]);
        var natural = new Page(figure, frames, null, 1);
        if (width is null && height is null) return natural;

        float zoom = Math.Min(width / natural.Size.Width ?? float.MaxValue, height / natural.Size.Height ?? float.MaxValue);
        var size = new SKSize(Math.Max(natural.Size.Width, width / zoom ?? 0), Math.Max(natural.Size.Height, height / zoom ?? 0));
        return new(figure, frames, size, zoom);
    }

    /// <summary>Puts the y axis titles of a column one above the other.</summary>
    private static Frame[] WithTitlesInLine(Frame[] frames) => Array.ConvertAll(frames, frame =>
    {
        var alike = frames.Where(other => other.Panel.Column == frame.Panel.Column && other.YText.Title.Length > 0).Append(frame);
        return frame with { YText = frame.YText with { Depth = alike.Max(other => other.YText.Depth) } };
    });

    /// <returns>Where the next block starts.</returns>
    private float Write(string[] lines, float top, TextLine style)
    {
        text.AddRange((style with { At = new(Padding, top + 0.8f * style.Size) }).Stack(lines));
        return lines.Length == 0 ? top : top + lines.Length * style.Size * Lettering.Leading + BlockGap;
    }

    /// <summary>A row or column of the grid: the length of its panels, and the room for text on either side.</summary>
    private readonly record struct Track(float Before, float Length, float After)
    {
        public float Total => Before + Length + After;

        public static Track[] Of(IEnumerable<(int Index, Track Needs)> panels) =>
        [
            .. panels.GroupBy(panel => panel.Index, panel => panel.Needs).OrderBy(track => track.Key).Select(track =>
                new Track(track.Max(needs => needs.Before), track.Max(needs => needs.Length), track.Max(needs => needs.After))),
        ];

        public static (float Start, float End)[] Spread(Track[] tracks, float from, float to)
        {
            float stretch = (to - from - tracks.Sum(track => track.Before + track.After)) / tracks.Sum(track => track.Length);
            return Array.ConvertAll(tracks, track =>
            {
                float start = from + track.Before, end = start + track.Length * stretch;
                from = end + track.After;
                return (start, end);
            });
        }
    }
}
