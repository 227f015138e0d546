using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using EstimationApi.Output.Figures.Layout;
using EstimationApi.Output.Figures.Text;
using static System.FormattableString;

namespace EstimationApi.Output.Figures;

/// <summary>Checks that plots which a caller sent hold what the layout assumes, and limits their size.</summary>
internal sealed partial class PlotRules
{
    // For all the plots of a request together.
    private const int MostPanels = 500;
    private const int MostLayers = 20_000;
    private const int MostMarks = 400_000;
    private const int MostCharacters = 300_000;

    private const int LongestLabel = 1000;
    private const int LongestParagraph = 20_000;
    private const int MostNumberTicks = 200;
    private const int MostCategories = 5000;
    private const int MostInSwarm = 5000;
    private const int MostTextsInPanel = 5000;

    // How many times a panel's marks may cover it. Painting a PNG takes time in proportion.
    private const int MostCoats = 1000;

    // In pixels.
    private const int LongestSide = 200_000;
    private const double SmallestMark = 0.01;
    private const double LargestMark = 200;

    // Shares of an axis's length.
    private const double ClosestTicks = 1e-4;
    private const double TickOverhang = 0.01;

    private static readonly string[] Marks =
        [Mark.Points, Mark.Line, Mark.Segments, Mark.Boxes, Mark.Band, Mark.Rule, Mark.Text, Mark.Arrows];

    private static readonly string[] Sides = [Side.Above, Side.Below, Side.Left, Side.Right];

    private int panels;
    private int layers;
    private long marks;
    private long characters;

    // Each point of a swarm, and each text over a panel, may be tried against all the others.
    private double pairs;

    /// <returns>What it takes to lay the plots out.</returns>
    public static Cost Check(IReadOnlyList<Figure> plots)
    {
        Require(plots.Count is >= 1 and <= Plate.MostFigures, "plots", $"Give 1 to {Plate.MostFigures} plots.");
        var rules = new PlotRules();
        foreach (var (i, plot) in plots.Index()) rules.Check(plot, $"plots[{i}]");

        double nanoseconds = 1e6 * rules.panels + 5e3 * rules.characters + 200 * rules.marks + 20 * rules.pairs;
        return Cost.Nanoseconds(nanoseconds, bytes: 200 * rules.characters + 50 * rules.marks);
    }

    /// <summary>Labels can make a figure far larger than its panels, so this lays each plot out.</summary>
    public static void CheckSizes(IReadOnlyList<Figure> plots)
    {
        foreach (var (i, plot) in plots.Index())
        {
            var size = new Plate([plot]).Own().Size;
            Require(size is { Width: <= LongestSide, Height: <= LongestSide }, $"plots[{i}]",
                $"With its labels, this plot would be over {LongestSide:N0} pixels long. Use fewer or shorter labels.");
        }
    }

    private static void Require([DoesNotReturnIf(false)] bool holds, string place, FormattableString message)
    {
        if (!holds) throw new InputException(place, Invariant(message));
    }

    private static void Limit(long count, int most, string things) => Require(
        count <= most, "plots", $"The plots may have at most {most:N0} {things} in all. Draw fewer or smaller plots.");

    private void Check(Figure? plot, string place)
    {
        Require(plot is not null, place, $"Expected an answer's plot, but found null.");
        CheckText(plot.Title, $"{place}.title");
        CheckText(plot.Description, $"{place}.description", LongestParagraph);
        CheckText(plot.Caption, $"{place}.caption", LongestParagraph);
        Require(plot.Panels.Count > 0, $"{place}.panels", $"A plot needs at least one panel.");
        Limit(panels += plot.Panels.Count, MostPanels, "panels");

        int columns = Math.Max(1, plot.Panels.Count(panel => panel?.Row == 0));
        foreach (var (i, panel) in plot.Panels.Index())
        {
            string inner = $"{place}.panels[{i}]";
            Require(panel is not null, inner, $"Expected a panel, but found null.");
            Require((panel.Row, panel.Column) == (i / columns, i % columns), inner,
                $"Panels fill a grid row by row, so this one needs row {i / columns} and column {i % columns}.");
            Check(panel, inner);
        }
    }

