namespace EstimationApi.Domain.Figures;

/// <summary>
/// Picks the traces to draw: some from every stretch of rows, and those that stray from them.
/// </summary>
internal static class ShownTraces
{
    private const int MostStrays = 6;

    // A trace strays if it leaves the others by this share of their whole range.
    private const double StrayShare = 0.05;

    public static int[] Of(IReadOnlyList<double[]> traces, int inProportion)
    {
        int[] rows = Thinning.Rows(traces.Count, inProportion);
        if (rows.Length == traces.Count) return rows;

        var times = Enumerable.Range(0, traces[0].Length);
        double[] lowest = [.. times.Select(t => rows.Min(row => traces[row][t]))];
        double[] highest = [.. times.Select(t => rows.Max(row => traces[row][t]))];
        double least = StrayShare * highest.Max() - StrayShare * lowest.Min();

        var strays =
            from row in Enumerable.Range(0, traces.Count)
            let distance = DistanceOutside(traces[row], lowest, highest)
            where distance > least
            orderby distance descending
            select row;
        return [.. rows.Concat(strays.Take(MostStrays)).Order()];
    }

    private static double DistanceOutside(double[] trace, double[] lowest, double[] highest)
    {
        double farthest = 0;
        for (int t = 0; t < trace.Length; t++)
            farthest = Math.Max(farthest, Math.Max(lowest[t] - trace[t], trace[t] - highest[t]));
        return farthest;
    }
}
