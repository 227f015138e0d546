using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures;
using EstimationApi.Tests.Support;
using SkiaSharp;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>What must hold of every figure.</summary>
internal static class FigureRules
{
    /// <summary>The answer's plot, checked.</summary>
    public static async Task<Figure> Plot(string route, object request)
    {
        var json = (await Service.Client.Answer($"/v1/{route}", request))["plot"]!;
        var figure = json.Deserialize<Figure>(Wire.Options)!;
        byte[] bytes = Wire.Bytes(figure);

        Assert.Equal(json.ToJsonString(), System.Text.Json.Nodes.JsonNode.Parse(bytes)!.ToJsonString());
        Assert.InRange(bytes.Length, 0, 900_000);
        CheckGrid(figure);
        Assert.All(figure.Panels, panel => CheckPanel(panel, figure.Caption ?? ""));
        CheckText(Page.Of(figure));
        return figure;
    }

    public static Layer[] With(this Panel panel, string role) => [.. panel.Layers.Where(layer => layer.Role == role)];

    /// <summary>All text is on the page, and none of it collides.</summary>
    public static void CheckText(Page page)
    {
        var lines = page.Text.Select(line => (line.Text, line.Angle, line.Bounds)).ToArray();
        Assert.All(lines, line => Assert.True(SKRect.Create(page.Size).Contains(line.Bounds), $"\"{line.Text}\" leaves the page."));

        // The boxes around slanted labels overlap though the labels do not, so those are compared by the distance between them.
        var slanted = page.Text.Where(line => line.Angle == -45).ToArray();
        Assert.All(
            slanted.Zip(slanted.Skip(1)), pair => Assert.True((pair.First.At - pair.Second.At).Length * Math.Sqrt(0.5) >= pair.First.Size));
        Assert.Empty(
            from i in Enumerable.Range(0, lines.Length)
            from other in lines.Take(i)
            where (lines[i].Angle, other.Angle) != (-45, -45) && lines[i].Bounds.IntersectsWith(other.Bounds)
            select $"\"{lines[i].Text}\" meets \"{other.Text}\"");
    }

    private static void CheckGrid(Figure figure)
    {
        int columns = figure.Panels.Max(panel => panel.Column) + 1;
        Assert.Equal(figure.Panels.Select((_, i) => (i / columns, i % columns)), figure.Panels.Select(panel => (panel.Row, panel.Column)));
        Assert.All(figure.Panels.GroupBy(panel => panel.Row, panel => panel.Height), row => Assert.Single(row.Distinct()));
        Assert.All(figure.Panels.GroupBy(panel => panel.Column, panel => panel.Width), column => Assert.Single(column.Distinct()));
    }

    private static void CheckPanel(Panel panel, string caption)
    {
        foreach (var axis in new[] { panel.XAxis, panel.YAxis })
        {
            Assert.True(double.IsFinite(axis.Min) && double.IsFinite(axis.Max) && axis.Min < axis.Max);
            Assert.Equal(axis.Ticks.Length, axis.TickLabels.Length);
            Assert.All(axis.Ticks, tick => Assert.True(axis.Holds(tick)));
        }
        foreach (var layer in panel.Layers)
        {
            Assert.All(new[] { layer.X, layer.Y, layer.X2, layer.Y2 }.OfType<double[]>(), values =>
                Assert.True(values.Length == layer.Count() && values.All(double.IsFinite), $"The {layer.Role} has a gap."));
            bool isInside = (layer.X ?? []).Concat(layer.X2 ?? []).All(panel.XAxis.Holds)
                && (layer.Y ?? []).Concat(layer.Y2 ?? []).All(panel.YAxis.Holds);
            bool mayCross = layer.Role is Role.Density or Role.Fit or Role.Reference
                || caption.Contains("beyond the axis", StringComparison.Ordinal);
            Assert.True(isInside || (mayCross && layer.Mark != Mark.Points), $"The {layer.Role} is cut off.");
            if (layer.ThinnedFrom is not null) Assert.Contains("thinned", caption, StringComparison.Ordinal);
        }
    }
}
