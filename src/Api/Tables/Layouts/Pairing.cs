using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Matches the rows of a long table's groups by their ids.</summary>
internal static class Pairing
{
    public const int NoRow = -1;

    /// <summary>For a table without ids: the rows of each group are taken to be in the same order.</summary>
    public static int[][] InOrder(Table table, int[][] rows)
    {
        InputException.ThrowIf(rows.Any(own => own.Length != rows[0].Length), "id",
            "The groups differ in size, and no column says which rows are the same participant. " +
            "Add one, and name it with id.");
        table.Doubts.Assume(
            $"The table has no id column, so values were paired by their order within each group.");
        return rows;
    }

    /// <summary>Each group's rows, so that item i of all is one participant.</summary>
    /// <param name="names">Of the groups.</param>
    /// <param name="advice">What to do about an id that is repeated in a group.</param>
    public static int[][] Link(TableColumn ids, int[][] rows, string[] names, DoubtText advice)
    {
        var factor = ids.Use().Factor;
        Dictionary<int, int>[] rowOf = [.. rows.Zip(names, (own, name) => RowsById(ids, own, name, advice))];
        var inFirst = rows[0].Select(row => factor.Codes[row]);
        int[] matched = [.. inFirst.Where(code => rowOf.All(group => group.ContainsKey(code)))];
        InputException.ThrowIf(matched.Length == 0, "id",
            $"No id in {Quote(ids.Name)} occurs in each of {Some(names)}. " +
            "Name the column that links them with id.");

        var unmatched = rowOf.SelectMany(group => group.Keys).Except(matched).Order();
        string[] dropped = [.. unmatched.Select(code => factor.Levels[code])];
        if (dropped.Length > 0)
        {
            ids.Table.Doubts.Dropped(
                $"Dropped {Prose.Count(dropped.Length, "id")} without a match in each of " +
                $"{Some(names)}: {Some(dropped)}.");
        }
        return [.. rowOf.Select(group => matched.Select(code => group[code]).ToArray())];
    }

    /// <summary>As <see cref="Link"/>, for every id of any group. A row that a group lacks is <see cref="NoRow"/>.</summary>
    public static int[][] LinkWithGaps(TableColumn ids, int[][] rows, string[] names, DoubtText advice)
    {
        Dictionary<int, int>[] rowOf = [.. rows.Zip(names, (own, name) => RowsById(ids.Use(), own, name, advice))];
        int[] all = [.. rowOf.SelectMany(group => group.Keys).Distinct()];
        ids.Table.Context.CountValues((long)all.Length * rows.Length - rows.Sum(own => own.Length));
        return [.. rowOf.Select(group => Array.ConvertAll(all, code => group.GetValueOrDefault(code, NoRow)))];
    }

    /// <summary>Among the unused columns: by its name or else because it links the groups.</summary>
    public static TableColumn? FindId(Table table, int[][] rows)
    {
        TableColumn[] others = new RoleFinder(table).Free(column => !column.IsFilter);
        TableColumn[] named = Array.FindAll(others, column => column.IsId);
        if (named is [var only]) return only;

        TableColumn[] linking = Array.FindAll(named.Length > 0 ? named : others, column => Links(column, rows));
        if (linking is [var link]) return link;

        TableColumn[] possible = linking.Length > 0 ? linking : others;
        if (possible.Length == 0) return null;
        throw Doubts.Refusal(
            "id",
            $"Say which column links one participant's rows: {Suggestion.Each("id", possible)}. " +
            $"To pair by row order, give {Suggestion.Ignoring(others)}.");
    }

    /// <summary>Whether it has most of the first group's ids in the second, and no repeats within a group.</summary>
    public static bool Links(TableColumn column, int[][] rows)
    {
        if (rows.Length < 2) return false;
        var each = new LabelSpread(column.Factor, rows);
        int apart = new LabelSpread(column.Factor, rows[..2]).Labels;
        int shared = apart - new LabelSpread(column.Factor, [[.. rows[0], .. rows[1]]]).Labels;
        return each.Labels == each.Rows && 2 * shared > rows[0].Length;
    }

    /// <summary>For ids that were named or that stand beside whole columns, where pairing is only a possibility.</summary>
    public static void Suggest(TableColumn ids)
    {
        if (ids.Table.Context.Query.Has("paired")) return;
        ids.Table.Doubts.Assume(
            $"Took the groups as independent, though they share the ids in {Quote(ids.Name)}, {ids.Area}. " +
            $"Give {Suggestion.Of("paired", "true")} if they are paired, or {Suggestion.Of("paired", "false")} if not.");
    }

    /// <summary>From each id's code to its row in one group. A repeat is refused.</summary>
    public static Dictionary<int, int> RowsById(TableColumn ids, int[] rows, string group, DoubtText advice)
    {
        var rowOf = new Dictionary<int, int>();
        foreach (int row in rows)
        {
            int code = ids.Factor.Codes[row];
            if (code == Factor.Missing || rowOf.TryAdd(code, row)) continue;
            throw Doubts.Refusal(
                ids.Place(row),
                $"The id {Quote(ids.Factor[row]!)}, in {ids.Address(row)}, is repeated within {Quote(group)}: " +
                $"it is also on {ids.Table.NameOf(rowOf[code])}. Each id may have one value in each group, " +
                $"so {advice}.");
        }
        return rowOf;
    }
}
