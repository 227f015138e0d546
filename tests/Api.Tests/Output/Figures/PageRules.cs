using System.Globalization;
using System.Text.RegularExpressions;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using EstimationApi.Output.Figures;
using EstimationApi.Output.Figures.Layout;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>What must hold of every figure once it is laid out.</summary>
internal static partial class PageRules
{
    public static ImageSize Size(string query) =>
        ImageSize.From(query.Split('&').Select(field => field.Split('=')).ToDictionary(field => field[0], field => field[1]));

    /// <summary>At a journal's column and 7 points, or else at the width that the refusal names.</summary>
    public static void CheckInPrint(Figure figure)
    {
        try
        {
            Check(figure, Size("widthMm=85&fontSize=7"));
        }
        catch (InputException refusal)
        {
            int needed = int.Parse(NeededWidth().Match(refusal.Message).Groups[1].Value, CultureInfo.InvariantCulture);
            Assert.True(needed > 85);
            Check(figure, Size($"widthMm={needed}&fontSize=7"));
        }
    }

    public static Picture Check(Figure figure, ImageSize size)
    {
        var picture = size.PictureOf(new([figure]));
        var page = picture.Page;

        Assert.Equal(size.Width ?? picture.Width, picture.Width, tolerance: 0.01);
        Assert.Equal(size.Height ?? picture.Height, picture.Height, tolerance: 0.01);
        double smallest = page.Text.Min(line => line.Size) * picture.Zoom * Picture.PointsPerPixel;
        Assert.False(smallest < size.FontSize - 0.001, $"Some text has {smallest} points.");
        CheckText(page);
        CheckNothingIsCut(figure, page);
        return picture;
    }

    /// <summary>All text is on the page, even in a wider font, and none of it collides.</summary>
    private static void CheckText(Page page)
    {
        Assert.All(page.Text, line =>
            Assert.True(SKRect.Create(page.Size).Contains(line.BoundsAtWorst), $"\"{line.Text}\" leaves the page."));

        // The boxes around slanted labels overlap though the labels do not, so those are compared by their distance.
        var slanted = page.Text.Where(line => line.Angle == AxisText.Slanted).ToArray();
        Assert.All(slanted.Zip(slanted.Skip(1)), pair =>
            Assert.True((pair.First.At - pair.Second.At).Length * Math.Sqrt(0.5) >= pair.First.Size));

        var lines = page.Text.Select(line => (line.Text, IsSlanted: line.Angle == AxisText.Slanted, line.Bounds)).ToArray();
        Assert.Empty(
            from i in Enumerable.Range(0, lines.Length)
            from other in lines.Take(i)
            where !(lines[i].IsSlanted && other.IsSlanted) && lines[i].Bounds.IntersectsWith(other.Bounds)
            select $"\"{lines[i].Text}\" meets \"{other.Text}\"");
    }

    /// <summary>Every name is on the page to its last letter, so two labels are equal only if their names are.</summary>
    private static void CheckNothingIsCut(Figure figure, Page page)
    {
        static string Letters(string? text) => Spacing().Replace(Lettering.Printable(text ?? ""), "");
        IEnumerable<string?> WordsOf(Panel panel) =>
        [
            panel.Title, panel.XAxis.Label, panel.YAxis.Label,
            .. new[] { panel.XAxis, panel.YAxis }.Where(axis => axis.Categorical).SelectMany(axis => axis.TickLabels),
            .. panel.Layers.SelectMany(layer => (layer.Text ?? []).Append(layer.Legend)),
        ];

        string drawn = Letters(string.Concat(page.Text.Select(line => line.Text)));
        string?[] words = [figure.Title, figure.Caption, .. figure.Panels.SelectMany(WordsOf)];
        Assert.All(words.Distinct(), text => Assert.Contains(Letters(text), drawn, StringComparison.Ordinal));
    }

    [GeneratedRegex(@"needs widthMm=(\d+)")]
    private static partial Regex NeededWidth();

    // A size under a name gets brackets when they share a line.
    [GeneratedRegex("[ ()]")]
    private static partial Regex Spacing();
}
