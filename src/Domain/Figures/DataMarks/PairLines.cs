using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// A line for each participant from one condition to the next, coloured by where it is higher.
/// </summary>
internal static class PairLines
{
    // How many lines are taken in proportion, and how many are drawn with those that stand alone.
    private const int LinesInLink = 300;
    private const int LinesInFigure = 4000;
    private const int MostInFigure = 12_000;
    private const int MostInLink = 2500;

    private const int FewLines = 40;
    private const int MostTurns = 12;
    private const int TurnsInFigure = 48;

    // In pixels.
    private const double DotSize = 4;
    private const double LonelyGap = 8;
    private const double SpreadOffset = 19;

    /// <summary>Lines between neighbouring groups at x = 0, 1, 2...</summary>
    /// <param name="followsOn">Whether a group has the participants of the one before it. Left out, all have.</param>
    /// <param name="pairsUpTo">
    /// The matching rows of a group, as x, and of the one before it. Left out, the groups' own rows match.
    /// </param>
    public static IEnumerable<Layer> Pairs(
        this Sketch sketch, IReadOnlyList<Group> groups, SwarmRoom room, Func<int, bool>? followsOn = null,
        Func<int, TwoSamples>? pairsUpTo = null)
    {
        pairsUpTo ??= index => new(groups[index].Sample, groups[index - 1].Sample, Paired: true);
        bool IsLinked(int index) =>
            index > 0 && index < groups.Count && followsOn?.Invoke(index) != false;
        int[] links = [.. Enumerable.Range(0, groups.Count).Where(IsLinked)];
        string left = links.Length == 1 ? groups[links[0] - 1].Name : "the group on the left";
        string right = links.Length == 1 ? groups[links[0]].Name : "the group on the right";

        var lines = links.SelectMany(index => Link(pairsUpTo(index), index, groups.Count, room))
            .SelectMany(some => ByChange(some, some.Y!, some.Y2!, left, right))
            .Where(some => some.Count() > 0);
        List<Layer> layers = [.. Ties.ByWidth([.. lines])];
        foreach (var (index, group) in groups.Index())
        {
            if (!IsLinked(index) && !IsLinked(index + 1))
            {
                layers.AddRange(sketch.Swarms([group], room with { Shift = index }, Palette.Slate));
                continue;
            }
            layers.Add(Dots(group, index, room));

            // Beside the first group, the lines leave its left free.
            double side = IsLinked(index + 1) ? -1 : 1;
            double offset = side * Math.Min(0.3, SpreadOffset / room.Column);
            layers.AddRange(sketch.SpreadBar(group, index + offset, room));
        }
        return layers;
    }

    /// <summary>Splits a layer with one mark for each pair by which of the pair is higher.</summary>
    public static IEnumerable<Layer> ByChange(
        Layer pairs, double[] from, double[] to, string fromName, string toName)
    {
        Layer Those(Func<int, bool> keep, string role, string legend, string color) =>
            pairs.Where(keep) with { Role = role, Legend = legend, Color = color };
        return
        [
            Those(i => to[i] > from[i], Role.Increased, $"Higher in {toName}", Palette.Blue),
            Those(i => to[i] < from[i], Role.Decreased, $"Higher in {fromName}", Palette.Red),
            Those(i => to[i] == from[i], Role.Unchanged, "Equal", Palette.Grey),
        ];
    }

    private static IEnumerable<Layer> Link(TwoSamples rows, int index, int groups, SwarmRoom room)
    {
        var pairs = ShownPairs.Of(
            new(rows.Y!, room.Axis, room.Length),
            new(rows.X, room.Axis, room.Length),
            inProportion: Math.Clamp(LinesInFigure / groups, 2, LinesInLink),
            most: Math.Min(MostInLink, MostInFigure / groups));

        int count = pairs.Rows.Length;
        double width = count > FewLines ? 0.8 : 1.2;
        var lines = Draw.Segments(Role.Sample, Draw.Repeat(index - 1, count), pairs.X, Draw.Repeat(index, count), pairs.Y, width);
        lines = lines with { Opacity = Opacity(count), Counts = pairs.Counts, ThinnedFrom = pairs.ThinnedFrom };
        if (count <= FewLines) return [lines];

        // Many lines are laid in turns, or the colour drawn last would seem the commoner.
        var lonelyStarts = Lonely(rows.Y!.Tally, room).ToHashSet();
        var lonelyEnds = Lonely(rows.X.Tally, room).ToHashSet();
        bool IsLonely(int i) => lonelyStarts.Contains(pairs.X[i]) || lonelyEnds.Contains(pairs.Y[i]);
        int turns = Math.Clamp(TurnsInFigure / groups, 1, MostTurns);
        var inTurns = Enumerable.Range(0, turns).Select(turn => lines.Where(i => i % turns == turn && !IsLonely(i)));
        return inTurns.Append(lines.Where(IsLonely) with { Opacity = Opacity(lines: 1) });
    }

    /// <summary>
    /// At the ends of the lines while they are few; then only where a faint line could be missed.
    /// </summary>
    private static Layer Dots(Group group, int index, SwarmRoom room)
    {
        var sorted = group.Sample.Tally;
        double[] values = sorted.N <= FewLines ? [.. sorted.Entries.Distinct()] : Lonely(sorted, room);

        // Their lines have the arrows.
        values = Array.FindAll(values, room.Axis.Holds);
        return Draw.Points(Role.Sample, Draw.Repeat(index, values.Length), values, DotSize, Palette.Slate) with
        {
            Name = group.Name,
        };
    }

    private static double[] Lonely(Tally tally, SwarmRoom room)
    {
        double[] sorted = tally.Entries;
        double Above(double value) => room.Axis.At(room.Axis.Share(value) + LonelyGap / room.Length);
        var lonely = new List<double>();
        bool isClearBelow = true;
        for (int i = 0; i < sorted.Length; i++)
        {
            bool isClearAbove = i == sorted.Length - 1 || sorted[i + 1] > Above(sorted[i]);
            if (isClearBelow && isClearAbove && tally.CountAt(i) == 1) lonely.Add(sorted[i]);
            isClearBelow = isClearAbove;
        }
        return [.. lonely];
    }

    /// <summary>Fainter as there are more lines, so that their density shows.</summary>
    private static double Opacity(int lines) =>
        Math.Round(Math.Clamp(4 / Math.Sqrt(lines), 0.2, 0.85), 2);
}
