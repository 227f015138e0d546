using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Prism puts a group's replicates side by side, and names only the first of them.</summary>
internal static class Subcolumns
{
    /// <summary>The columns of numbers under blank header cells that directly follow a named one.</summary>
    public static Column[] Of(Column named)
    {
        if (!named.IsNamed) return [];
        var columns = named.Table.Columns;
        var after = columns.Skip(Array.IndexOf(columns, named) + 1);
        return [.. after.TakeWhile((column, step) =>
            !column.IsNamed && column.IsNumeric && column.Index == named.Index + step + 1)];
    }

    public static void Warn(SampleQuery query, Column[] taken)
    {
        bool IsAskedFor(Column column) => !query.IsGuess && taken.Contains(column);

        Column[] named = [.. taken.Where(column => column.IsNamed).Take(query.Reading.Context.Settings.MaxGroups)];
        Column[] unnamed = [.. named.SelectMany(Of).Where(column => !IsAskedFor(column))];
        if (unnamed.Length == 0) return;

        var blocks = named.Select(column => new NamedRange(
            column.Name, Of(column).Aggregate(column.Area, (all, next) => all.To(next.Area))));
        string first = named.First(column => Of(column).Length > 0).Name;
        query.Reading.Doubts.Assume(
            $"The numbers in {unnamed.Select(column => column.Area)} have no name, and were not taken for " +
            $"more of the column before them, such as {Quote(first)}. If they are its replicates, give " +
            $"{query.Taking(blocks)}, or only the rows of those ranges that belong together.");
    }
}
