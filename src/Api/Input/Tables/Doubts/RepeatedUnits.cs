using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Doubts taking rows as independent, where several come from one animal, person or dish.</summary>
internal static class RepeatedUnits
{
    private const int MostColumnsJudged = 50;

    public static bool IsNamedAsUnit(Column column) =>
        column.Is(Roles.Id()) || column.Is(Roles.NumberedId()) || column.Is(Roles.Individual());

    /// <param name="rows">Of each group.</param>
    /// <param name="suggestion">What to do about a column of units, as the end of a sentence.</param>
    public static void Warn(Table table, int[][] rows, Func<Column, DoubtText> suggestion)
    {
        Column[] unused = [.. table.Unused.Take(MostColumnsJudged)];
        var units = Array.Find(unused, column => IsNamedAsUnit(column) && Repeats(column, rows))
            ?? Array.Find(unused, column => IsNested(column, rows));
        if (units is null) return;

        int values = rows.Sum(group => group.Length);
        int distinct = rows.Sum(group => CodesOf(units, group).Distinct().Count());
        table.Doubts.Assume(
            $"Took every row as independent, though the labels in {Quote(units.Name)}, {units.Area}, " +
            $"repeat within a group: {Prose.Count(values, "row")} come from {Prose.Count(distinct, "unit")}. " +
            $"That makes intervals too narrow, so {suggestion(units)}.");
    }

    private static IEnumerable<int> CodesOf(Column column, int[] rows) =>
        rows.Select(row => column.Factor.Codes[row]).Where(code => code != Factor.Missing);

    // "sample" may hold blood and urine, and "plant" a height; the filter may have chosen one experiment.
    private static bool Repeats(Column column, int[][] rows)
    {
        if (!column.Is(Roles.Id()) && column.IsNumeric && !column.Profile.IsWhole) return false;
        if (column.IsFilter || (!column.Is(Roles.Id()) && column.Profile.Variety == 1)) return false;
        return rows.Any(group => CodesOf(column, group).Distinct().Count() < CodesOf(column, group).Count());
    }

    // Each group has several labels of its own, and nearly every row shares its label with another.
    private static bool IsNested(Column column, int[][] rows)
    {
        bool holdsLabels = !column.IsNumeric || column.Profile.IsWhole;
        if (rows.Length < 2 || !holdsLabels || column.IsFilter || !column.Profile.HasLevels) return false;

        var seen = new HashSet<int>();
        int alone = 0;
        foreach (int[] group in rows)
        {
            var counts = CodesOf(column, group).CountBy(code => code).ToList();
            if (counts.Count < 2 || !counts.TrueForAll(label => seen.Add(label.Key))) return false;
            alone += counts.Count(label => label.Value == 1);
        }
        return 10 * alone <= rows.Sum(group => group.Length);
    }
}
