using EstimationApi.Domain.Designs;

namespace EstimationApi.Domain.Figures;

/// <summary>Turns a panel of groups into one of a factorial design's cells, which stand in the order of its blocks.</summary>
internal static class FactorialMarks
{
    private static readonly string[] DataRoles = [Role.Sample, Role.Cluster, Role.Increased, Role.Decreased, Role.Unchanged];

    /// <summary>Adds the top panel. With a factorial design its groups are drawn as cells, and otherwise as they are.</summary>
    public static void AddGroups(
        this Sketch sketch, Factorial? design, (int Width, int Height) size, Axis across, Axis values, IEnumerable<Layer> layers)
    {
        if (design is null) sketch.Add((0, 0), size, across, values, layers);
        else sketch.Add((0, 0), size, ByLevels(design, across), values, [Dividers(design, values), .. ByLevel(design, layers)]);
    }

    /// <summary>A cell has the colour of its level of the first factor.</summary>
    public static string ColorOf(this Factorial design, int group) =>
        Palette.Of(Array.IndexOf(design.First.Levels, design.Cells[group].First), design.First.Levels.Length);

    /// <summary>The label of an interaction, broken between its two simple effects; null for any other comparison.</summary>
    public static string? Stacked(this Contrast contrast, string label, string link) =>
        contrast.Kind == ComparisonKind.Interaction ? label.Replace($") {link} (", $")\n{link} (", StringComparison.Ordinal) : null;

    /// <summary>Each cell is called by its two levels, over the last line of its label, which gives its size.</summary>
    private static Axis ByLevels(Factorial design, Axis groups)
    {
        string Label(int group, string label) => string.Join('\n',
            Factorial.Spelt(design.Cells[group].First, design.First, design.Second),
            Factorial.Spelt(design.Cells[group].Second, design.Second, design.First),
            label.Split('\n')[^1]);
        return groups with { TickLabels = [.. design.Order.Zip(groups.TickLabels, Label)] };
    }

    /// <summary>Gives the data their cells' colours. A line between two colours is grey, and pale dots stay pale.</summary>
    private static IEnumerable<Layer> ByLevel(Factorial design, IEnumerable<Layer> layers)
    {
        string[] colors = Array.ConvertAll(design.Order, design.ColorOf);
        string ColorAt(double x) => colors[Math.Clamp((int)Math.Round(x), 0, colors.Length - 1)];

        IEnumerable<Layer> Colored(Layer layer)
        {
            var plain = layer with { Role = layer.Role == Role.Cluster ? Role.Cluster : Role.Sample, Legend = null };
            string[] ofMarks = [.. layer.X!.Zip(layer.X2 ?? layer.X!, (from, to) => ColorAt(from) == ColorAt(to) ? ColorAt(from) : Palette.Grey)];
            return ofMarks.Distinct().Select(color => plain.Where(mark => ofMarks[mark] == color) with { Color = color });
        }

        return layers.SelectMany(layer => DataRoles.Contains(layer.Role) && layer.Color != Palette.Silver ? Colored(layer) : [layer]);
    }

    /// <summary>A thin line between each two blocks.</summary>
    private static Layer Dividers(Factorial design, Axis values)
    {
        int[][] blocks = design.Blocks;
        double[] places = [.. Enumerable.Range(1, blocks.Length - 1).Select(block => block * blocks[0].Length - 0.5)];
        var (bottom, top) = (Draw.Repeat(values.Min, places.Length), Draw.Repeat(values.Max, places.Length));
        return Draw.Segments(Role.Reference, places, bottom, places, top, Draw.Hairline, Palette.Silver);
    }
}
