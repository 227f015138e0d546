using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Makes swarms for a sketch, and explains them in its caption.</summary>
internal static class SwarmSketching
{
    // In pixels: from a swarm's edge to its SD bar, and what the bar takes from the swarm's room.
    private const double SpreadGap = 5;
    private const double SpreadRoom = 14;

    // From a swarm's middle, in pixels: the bar keeps clear of a line at the group's centre.
    private const double LeastReach = 28;

    /// <summary>
    /// The groups' swarms, with their bars for ties, and for the spread if the caller asked.
    /// </summary>
    public static Layer[] Swarms(
        this Sketch sketch, IReadOnlyList<Group> groups, SwarmRoom room, string? color = null)
    {
        if (sketch.Labels.Spread == Spread.None) return sketch.BareSwarms(groups, room, color);

        var narrower =
            room with { Fill = Math.Max(room.Fill / 2, room.Fill - SpreadRoom / room.Column) };
        List<Layer> layers = [.. sketch.BareSwarms(groups, narrower, color)];
        int firstSwarm = layers.Count - groups.Count;
        foreach (var (index, group) in groups.Index())
        {
            var points = layers[firstSwarm + index];
            double middle = index + room.Shift;
            double right = layers.Where(layer => layer.Name == group.Name).Max(layer => (layer.X2 ?? layer.X!).Max());
            double least = Math.Min(LeastReach / room.Column, narrower.Fill / 2);
            double reach = Math.Max(least, right - middle + points.Size!.Value / 2 / room.Column);

            // At another size, the swarm must not spread over its bar.
            layers[firstSwarm + index] =
                points with { Span = [Draw.Offset(middle - reach), Draw.Offset(middle + reach)] };
            double gap = Math.Min(SpreadGap / room.Column, room.Fill / 5);
            layers.AddRange(sketch.SpreadBar(group, middle + reach + gap, room));
        }
        return [.. layers];
    }

    /// <summary>As <see cref="Swarms"/>, never with the spread. The points are the last layers.</summary>
    public static Layer[] BareSwarms(
        this Sketch sketch, IReadOnlyList<Group> groups, SwarmRoom room, string? color = null)
    {
        var swarm = new Swarm(groups, room);
        var points = swarm.Points(color);
        if (swarm.HasLevelBars) sketch.Footnote("Shaded bars: how often each value occurs.");
        sketch.Footnote(swarm.SpikeNote);
        return [.. swarm.Bars(points).Where(bars => bars.Count() > 0), .. points];
    }
}
