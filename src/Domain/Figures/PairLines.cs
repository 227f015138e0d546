using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>A line for each participant from one condition to the next, coloured by whether it rose or fell.</summary>
internal static class PairLines
{
    private const int MostLines = 300, LinesInFigure = 4000;

    /// <summary>The rows to draw when so many pairs of columns are linked.</summary>
    public static int[] Rows(int count, int links) => Thinning.Rows(count, Math.Min(MostLines, Math.Max(2, LinesInFigure / links)));

    /// <summary>Lines from <paramref name="before"/> at <paramref name="x"/> to <paramref name="after"/> at <paramref name="x2"/>.</summary>
    public static IEnumerable<Layer> Between(Sample before, Sample after, double x, double x2, int[] rows)
    {
        double[] from = Values(before, rows), to = Values(after, rows);
        var lines = Draw.Segments(Role.Sample, Draw.Repeat(x, rows.Length), from, Draw.Repeat(x2, rows.Length), to, rows.Length > 40 ? 0.8 : 1.2);
        return ByChange(lines with { Opacity = Opacity(rows.Length), ThinnedFrom = Thinning.From(before.Count, rows.Length) }, from, to);
    }

    /// <summary>A dot at the ends of the lines, while there are few enough to tell apart.</summary>
    public static IEnumerable<Layer> Ends(Group group, double x, int[] rows) => rows.Length > 40 ? [] :
    [
        Draw.Points(Role.Sample, Draw.Repeat(x, rows.Length), Values(group.Sample, rows), 4, Palette.Slate) with { Name = group.Name },
    ];

    /// <summary>Splits a layer with one mark for each pair into those that rose, fell and stayed.</summary>
    public static IEnumerable<Layer> ByChange(Layer pairs, double[] from, double[] to) =>
    [
        pairs.Where(i => to[i] > from[i]) with { Role = Role.Increased, Legend = "Increased", Color = Palette.Blue },
        pairs.Where(i => to[i] < from[i]) with { Role = Role.Decreased, Legend = "Decreased", Color = Palette.Red },
        pairs.Where(i => to[i] == from[i]) with { Role = Role.Unchanged, Legend = "Unchanged", Color = Palette.Grey },
    ];

    public static double[] Values(Sample sample, int[] rows) => Array.ConvertAll(rows, row => sample.Values[row]);

    /// <summary>Fainter as there are more lines, so that their density shows.</summary>
    public static double Opacity(int lines) => Math.Round(Math.Clamp(4 / Math.Sqrt(lines), 0.25, 0.85), 2);
}
