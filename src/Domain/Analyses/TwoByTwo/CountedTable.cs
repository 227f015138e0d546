using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// The table [[A, B], [C, D]]: its columns are the groups, and its first row is the event.
/// </summary>
public sealed record CountedTable(
    long A, long B, long C, long D,
    IReadOnlyList<string> RowNames, IReadOnlyList<string> ColumnNames)
{
    public long N1 => A + C;

    public long N2 => B + D;

    internal double P1 => (double)A / N1;

    internal double P2 => (double)B / N2;

    public static CountedTable From(
        double[][]? table, string?[][]? observations, string[]? rowNames, string[]? columnNames,
        Warnings warnings)
    {
        InputException.ThrowIf((table is null) == (observations is null), "table",
            "Give either table, as [[a, b], [c, d]], or observations.");
        InputException.ThrowIf(rowNames is { Length: not 2 }, "rowNames",
            "Give two names: the event's, then the other outcome's.");
        InputException.ThrowIf(columnNames is { Length: not 2 }, "columnNames",
            "Give two names, one for each group.");

        return table is null
            ? Observations.Tally(observations!, rowNames, columnNames, warnings)
            : Given(table, rowNames ?? ["event", "no event"], columnNames ?? ["group 1", "group 2"]);
    }

    /// <summary>The same table with this group in the second column, which every effect is measured against.</summary>
    public CountedTable Against(string? reference) =>
        reference is null || ComparisonChoice.ReferenceAmong(ColumnNames, reference) == 1
            ? this
            : new(B, A, D, C, RowNames, [ColumnNames[1], ColumnNames[0]]);

    private static CountedTable Given(double[][] table, string[] rowNames, string[] columnNames)
    {
        if (table is not [[var a, var b], [var c, var d]])
            throw new InputException("table", "Must have two rows of two counts, as [[a, b], [c, d]].");
        InputException.ThrowIfAny(table.SelectMany(WrongCounts));

        var counted = new CountedTable((long)a, (long)b, (long)c, (long)d, rowNames, columnNames);
        InputException.ThrowIf(counted.N1 == 0 || counted.N2 == 0, "table",
            $"Column {(counted.N1 == 0 ? 1 : 2)} is empty. " +
            "Columns are the groups, and each needs a member.");
        return counted;
    }

    private static IEnumerable<InputError> WrongCounts(double[] counts, int row)
    {
        foreach (var (column, count) in counts.Index())
        {
            if (double.IsInteger(count) && count is >= 0 and <= Proportion.LargestCount) continue;
            yield return new($"table[{row}][{column}]",
                $"A count is a whole number from 0 to {Proportion.LargestCount:N0}, but this is {count}.");
        }
    }
}
