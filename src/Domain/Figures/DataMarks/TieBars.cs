using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// In a crowded swarm a tied value is only a thin row. A bar behind the row gives it weight.
/// </summary>
internal static class TieBars
{
    private const int MostLevels = 25;

    // A spike occurs this many times as often as any other value.
    private const int SpikeRatio = 4;

    // In pixels.
    private const double LeastGap = 9;
    private const double Thickest = 11;

    /// <summary>
    /// Each group's values, if they are on a scale of few, such as a rating. Otherwise null.
    /// </summary>
    public static Level[][]? FewLevels(IReadOnlyList<Group> groups, SwarmRoom room)
    {
        Level[][] levels =
            [.. groups.Select(group => group.Sample.Tally.Levels().Take(MostLevels + 1).ToArray())];
        double[] values = [.. ValuesOf(levels).Distinct()];
        bool areFew =
            values.Length <= MostLevels && Ties.Gap(values, room.Axis, room.Length) >= LeastGap;
        return areFew ? levels : null;
    }

    /// <summary>
    /// The one value, such as the zero of those who bought nothing, that alone overflows its row.
    /// </summary>
    public static Level? Spike(Sample sample, int rowCapacity)
    {
        Level? commonest = null;
        long runnerUp = 0;
        foreach (var level in sample.Tally.Levels(atLeast: 2))
        {
            runnerUp = Math.Max(runnerUp, Math.Min(level.Count, commonest?.Count ?? 0));
            if (commonest is null || level.Count > commonest.Count) commonest = level;
        }
        bool standsOut = commonest?.Count > Math.Max(rowCapacity, SpikeRatio) && commonest.Count >= SpikeRatio * runnerUp;
        return standsOut ? commonest : null;
    }

    /// <summary>A layer for each swarm, with bars in exact proportion to the counts.</summary>
    /// <param name="pixelsEach">For each group, how much of a bar's width one value makes.</param>
    public static IEnumerable<Layer> OfLevels(
        Layer[] swarms, Level[][] levels, double[] pixelsEach, SwarmRoom room)
    {
        double thickness = Math.Min(
            Thickest, 0.75 * Ties.Gap(ValuesOf(levels), room.Axis, room.Length));
        return swarms.Select((swarm, i) => Bars(swarm, i, levels[i], pixelsEach[i], thickness, room));
    }

    /// <summary>
    /// Bars as wide as each spike's share of its group, and as near as can be to its points' area.
    /// </summary>
    public static IEnumerable<Layer> OfSpikes(
        Layer[] swarms, IReadOnlyList<Group> groups, Level?[] spikes, SwarmRoom room, double diameter)
    {
        double greatestShare =
            groups.Select((group, i) => (spikes[i]?.Count ?? 0.0) / group.Sample.N).Max();
        for (int i = 0; i < groups.Count; i++)
        {
            if (spikes[i] is not { } spike) continue;

            double pixelsEach = room.Width / greatestShare / groups[i].Sample.N;
            double thickness = Math.Min(Thickest, diameter * diameter / pixelsEach);
            yield return Bars(swarms[i], i, [spike], pixelsEach, Math.Max(diameter, thickness), room);
        }
    }

    private static Layer Bars(
        Layer swarm, int index, Level[] levels, double pixelsEach, double thickness, SwarmRoom room)
    {
        var axis = room.Axis;
        Level[] shown = Array.FindAll(levels, level => axis.Holds(level.Value));
        double[] Across(int side) => Array.ConvertAll(shown, level =>
            Draw.Offset(index + room.Shift + side * pixelsEach * level.Count / 2 / room.Column));
        double[] Along(int side) => Array.ConvertAll(shown, level =>
            axis.At(axis.Share(level.Value) + side * thickness / 2 / room.Length));

        return Draw.Boxes(Role.Density, Across(-1), Along(-1), Across(1), Along(1), swarm.Color, opacity: 0.4) with
        {
            Name = swarm.Name,
            Counts = Array.ConvertAll(shown, level => level.Count),
        };
    }

    private static IEnumerable<double> ValuesOf(Level[][] levels) =>
        levels.SelectMany(own => own).Select(level => level.Value);
}
