namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>A table with the higher rate first, so that the observed direction is upward.</summary>
/// <param name="Direction">The sign of column 1's rate minus column 2's.</param>
/// <param name="A">The events in the first group.</param>
/// <param name="Events">The events in both.</param>
internal readonly record struct DirectedTable(int Direction, long A, long Events, long N1, long N2)
{
    public long Total => N1 + N2;

    public static DirectedTable Of(CountedTable table)
    {
        int direction = Int128.Sign((Int128)table.A * table.N2 - (Int128)table.B * table.N1);
        long events = table.A + table.B;
        return direction < 0
            ? new(direction, table.B, events, table.N2, table.N1)
            : new(direction, table.A, events, table.N1, table.N2);
    }

    /// <summary>
    /// Barnard's statistic squared, up to a constant, with its sign, for i of s events in group 1.
    /// </summary>
    public double Extremity(long i, long s)
    {
        double lead = i * Total - s * N1;
        return lead == 0 ? 0 : lead * Math.Abs(lead) / ((double)s * (Total - s));
    }
}
