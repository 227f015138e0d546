using EstimationApi.Domain.Inputs;
using static System.FormattableString;

namespace EstimationApi.Domain.Figures;

/// <summary>Shows how often a mark occurs: by the area of a dot, or the width of a line.</summary>
/// <remarks>Each size is a layer of its own, so whoever draws a figure needs to know nothing of ties.</remarks>
internal static class Ties
{
    /// <summary>Up to this size, in pixels, tied dots may overlap their neighbours.</summary>
    public const double LargestCrowdedDot = 12;

    // In pixels. Beside a far greater count, a mark keeps the least size and so stays visible.
    private const double SmallestDot = 2.4;
    private const double LargestDot = 24;
    private const double ThinnestLine = 0.6;
    private const double WidestLine = 12;

    private const int FewDots = 60;

    /// <summary>A translucent dot for each distinct pair.</summary>
    public static Layer Scatter(ShownPairs pairs)
    {
        var (size, opacity) = pairs.Rows.Length switch
        {
            <= FewDots => (6, 0.75),
            <= 300 => (4.5, 0.6),
            _ => (3.5, 0.45),
        };
        return Draw.Points(Role.Sample, pairs.X, pairs.Y, size, Palette.Blue) with
        {
            Opacity = opacity,
            Counts = pairs.Counts,
            ThinnedFrom = pairs.ThinnedFrom,
        };
    }

    /// <summary>
    /// Some of the dots of <see cref="Scatter"/>. Among many, those that stand alone are solid, so as not to be missed.
    /// </summary>
    public static Layer[] WithLonelySolid(Layer dots, ShownPairs pairs, Func<int, bool> keep)
    {
        bool IsSolid(int i) => pairs.IsAlone[i] && pairs.Rows.Length > FewDots;
        var solid = dots.Where(i => keep(i) && IsSolid(i)) with { Opacity = 1 };
        return [dots.Where(i => keep(i) && !IsSolid(i)), solid];
    }

    /// <summary>
    /// Values for an axis to hold, so that large dots on a scale of few values keep clear of its
    /// ends.
    /// </summary>
    public static double[] Clearance(Sample sample)
    {
        const int MostLevels = 12;
        const double Share = 0.05;
        int levels = sample.Tally.Levels().Take(MostLevels + 1).Count();
        if (levels > MostLevels || sample.N < 2 * levels) return [];

        double margin = Share * sample.Greatest - Share * sample.Least;
        return [sample.Least - margin, sample.Greatest + margin];
    }

    /// <summary>A dot at x for each distinct one of the shown values, counted among all.</summary>
    public static Layer Stacked(
        string role, double x, double[] shown, Tally all, double size, string color)
    {
        double[] distinct = [.. shown.Distinct()];
        long[] counts = Array.ConvertAll(distinct, value => all.CountUpTo(value) - all.CountBelow(value));
        return Draw.Points(role, Draw.Repeat(x, distinct.Length), distinct, size, color) with
        {
            Counts = counts,
            ThinnedFrom = Thinning.From(all.N, counts.Sum()),
        };
    }

    /// <summary>Splits layers of dots by their counts, to one scale of area.</summary>
    /// <param name="gap">The least distance between distinct dots, in pixels.</param>
    public static IEnumerable<Layer> ByArea(IReadOnlyList<Layer> layers, double gap = 0)
    {
        double largest = Math.Clamp(0.9 * gap, LargestCrowdedDot, LargestDot);
        return BySize(layers, Math.Sqrt, SmallestDot, largest);
    }

    /// <summary>Splits layers of lines by their counts, to one scale of width.</summary>
    public static IEnumerable<Layer> ByWidth(IReadOnlyList<Layer> layers) =>
        BySize(layers, count => count, ThinnestLine, WidestLine);

    /// <summary>The least distance between distinct values, in pixels.</summary>
    public static double Gap(IEnumerable<double> values, Axis axis, int length)
    {
        double[] places =
            [.. values.Where(axis.Holds).Select(value => axis.Share(value) * length).Distinct().Order()];
        return places.Zip(places.Skip(1), (below, above) => above - below).Append(length).Min();
    }

    /// <summary>What the caption should say of the ties in these layers.</summary>
    public static IEnumerable<string> Notes(Layer[] layers)
    {
        long Greatest(string mark) => GreatestCount(layers.Where(layer => layer.Mark == mark));
        if (Greatest(Mark.Points) > 1)
            yield return Invariant(
                $"A dot's area shows how many are tied there, up to {Greatest(Mark.Points):N0}.");
        if (Greatest(Mark.Segments) > 1)
            yield return Invariant(
                $"A line's width shows how many pairs share it, up to {Greatest(Mark.Segments):N0}.");
    }

    private static long GreatestCount(IEnumerable<Layer> layers) =>
        layers.SelectMany(layer => layer.Counts ?? []).DefaultIfEmpty(1).Max();

    private static IEnumerable<Layer> BySize(
        IReadOnlyList<Layer> layers, Func<double, double> growth, double smallest, double largest)
    {
        long greatest = GreatestCount(layers);
        if (greatest == 1) return layers.Select(layer => layer with { Counts = null });

        double single = Math.Min(layers.Min(layer => layer.Size!.Value), largest / growth(greatest));
        double SizeOf(long count) => Math.Round(Math.Max(smallest, single * growth(count)), 1);

        // The largest lie behind, so that they hide nothing.
        return
            from layer in layers
            let sizes = Array.ConvertAll(layer.Counts!, SizeOf)
            from size in sizes.Distinct()
            orderby size descending
            select layer.Where(i => sizes[i] == size) with { Size = size };
    }
}
