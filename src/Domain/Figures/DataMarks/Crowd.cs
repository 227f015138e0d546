using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// A sample's values, cut into narrow stretches of an axis, so that only the crowded ones are
/// thinned.
/// </summary>
internal sealed class Crowd
{
    private readonly Tally ascending;

    // The rank at which each stretch starts. The first and last stretches lie beyond the axis.
    private readonly long[] starts;

    public Crowd(Tally ascending, Axis axis, int stretches)
    {
        this.ascending = ascending;
        var inner = Enumerable.Range(1, stretches - 1).Select(i => axis.At((double)i / stretches));
        double[] edges = [axis.Min, .. inner, Math.BitIncrement(axis.Max)];
        starts = [0, .. edges.Select(ascending.CountBelow).Order(), ascending.N];
    }

    public long Count => ascending.N;

    /// <summary>
    /// About this many values, in proportion; but at least the fewest of every stretch that has
    /// them.
    /// </summary>
    public double[] Thinned(double total, int fewest)
    {
        if (total >= Count) return [.. Enumerable.Range(0, (int)Count).Select(rank => ascending[rank])];

        var kept = new List<double>();
        for (int stretch = 0; stretch < starts.Length - 1; stretch++)
        {
            long length = starts[stretch + 1] - starts[stretch];
            int wanted = Math.Max(fewest, (int)Math.Round(length * total / Count));
            bool keepsTheGreatest = wanted == 1 && starts[stretch + 1] == Count;
            foreach (long offset in Thinning.Ranks(length, wanted))
                kept.Add(ascending[keepsTheGreatest ? Count - 1 : starts[stretch] + offset]);
        }
        return [.. kept];
    }
}
