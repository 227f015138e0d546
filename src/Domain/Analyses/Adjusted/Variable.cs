using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>One column of the rows that are analysed, in each group.</summary>
internal sealed record Variable(string Name, Sample[] Groups)
{
    /// <summary>The rows of every group, one group after another.</summary>
    public Sample All { get; } = Joined(Groups);

    /// <summary>Where each group lies in <see cref="All"/>.</summary>
    public Range[] Rows { get; } = RowsOf(Groups);

    /// <summary>The places in <see cref="All"/> whose value was missing and has been filled, in order.</summary>
    public int[] Filled { get; init; } = [];

    /// <summary>Without the values that were filled.</summary>
    public Variable Known()
    {
        Sample KnownIn(Sample group, Range rows) =>
            new([.. group.Values.ToArray().Where((_, row) => Array.BinarySearch(Filled, rows.Start.Value + row) < 0)]);

        return Filled.Length == 0 ? this : new(Name, [.. Groups.Zip(Rows, KnownIn)]);
    }

    private static Sample Joined(Sample[] groups)
    {
        var all = new double[groups.Sum(group => group.Count)];
        foreach (var (group, rows) in groups.Zip(RowsOf(groups))) group.Values.CopyTo(all.AsSpan(rows));
        return new(all);
    }

    private static Range[] RowsOf(Sample[] groups)
    {
        int end = 0;
        return Array.ConvertAll(groups, group => end..(end += group.Count));
    }
}
