using System.Globalization;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>The table [[A, B], [C, D]]: its columns are the groups, and its first row is the event.</summary>
public sealed record CountedTable(int A, int B, int C, int D, IReadOnlyList<string> RowNames, IReadOnlyList<string> ColumnNames)
{
    // Keeps every total within 32 bits.
    private const int LargestCount = 500_000_000;

    public int N1 => A + C;

    public int N2 => B + D;

    internal double P1 => (double)A / N1;

    internal double P2 => (double)B / N2;

    public static CountedTable From(
        double[][]? table, string?[][]? observations, string[]? rowNames, string[]? columnNames, Warnings warnings)
    {
        InputException.ThrowIf((table is null) == (observations is null), "table",
            "Give either table, as [[a, b], [c, d]], or observations.");
        InputException.ThrowIf(rowNames is { Length: not 2 }, "rowNames", "Give two names: the event's, then the other outcome's.");
        InputException.ThrowIf(columnNames is { Length: not 2 }, "columnNames", "Give two names, one for each group.");
        return table is null ? Tallied(observations!, rowNames, columnNames, warnings) : Given(table, rowNames, columnNames);
    }

    private static CountedTable Given(double[][] table, string[]? rowNames, string[]? columnNames)
    {
        if (table is not [[var a, var b], [var c, var d]])
            throw new InputException("table", "Must have two rows of two counts, as [[a, b], [c, d]].");
        var wrong = new[] { a, b, c, d }.Index().Where(cell => !double.IsInteger(cell.Item) || cell.Item is < 0 or > LargestCount);
        InputException.ThrowIfAny(wrong.Select(cell => new InputError(
            $"table[{cell.Index / 2}][{cell.Index % 2}]",
            $"A count is a whole number from 0 to {LargestCount:N0}, but this is {cell.Item}.")));
        InputException.ThrowIf(a + c == 0 || b + d == 0, "table",
            $"Column {(a + c == 0 ? 1 : 2)} is empty. Columns are the groups, and each needs a member.");
        return new((int)a, (int)b, (int)c, (int)d, rowNames ?? ["event", "no event"], columnNames ?? ["group 1", "group 2"]);
    }

    private static CountedTable Tallied(string?[][] observations, string[]? rowNames, string[]? columnNames, Warnings warnings)
    {
        int ragged = Array.FindIndex(observations, row => row.Length != 2);
        InputException.ThrowIf(ragged >= 0, $"observations[{ragged}]", "Each observation is a pair: [outcome, group].");

        // Tallied by spelling first, so that only the few distinct ones are interpreted.
        var spelt = observations.Where(row => row is [not null, not null]).CountBy(row => (Outcome: row[0]!, Group: row[1]!)).ToArray();
        int dropped = observations.Length - spelt.Sum(cell => cell.Value);
        if (dropped > 0) warnings.Add(WarningCode.MissingValues, $"Dropped {Prose.Count(dropped, "observation")} with a missing value.");

        string[] outcomes = Levels(spelt.Select(cell => cell.Key.Outcome), rowNames, "outcome");
        string[] groups = Levels(spelt.Select(cell => cell.Key.Group), columnNames, "group");
        int Count(int row, int column) =>
            spelt.Where(cell => Plain(cell.Key.Outcome) == outcomes[row] && Plain(cell.Key.Group) == groups[column])
                .Sum(cell => cell.Value);
        WarnIfRenamed(outcomes, rowNames, warnings);
        WarnIfRenamed(groups, columnNames, warnings);
        return new(Count(0, 0), Count(0, 1), Count(1, 0), Count(1, 1), rowNames ?? outcomes, columnNames ?? groups);
    }

    // Text has no order of its own, so names given for it may have landed on the wrong values.
    private static void WarnIfRenamed(string[] levels, string[]? names, Warnings warnings)
    {
        if (names is null || names.Select(Plain).SequenceEqual(levels) || levels.All(level => Number(level) is not null)) return;
        warnings.Add(WarningCode.Substituted,
            $"Gave the name \"{names[0]}\" to \"{levels[0]}\", which comes first in the data, and \"{names[1]}\" to \"{levels[1]}\". " +
            "To choose the order, give the values themselves as the names.");
    }

    private static string[] Levels(IEnumerable<string> values, string[]? names, string role)
    {
        string[] levels = [.. values.Select(Plain).Distinct().Take(6)], named = [.. (names ?? []).Select(Plain)];
        string found = levels.Length == 0 ? "none" : Names.All(levels.Select(level => $"\"{level}\""));
        InputException.ThrowIf(levels.Length != 2, "observations",
            $"The {role} must take exactly two values, but takes {found}{(levels.Length > 5 ? ", among others" : "")}.");
        if (named.Order().SequenceEqual(levels.Order())) return named;

        // Names that are not the levels only label them. One that is the other level would label it wrongly.
        string[] ordered = levels.All(level => Number(level) is not null) ? [.. levels.OrderBy(Number)] : levels;
        if (role == "outcome" && Number(ordered[0]) == 0 && Number(ordered[1]) == 1) Array.Reverse(ordered);
        bool mislabels = named.Length == 2
            && named.Zip(ordered.Reverse()).Any(pair => pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase));
        InputException.ThrowIf(mislabels, role == "outcome" ? "rowNames" : "columnNames",
            $"To order the {role}'s values, spell both exactly: \"{levels[0]}\" and \"{levels[1]}\".");
        return ordered;
    }

    // 1 and 1.0 are one level, as are TRUE and true.
    private static string Plain(string level)
    {
        if (bool.TryParse(level, out bool flag)) return flag ? "true" : "false";
        return Number(level)?.ToString(CultureInfo.InvariantCulture) ?? level;
    }

    private static double? Number(string level)
    {
        if (bool.TryParse(level, out bool flag)) return flag ? 1 : 0;
        bool isNumber = double.TryParse(level, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }
}
