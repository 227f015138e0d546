namespace EstimationApi.Domain.Inputs;

/// <summary>The rows of one sample, or of linked ones, that have no gap and that do occur.</summary>
/// <param name="Counts">Null if each row is one participant.</param>
/// <param name="Dropped">How many participants had a gap.</param>
internal sealed record CompleteRows(double[][] Columns, double[]? Counts, long Dropped, Repetition? Repetition)
{
    /// <summary>How many participants are left.</summary>
    public long Kept => (long)(Counts?.Sum() ?? Columns[0].Length);

    public static CompleteRows Of(IReadOnlyList<RawValues> set)
    {
        var repetition = set[0].Repetition;
        double[]? counts = Repetition.SharedCounts(set);
        bool mayRepeat = repetition?.Add(set, counts) == true;
        double[][] columns = [.. set.Select(column => column.Values)];
        if (counts is null && !columns.Any(column => column.Contains(double.NaN)))
            return new(columns, Counts: null, Dropped: 0, repetition);

        bool[] hasGap = Samples.RowsWithGaps(set);
        double[] KeptOf(double[] column) => [.. column.Where((_, row) => !hasGap[row] && counts?[row] != 0)];
        columns = Array.ConvertAll(columns, KeptOf);
        if (counts is null) return new(columns, Counts: null, hasGap.Count(true), repetition);

        long dropped = (long)counts.Where((_, row) => hasGap[row]).Sum();
        var counted = new CompleteRows(columns, KeptOf(counts), dropped, repetition);
        bool staysCounted = !mayRepeat || DistinctRows.AreWorthCounting(counted.Kept, columns[0].Length);
        return staysCounted ? counted : counted.WrittenOut();
    }

    public Sample[] ToSamples() => Counts is null
        ? DistinctRows.OfValues(Columns, Repetition)
        : DistinctRows.OfCounts(Columns, Counts, Repetition!);

    private CompleteRows WrittenOut() => this with
    {
        Columns = Array.ConvertAll(Columns, column => Repetition.WriteOut(column, Counts!, (int)Kept)),
        Counts = null,
    };
}