    private void Check(Panel panel, string place)
    {
        Require(panel is { Width: >= 1 and <= LongestSide, Height: >= 1 and <= LongestSide }, place,
            $"A panel's width and height must be from 1 to {LongestSide:N0} pixels.");
        CheckText(panel.Title, $"{place}.title");
        CheckText(panel.PlainTitle, $"{place}.plainTitle");
        Check(panel.XAxis, $"{place}.xAxis");
        Check(panel.YAxis, $"{place}.yAxis");
        Limit(layers += panel.Layers.Count, MostLayers, "layers");
        foreach (var (i, layer) in panel.Layers.Index())
        {
            string inner = $"{place}.layers[{i}]";
            Require(layer is not null, inner, $"Expected a layer, but found null.");
            CheckStyle(layer, inner);
            CheckPositions(layer, inner);
            if (layer.Span is not null) CheckSwarm(layer, panel, inner);
        }

        double texts = panel.Layers.Sum(layer => layer.Text?.Length ?? 0);
        pairs += texts * texts;
        Require(texts <= MostTextsInPanel, place, $"A panel may have at most {MostTextsInPanel:N0} texts.");
        Require(panel.Layers.Sum(layer => AreaOf(layer, panel)) <= (double)MostCoats * panel.Width * panel.Height, place,
            $"The marks would cover this panel over {MostCoats:N0} times. Use fewer or smaller marks.");
    }

    private void Check(Axis axis, string place)
    {
        CheckText(axis.Label, $"{place}.label");
        Require(axis.Scale is null || (axis.IsLog && !axis.Categorical), $"{place}.scale",
            $"Leave scale out, or give log on an axis that is not categorical.");
        Require(axis.Min < axis.Max && double.IsFinite(axis.Share(axis.Max)), place,
            $"min must be a number below max, and above 0 on a log axis.");
        Require(!axis.Categorical || HoldsGroups(axis), place,
            $"A categorical axis must be 0.1 to {MostCategories:N0} units long, with a unit for each group.");

        int most = axis.Categorical ? MostCategories : MostNumberTicks;
        Require(axis.Ticks.Length <= most, $"{place}.ticks", $"This axis may have at most {most:N0} ticks.");
        double[] shares = Array.ConvertAll(axis.Ticks, axis.Share);
        Require(shares.All(share => share is >= -TickOverhang and <= 1 + TickOverhang), $"{place}.ticks",
            $"Ticks must be numbers from min to max.");
        Require(shares.Zip(shares.Skip(1)).All(pair => pair.Second - pair.First >= ClosestTicks), $"{place}.ticks",
            $"Ticks must ascend, by at least {ClosestTicks:0.####} of the axis's length.");

        CheckTexts(axis.TickLabels, axis.Ticks.Length, $"{place}.tickLabels");
        Require(axis.Categorical || axis.TickLabels.All(label => label == Lettering.Printable(label)),
            $"{place}.tickLabels", $"The label of a number must be one line, without control characters.");
    }

    private static bool HoldsGroups(Axis axis) => axis.Max - axis.Min is >= 0.1 and <= MostCategories;

    private void CheckStyle(Layer layer, string place)
    {
        Require(Marks.Contains(layer.Mark), $"{place}.mark", $"Expected {Names.Either(Marks)}.");
        Require(RoleName().IsMatch(layer.Role), $"{place}.role", $"Expected a word of up to 40 letters, such as sample.");
        Require(HexColor().IsMatch(layer.Color), $"{place}.color", $"Expected a colour as #rrggbb, such as #0072b2.");
        Require(layer.Opacity is >= 0 and <= 1, $"{place}.opacity", $"Expected a number from 0 to 1.");
        Require(layer.Size is null or (>= SmallestMark and <= LargestMark), $"{place}.size",
            $"Expected a number of pixels from {SmallestMark} to {LargestMark}.");
        Require(layer.Shape is null or PointShape.Square or PointShape.Diamond, $"{place}.shape",
            $"Expected square or diamond. Leave it out for round points.");
        Require(layer.Side is null || Sides.Contains(layer.Side), $"{place}.side", $"Expected {Names.Either(Sides)}.");
        CheckText(layer.Name, $"{place}.name");
        CheckText(layer.Legend, $"{place}.legend");
    }

