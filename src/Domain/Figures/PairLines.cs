using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>A line for each participant from one condition to the next, coloured by whether it rose or fell.</summary>
internal static class PairLines
{
    private const int MostLines = 300, LinesInFigure = 4000, FewLines = 40;

    /// <summary>Lines between neighbouring groups at x = 0, 1, 2..., with a dot at their ends while there are few.</summary>
    /// <param name="followsOn">Whether a group has the participants of the one before it. Left out, all have.</param>
    public static IEnumerable<Layer> Across(IReadOnlyList<Group> groups, Func<int, bool>? followsOn = null)
    {
        int most = Math.Clamp(LinesInFigure / groups.Count, 2, MostLines);
        double[][] shown = [.. groups.Select(group => Thinning.Pick(group.Sample.Values, Thinning.Rows(group.Sample.Count, most)))];
        Layer Thinned(Layer layer, int index) =>
            layer with { ThinnedFrom = Thinning.From(groups[index].Sample.Count, shown[index].Length) };
        bool IsLinked(int index) => index > 0 && index < groups.Count && followsOn?.Invoke(index) != false;

        var lines = Enumerable.Range(0, groups.Count).Where(IsLinked).SelectMany(index =>
        {
            var (from, to, count) = (shown[index - 1], shown[index], shown[index].Length);
            var all = Draw.Segments(
                Role.Sample, Draw.Repeat(index - 1, count), from, Draw.Repeat(index, count), to, count > FewLines ? 0.8 : 1.2);
            return ByChange(Thinned(all, index) with { Opacity = Opacity(count) }, from, to);
        });
        var dots =
            from index in Enumerable.Range(0, groups.Count)
            where shown[index].Length <= FewLines || !(IsLinked(index) || IsLinked(index + 1))
            let points = Draw.Points(Role.Sample, Draw.Repeat(index, shown[index].Length), shown[index], 4, Palette.Slate)
            select Thinned(points, index) with { Name = groups[index].Name };
        return [.. lines, .. dots];
    }

    /// <summary>Splits a layer with one mark for each pair into those that rose, fell and stayed.</summary>
    public static IEnumerable<Layer> ByChange(Layer pairs, double[] from, double[] to) =>
    [
        pairs.Where(i => to[i] > from[i]) with { Role = Role.Increased, Legend = "Increased", Color = Palette.Blue },
        pairs.Where(i => to[i] < from[i]) with { Role = Role.Decreased, Legend = "Decreased", Color = Palette.Red },
        pairs.Where(i => to[i] == from[i]) with { Role = Role.Unchanged, Legend = "Unchanged", Color = Palette.Grey },
    ];

    /// <summary>Fainter as there are more lines, so that their density shows.</summary>
    private static double Opacity(int lines) => Math.Round(Math.Clamp(4 / Math.Sqrt(lines), 0.25, 0.85), 2);
}
