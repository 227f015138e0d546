using EstimationApi.Domain.Figures;

namespace EstimationApi.Output.Figures;

/// <summary>An axis's words, broken into lines or turned so that they do not collide.</summary>
/// <param name="Ticks">The lines of each tick's label.</param>
/// <param name="Angle">Of the tick labels, in degrees clockwise.</param>
/// <param name="Depth">How far the ticks and their labels reach from the axis.</param>
internal sealed record AxisText(string[] Title, string[][] Ticks, float Angle, float Depth)
{
    public const float TickSize = 12, TitleSize = 13, TickLength = 4, LabelOffset = TickLength + 3, TitleGap = 7;

    private const float LongestLabel = 280, Line = TickSize * Lettering.Leading;

    // Columns this wide keep their labels level even if a word must be broken; from this narrow, labels stand upright.
    private const float WideColumn = 100, NarrowColumn = 21;

    public static AxisText Horizontal(Axis axis, int length)
    {
        string[] title = Lettering.Wrap(axis.Label, length, TitleSize);
        float column = axis.Categorical ? (float)(length / (axis.Max - axis.Min)) : float.MaxValue, room = column - 8;
        string[][] level = [.. axis.TickLabels.Select(label => Lettering.Wrap(label, room, TickSize))];
        int lines = level.Select(label => label.Length).DefaultIfEmpty().Max();
        bool wordsFit = axis.TickLabels.SelectMany(Lettering.Words).All(word => Lettering.Width(word, TickSize) <= room);
        if (column >= WideColumn || (wordsFit && lines <= 5)) return new(title, level, 0, LabelOffset + lines * Line - 2);

        string[][] turned = [.. axis.TickLabels.Select(label => new[] { OneLine(label) })];
        return column < NarrowColumn
            ? new(title, turned, -90, LabelOffset + Widest(turned))
            : new(title, turned, -45, LabelOffset + (Widest(turned) + TickSize) * MathF.Sqrt(0.5f));
    }

    public static AxisText Vertical(Axis axis, int length)
    {
        double row = length / (axis.Max - axis.Min);
        string[] LinesOf(string label)
        {
            if (!axis.Categorical) return [OneLine(label)];
            string[] lines = Lettering.Wrap(label, LongestLabel / 2, TickSize);
            return (lines.Length + 0.5) * Line <= row ? lines : [OneLine(label)];
        }

        string[][] ticks = [.. axis.TickLabels.Select(LinesOf)];
        return new(Lettering.Wrap(axis.Label, Math.Max(length, WideColumn), TitleSize), ticks, 0,
            ticks.Length == 0 ? 0 : LabelOffset + Widest(ticks));
    }

    /// <summary>"control (n = 12)" for a label of two lines.</summary>
    private static string OneLine(string label) =>
        Lettering.Shorten(
            label.LastIndexOf('\n') is > 0 and var end ? $"{label[..end]} ({label[(end + 1)..]})" : label, LongestLabel, TickSize);

    private static float Widest(string[][] labels) =>
        labels.SelectMany(lines => lines).Select(line => Lettering.Width(line, TickSize)).DefaultIfEmpty().Max();
}
