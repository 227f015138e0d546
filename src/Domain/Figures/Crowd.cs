namespace EstimationApi.Domain.Figures;

/// <summary>
/// A sample's values, cut into narrow stretches of an axis, so that only the crowded ones are
/// thinned.
/// </summary>
internal sealed class Crowd
{
    private readonly double[] ascending;

    // Where each stretch starts in the values. The first and last stretches lie beyond the axis.
    private readonly int[] starts;

    public Crowd(double[] ascending, Axis axis, int stretches)
    {
        this.ascending = ascending;
        var inner = Enumerable.Range(1, stretches - 1).Select(i => axis.At((double)i / stretches));
        double[] edges = [axis.Min, .. inner, Math.BitIncrement(axis.Max)];
        starts = [0, .. edges.Select(CountBelow).Order(), ascending.Length];
    }

    public int Count => ascending.Length;

    /// <summary>
    /// About this many values, in proportion; but at least the fewest of every stretch that has
    /// them.
    /// </summary>
    public double[] Thinned(double total, int fewest)
    {
        if (total >= Count) return ascending;

        var kept = new List<double>();
        for (int stretch = 0; stretch < starts.Length - 1; stretch++)
        {
            var values = ascending.AsSpan(starts[stretch]..starts[stretch + 1]);
            int wanted = Math.Max(fewest, (int)Math.Round(values.Length * total / Count));
            bool holdsTheGreatest = starts[stretch + 1] == Count;
            foreach (int i in Thinning.Indices(values.Length, wanted))
                kept.Add(wanted == 1 && holdsTheGreatest ? values[^1] : values[i]);
        }
        return [.. kept];
    }

    private int CountBelow(double edge)
    {
        int low = 0;
        int high = ascending.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (ascending[middle] < edge) low = middle + 1;
            else high = middle;
        }
        return low;
    }
}
