using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Domain.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>What must hold of every figure's series.</summary>
internal static partial class FigureRules
{
    /// <summary>The answer's plot, checked.</summary>
    public static async Task<Figure> Plot(string route, object request) =>
        Of(await Service.Client.Answer($"/v1/{route}", request));

    public static Figure Of(JsonNode answer)
    {
        var json = answer["plot"]!;
        var figure = json.Deserialize<Figure>(Wire.Options)!;
        byte[] bytes = Wire.Bytes(figure);

        Assert.Equal(json.ToJsonString(), JsonNode.Parse(bytes)!.ToJsonString());
        Assert.InRange(bytes.Length, 0, 900_000);
        CheckGrid(figure);
        Assert.All(figure.Panels, panel => CheckPanel(panel, figure.Caption ?? ""));
        PageRules.Check(figure, new());
        return figure;
    }

    public static Layer[] With(this Panel panel, string role) => [.. panel.Layers.Where(layer => layer.Role == role)];

    public static IEnumerable<Layer> Layers(this Figure figure) => figure.Panels.SelectMany(panel => panel.Layers);

    public static IEnumerable<double> Coordinates(this Layer layer) =>
        new[] { layer.X, layer.Y, layer.X2, layer.Y2 }.SelectMany(values => values ?? []);

    /// <summary>The estimates that a figure prints, with "×10⁶" as "e6" on each number that it applies to.</summary>
    public static string PrintedEstimates(this Figure figure)
    {
        var headings = figure.Panels.Where(panel => panel.PlainTitle is not null)
            .Select(panel => panel.Title![panel.PlainTitle!.Length..]);
        string text = string.Join(" ; ", figure.Layers().SelectMany(layer => layer.Text ?? []).Concat(headings));
        text = Power().Replace(text, power =>
            "e" + string.Concat(power.Groups[1].Value.Select(raised => "-0123456789"["⁻⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(raised)])));
        return SharedPower().Replace(text, bounds =>
        {
            string[] numbers = [bounds.Groups[1].Value, bounds.Groups[2].Value];
            return string.Join(' ', numbers.Except(["unbounded"]).Select(number => number + bounds.Groups[3].Value));
        });
    }

    private static void CheckGrid(Figure figure)
    {
        int columns = figure.Panels.Max(panel => panel.Column) + 1;
        Assert.Equal(
            figure.Panels.Select((_, i) => (i / columns, i % columns)),
            figure.Panels.Select(panel => (panel.Row, panel.Column)));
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

        bool hasArrows = panel.With(Role.Beyond).Length > 0 && caption.Contains("Arrows", StringComparison.Ordinal);
        foreach (var layer in panel.Layers)
        {
            Assert.All(new[] { layer.X, layer.Y, layer.X2, layer.Y2 }.OfType<double[]>(), values =>
                Assert.True(values.Length == layer.Count() && values.All(double.IsFinite), $"The {layer.Role} has a gap."));
            bool isInside = (layer.X ?? []).Concat(layer.X2 ?? []).All(panel.XAxis.Holds)
                && (layer.Y ?? []).Concat(layer.Y2 ?? []).All(panel.YAxis.Holds);
            bool mayCross = hasArrows || layer.Role is Role.Density or Role.Fit or Role.Reference;
            Assert.True(isInside || (mayCross && layer.Mark != Mark.Points), $"The {layer.Role} is cut off.");
            if (layer.ThinnedFrom is not null) Assert.Contains("thinned", caption, StringComparison.Ordinal);
        }
    }

    [GeneratedRegex("×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")]
    private static partial Regex Power();

    [GeneratedRegex(@"\[(\S+), (\S+)\](e-?\d+)")]
    private static partial Regex SharedPower();
}
