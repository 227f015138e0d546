using EstimationApi.Domain.Inputs;
using static System.FormattableString;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// Spreads each group's points sideways, so that none hides another and each keeps its exact value.
/// </summary>
/// <remarks>
/// Points shrink until every swarm fits its column. Where the smallest are still too crowded they are thinned,
/// and <see cref="TieBars"/> give tied values back their weight.
/// </remarks>
internal sealed class Swarm
{
    // Diameters, in pixels.
    private const double Largest = 7;
    private const double Crowded = 4;
    private const double BesideBars = 3.4;
    private const double Smallest = 2.4;

    // Points are largest up to this count, and then shrink as this power of it.
    private const double FewPoints = 20;
    private const double Shrinking = 0.17;

    // Each try at thinning keeps this share of the try before.
    private const double Kept = 0.85;

    // Among more values, every stretch of a long tail has a few, and keeping them would make it look heavy.
    private const long MostWithSparseTails = 100_000;

    private readonly IReadOnlyList<Group> groups;
    private readonly SwarmRoom room;
    private readonly Level[][]? levels;
    private readonly Level?[] spikes;
    private readonly Crowd[] crowds;

    // How many points of each group are drawn in proportion.
    private readonly double[] totals;
    private readonly double diameter;

    // However crowded a stretch is, it keeps so many points: a few neighbours are never thinned.
    private readonly int fewest;

    public Swarm(IReadOnlyList<Group> groups, SwarmRoom room)
    {
        this.groups = groups;
        this.room = room;
        levels = TieBars.FewLevels(groups, room);
        fewest = FewestInStretch();
        spikes =
            [.. groups.Select(group => levels is null ? TieBars.Spike(group.Sample, RowCapacity) : null)];
        crowds = [.. groups.Select((group, i) => CrowdOf(group.Sample, spikes[i]))];
        totals =
            [.. crowds.Select(crowd => (double)Math.Min(crowd.Count, Thinning.Allowance(groups.Count)))];

        double largest = Math.Clamp(
            Largest * Math.Pow(FewPoints / totals.Max(), Shrinking), Smallest, Largest);
        diameter = room.Diameter(groups.Select((_, i) => Shown(i)), Math.Round(largest, 1), Smallest);

        // Where bars must give the counts anyway, the points can be large enough to see.
        if (levels is not null && !Enumerable.Range(0, groups.Count).All(Fits)) diameter = BesideBars;
        ThinUntilAllFit();
    }

    /// <summary>"0 occurs 188 times in treated.", or null if no tie is too heavy for its row.</summary>
    public string? SpikeNote
    {
        get
        {
            string[] counts =
            [
                .. from index in Enumerable.Range(0, groups.Count)
                   let spike = spikes[index]
                   where spike is not null
                   let value = FigureNotation.Exactly(spike.Value)
                   select Invariant($"{value} occurs {spike.Count:N0} times in {groups[index].Name}"),
            ];
            return counts.Length == 0 ? null : $"Shaded bars are ties: {Wording.Some(counts)}.";
        }
    }

    /// <summary>Whether there are bars behind the rows of a scale of few values.</summary>
    public bool HasLevelBars => levels is not null && diameter < Crowded;

    private int RowCapacity => (int)(room.Width / Smallest);

    /// <summary>A layer of points for each group, around x = 0, 1, 2...</summary>
    /// <param name="color">Left out, each group has its own.</param>
    public Layer[] Points(string? color) => [.. groups.Select((group, index) =>
    {
        double[] values = Shown(index);
        double middle = index + room.Shift;

        // A column too narrow for the points that stand alone has them in one line.
        double[] places = room.Places(values, diameter, middle) ?? Draw.Repeat(middle, values.Length);
        double size = Math.Round(SwarmRoom.PointFill * diameter, 2);
        return Draw.Points(Role.Sample, places, values, size, color ?? Palette.Of(index, groups.Count)) with
        {
            Name = group.Name,
            Span = [Draw.Offset(middle - room.Fill / 2), Draw.Offset(middle + room.Fill / 2)],
            ThinnedFrom = Thinning.From(group.Sample.N, values.Length),
        };
    })];

    /// <summary>The bars that go behind <see cref="Points"/>.</summary>
    public IEnumerable<Layer> Bars(Layer[] points)
    {
        if (!HasLevelBars) return TieBars.OfSpikes(points, groups, spikes, room, diameter);

        double[] pixelsEach =
            [.. groups.Select((group, i) => diameter * totals[i] / group.Sample.N)];
        return TieBars.OfLevels(points, levels!, pixelsEach, room);
    }

    private int FewestInStretch()
    {
        if (levels is not null) return Math.Clamp(RowCapacity / 2, 1, 3);
        bool hasFullTails = groups.Any(group => group.Sample.N > MostWithSparseTails);
        return hasFullTails ? 1 : Math.Clamp(RowCapacity / 6, 1, 3);
    }

    private double[] Shown(int index) => crowds[index].Thinned(totals[index], fewest);

    /// <summary>A spike keeps only a few points, so that it does not thin the values beside it.</summary>
    private Crowd CrowdOf(Sample sample, Level? spike)
    {
        var values = sample.Tally;
        if (spike is not null) values = values.Without(spike.Start + fewest, spike.Count - fewest);
        return new(values, room.Axis, stretches: Math.Max(1, (int)(room.Length / Smallest)));
    }

    private bool Fits(int index) => room.Places(Shown(index), diameter, middle: 0) is not null;

    private void ThinUntilAllFit()
    {
        for (int i = 0; i < groups.Count; i++)
        {
            while (totals[i] > 1 && !Fits(i)) totals[i] *= Kept;
        }
        if (levels is null) return;

        // Thinned to one total, the groups' rows compare as shares.
        int[] thinned = [.. Enumerable.Range(0, groups.Count).Where(i => totals[i] < crowds[i].Count)];
        double least = thinned.Select(i => totals[i]).DefaultIfEmpty().Min();
        foreach (int i in thinned) totals[i] = least;
    }
}
