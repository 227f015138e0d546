using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>A narrow strip for each of a few clusters, side by side in its group's column.</summary>
/// <remarks>Its place tells a cluster from its neighbours, so the picture holds without colour.</remarks>
internal sealed class ClusterStrips(NestedResult result, Sketch sketch, SwarmRoom room)
{
    public const int MostClusters = 10;

    // In pixels.
    public const int UsualStrip = 25;
    public const int NarrowestStrip = 14;
    private const double LargestValueDot = 4;
    private const double SummaryDot = 10;
    private const double Outline = 1;

    private const double ValueOpacity = 0.7;

    // The share of its column that a group's strips take, and the share of its strip that a swarm may.
    private const double GroupFill = 0.8;
    private const double StripFill = 0.95;

    private readonly IReadOnlyList<ClusteredGroup> groups =
        [.. result.Comparisons.Design.Order.Select(group => result.Design.Groups[group])];

    // In columns.
    private readonly double step = GroupFill / result.Groups.Max(group => group.ClusterCount);

    /// <summary>Faint, in the colour of their cluster.</summary>
    public IEnumerable<Layer> Values()
    {
        var strips = groups.SelectMany((group, index) =>
            group.Clusters.Select((cluster, place) => new Strip(index, place, cluster))).ToArray();
        Group[] samples = [.. strips.Select(strip => new Group(NameOf(strip), new Sample(strip.Cluster.Values)))];
        var swarms = sketch.BareSwarms(samples, room with { Column = step * room.Column, Fill = StripFill });
        return swarms.Select(layer => Moved(layer, strips));
    }

    /// <summary>Lines between the same clusters in neighbouring groups.</summary>
    public IEnumerable<Layer> Links()
    {
        var linked = Enumerable.Range(1, groups.Count - 1).Where(result.Comparisons.Design.FollowsOn);
        return
            from right in linked
            from place in Enumerable.Range(0, groups[right].Clusters.Length)
            select Draw.Segments(
                Role.Cluster, [Middle(right - 1, place)], [SummaryOf(right - 1, place)],
                [Middle(right, place)], [SummaryOf(right, place)], size: 1.1, ColorOf(place));
    }

    /// <summary>A large dot for each cluster, on a white one that sets it off.</summary>
    public IEnumerable<Layer> Summaries()
    {
        int most = groups.Max(group => group.Clusters.Length);
        bool hasLegend = result.Design.Paired && most <= Palette.Count
            && groups.All(group => NamesOf(group).SequenceEqual(NamesOf(groups[0])));
        for (int place = 0; place < most; place++)
        {
            int[] having = [.. Enumerable.Range(0, groups.Count).Where(group => place < groups[group].Clusters.Length)];
            double[] x = Array.ConvertAll(having, group => Middle(group, place));
            double[] y = Array.ConvertAll(having, group => SummaryOf(group, place));
            yield return Draw.Points(Role.Reference, x, y, SummaryDot + 2 * Outline, Palette.White)
                .Where(i => room.Axis.Holds(y[i]));
            yield return Draw.Points(Role.Cluster, x, y, SummaryDot, ColorOf(place)) with
            {
                Legend = hasLegend ? groups[0].Clusters[place].Name : null,
            };
        }
    }

    private static IEnumerable<string?> NamesOf(ClusteredGroup group) => group.Clusters.Select(cluster => cluster.Name);

    private static string ColorOf(int place) => Palette.Of(place % Palette.Count, Palette.Count);

    private string NameOf(Strip strip) =>
        $"{strip.Cluster.Name ?? $"cluster {strip.Place + 1}"} of {groups[strip.Group].Name}";

    private double SummaryOf(int group, int place) =>
        result.Comparisons.Design.Groups[result.Comparisons.Design.Order[group]].Sample.Values[place];

    private double Middle(int group, int place) =>
        Draw.Offset(group + (place - (groups[group].Clusters.Length - 1) / 2.0) * step);

    /// <summary>From around the strip's index to around its place in the panel.</summary>
    private Layer Moved(Layer layer, Strip[] strips)
    {
        int index = (int)Math.Round(layer.X!.Average());
        var strip = strips[index];
        double[]? Move(double[]? places) =>
            places?.Select(place => Draw.Offset(Middle(strip.Group, strip.Place) + (place - index) * step)).ToArray();

        var moved = layer with { X = Move(layer.X), X2 = Move(layer.X2), Span = Move(layer.Span), Color = ColorOf(strip.Place) };
        if (layer.Mark != Mark.Points) return moved;
        return moved with { Size = Math.Min(layer.Size!.Value, LargestValueDot), Opacity = ValueOpacity };
    }

    private sealed record Strip(int Group, int Place, ClusterValues Cluster);
}