    private void CheckPositions(Layer layer, string place)
    {
        var (isComplete, needed) = layer.Mark switch
        {
            Mark.Rule => (layer.X is null != layer.Y is null, "either x or y"),
            Mark.Segments or Mark.Boxes =>
                (layer is { X: not null, Y: not null, X2: not null, Y2: not null }, "x, y, x2 and y2"),
            Mark.Band => (layer is { X: not null, Y: not null } && (layer.X2 ?? layer.Y2) is not null, "x, y, and x2 or y2"),
            Mark.Text => (layer is { X: not null, Y: not null, Text.Length: > 0 }, "x, y and at least one text"),
            _ => (layer is { X: not null, Y: not null }, "x and y"),
        };
        Require(isComplete, place, $"The mark {layer.Mark} needs {needed}.");

        int count = layer.Count();
        Limit(marks += count, MostMarks, "marks");
        foreach (var (name, values) in new[] { ("x", layer.X), ("y", layer.Y), ("x2", layer.X2), ("y2", layer.Y2) })
        {
            Require(values is null || (values.Length == count && values.All(double.IsFinite)), $"{place}.{name}",
                $"Expected {Prose.Count(count, "number")}, one for each mark, and no null.");
        }
        if (layer.Text is not null) CheckTexts(layer.Text, count, $"{place}.text");
    }

    private void CheckSwarm(Layer layer, Panel panel, string place)
    {
        var groups = panel.XAxis.Categorical ? panel.XAxis : panel.YAxis;
        Require(layer is { Mark: Mark.Points, Size: not null } && HoldsGroups(groups), $"{place}.span",
            $"Only points that have a size, on an axis of groups, may have a span.");
        Require(layer.Span is [var from, var to] && from <= to && groups.Share(from) >= -1 && groups.Share(to) <= 2,
            $"{place}.span", $"Expected two ascending numbers on the axis of groups.");
        Require(layer.Count() <= MostInSwarm, place, $"A swarm may have at most {MostInSwarm:N0} points.");
        pairs += (double)layer.Count() * layer.Count();
    }

    private void CheckTexts(string?[] texts, int count, string place)
    {
        Require(texts.Length == count && !texts.Contains(null), place,
            $"Expected {Prose.Count(count, "text")}, one for each position, and no null.");
        foreach (string? text in texts) CheckText(text, place);
    }

    private void CheckText(string? text, string place, int longest = LongestLabel)
    {
        if (text is null) return;
        Require(text.Length <= longest, place, $"Too long: a text here may have at most {longest:N0} characters.");

        // Even an empty label takes work.
        Limit(characters += text.Length + 1, MostCharacters, "characters of text");
    }

    /// <summary>About how many square pixels a layer paints within its panel.</summary>
    private static double AreaOf(Layer layer, Panel panel)
    {
        static double Reach(Axis axis, double from, double to) =>
            Math.Abs(Math.Clamp(axis.Share(to), 0, 1) - Math.Clamp(axis.Share(from), 0, 1));
        double Across(double from, double to) => panel.Width * Reach(panel.XAxis, from, to);
        double Up(double from, double to) => panel.Height * Reach(panel.YAxis, from, to);

        double size = Math.Max(1, layer.Size ?? 1);
        double[] x = layer.X ?? [];
        double[] y = layer.Y ?? [];
        var each = Enumerable.Range(0, layer.Count());
        double Path() => each.Skip(1).Sum(i => size + Across(x[i - 1], x[i]) + Up(y[i - 1], y[i]));
        return layer.Mark switch
        {
            Mark.Boxes => each.Sum(i => (1 + Across(x[i], layer.X2![i])) * (1 + Up(y[i], layer.Y2![i]))),
            Mark.Segments => size * each.Sum(i => size + Across(x[i], layer.X2![i]) + Up(y[i], layer.Y2![i])),
            Mark.Rule => size * ((double)x.Length * panel.Height + (double)y.Length * panel.Width),
            Mark.Line => size * Path(),
            Mark.Band => Path() + Across(x.DefaultIfEmpty().Min(), x.Concat(layer.X2 ?? []).DefaultIfEmpty().Max()) * panel.Height,
            Mark.Text => size * size * layer.Text!.Sum(text => text.Length),
            _ => size * size * layer.Count(),
        };
    }

    [GeneratedRegex(@"\A[A-Za-z]{1,40}\z")]
    private static partial Regex RoleName();

    [GeneratedRegex(@"\A#[0-9A-Fa-f]{6}\z")]
    private static partial Regex HexColor();
}
