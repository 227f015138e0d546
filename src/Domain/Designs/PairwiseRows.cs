using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Designs;

/// <summary>Gives each comparison the participants who have all the values that it needs of them.</summary>
internal sealed class PairwiseRows(RawValues[] values, IReadOnlyList<Contrast> contrasts)
{
    // The comparisons' copies are made before a request's cost is known, so they have a limit of their own.
    private const long MostValuesCopied = 10_000_000;

    private readonly bool[] hasGaps = Array.ConvertAll(values, group => group.Values.Contains(double.NaN));

    public bool HasGaps => hasGaps.Contains(true);

    /// <summary>With a row for each participant, since every comparison picks its own.</summary>
    /// <param name="setOf">Groups with one number are the same participants.</param>
    public static RawValues[] WrittenOut(RawValues[] groups, int[] setOf)
    {
        var written = new RawValues[groups.Length];
        foreach (var set in Enumerable.Range(0, groups.Length).GroupBy(group => setOf[group]))
        {
            var repeated = Repetition.WrittenOut([.. set.Select(group => groups[group])]);
            foreach (var (group, values) in set.Zip(repeated)) written[group] = values;
        }
        return written;
    }

    /// <summary>Each group of one set of participants, with all the values that it has.</summary>
    public static Sample[] EachWhole(RawValues[] set)
    {
        Samples.RefuseUnequalLengths(set);
        return Array.ConvertAll(set, group => Samples.Independent(group, new Warnings()));
    }

    /// <summary>For each comparison, a column for each of its terms.</summary>
    /// <param name="whole">Each group's column.</param>
    public Column[][] Compared(Column[] whole, Warnings warnings)
    {
        int[][] groups = [.. contrasts.Select(contrast => Array.ConvertAll(contrast.Terms, term => term.Group))];
        int[][] withGaps = Array.FindAll(groups, own => own.Any(group => hasGaps[group]));
        long copied = withGaps.Sum(own => own.Sum(group => (long)values[group].Values.Length));
        InputException.ThrowIf(copied > MostValuesCopied, "gaps",
            $"With pairwise gaps the comparisons may hold {MostValuesCopied:N0} values together, " +
            $"and these hold {copied:N0}. List fewer comparisons, or leave gaps out.");
        PlanningRoom.Take(copied);

        var columns = Array.ConvertAll(groups, own => Complete(own, whole));
        foreach (var (contrast, own) in contrasts.Zip(columns))
        {
            int fewest = own.Min(column => column.Count);
            InputException.ThrowIf(fewest < 2, values[contrast.Terms[0].Group].Place,
                $"Comparing {contrast.X} with {contrast.Y} needs at least 2 participants with every value, " +
                $"but has {fewest}.");
        }
        if (withGaps.Length > 0) Warn(groups.Zip(columns, (own, kept) => Dropped(own, kept)).ToArray(), warnings);
        return columns;
    }

    /// <summary>These groups without the participants who have a gap in any of them. That may leave none.</summary>
    public Column[] Complete(int[] groups, Column[] whole)
    {
        if (!groups.Any(group => hasGaps[group])) return Array.ConvertAll(groups, group => whole[group]);
        var hasGap = groups.GroupBy(group => whole[group].Stream)
            .ToDictionary(set => set.Key, set => Samples.RowsWithGaps([.. set.Select(group => values[group])]));
        Sample Kept(int group)
        {
            bool[] isDropped = hasGap[whole[group].Stream];
            return new([.. values[group].Values.Where((_, row) => !isDropped[row])]);
        }

        return Array.ConvertAll(groups, group => whole[group] with { Sample = Kept(group) });
    }

    private int Dropped(int[] groups, Column[] kept) => groups.Zip(kept)
        .DistinctBy(one => one.Second.Stream)
        .Sum(one => values[one.First].Values.Length - one.Second.Count);

    private static void Warn(int[] dropped, Warnings warnings)
    {
        int affected = dropped.Count(count => count > 0);
        warnings.Add(WarningCode.MissingValues,
            $"Dropped up to {Prose.Count(dropped.Max(), "participant")} with a missing value from {affected} of " +
            $"{Prose.Count(dropped.Length, "comparison")}. Each comparison has its own participants, counted in n.");
    }
}
