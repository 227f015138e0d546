using System.Globalization;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>Counts one [outcome, group] a subject into a table.</summary>
internal static class Observations
{
    // How many values an error lists when there are not exactly two.
    private const int MostListed = 6;

    private static readonly Variable Outcome = new("outcome", "rowNames", PutsOneFirst: true);
    private static readonly Variable Group = new("group", "columnNames", PutsOneFirst: false);

    public static CountedTable Tally(
        string?[][] observations, string[]? rowNames, string[]? columnNames, Warnings warnings)
    {
        var cells = CountBySpelling(observations, warnings);
        string[] outcomes = Levels(Outcome, cells.Select(cell => cell.Outcome), rowNames);
        string[] groups = Levels(Group, cells.Select(cell => cell.Group), columnNames);
        WarnIfRenamed(outcomes, rowNames, warnings);
        WarnIfRenamed(groups, columnNames, warnings);

        int Count(int row, int column) => cells
            .Where(cell => cell.Outcome == outcomes[row] && cell.Group == groups[column])
            .Sum(cell => cell.Count);
        return new(
            A: Count(0, 0), B: Count(0, 1), C: Count(1, 0), D: Count(1, 1),
            rowNames ?? outcomes, columnNames ?? groups);
    }

    // Counted as spelt first, so that only the few distinct spellings are interpreted.
    private static Cell[] CountBySpelling(string?[][] observations, Warnings warnings)
    {
        int ragged = Array.FindIndex(observations, row => row.Length != 2);
        InputException.ThrowIf(ragged >= 0, $"observations[{ragged}]",
            "Each observation is a pair: [outcome, group].");

        Cell[] cells =
        [
            .. observations
                .Where(row => row is [not null, not null])
                .CountBy(row => (Outcome: row[0]!, Group: row[1]!))
                .Select(spelt =>
                    new Cell(Plain(spelt.Key.Outcome), Plain(spelt.Key.Group), spelt.Value)),
        ];
        int dropped = observations.Length - cells.Sum(cell => cell.Count);
        if (dropped > 0)
        {
            warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(dropped, "observation")} with a missing value.");
        }
        return cells;
    }

    // A variable's two values, in the table's order.
    private static string[] Levels(Variable variable, IEnumerable<string> values, string[]? names)
    {
        string[] levels = [.. values.Distinct().Take(MostListed)];
        RequireTwo(variable, levels);

        if (names is null && variable.PutsOneFirst && YesOrNo.IsNo(levels[0]) && YesOrNo.IsYes(levels[1]))
            return [levels[1], levels[0]];

        string[] named = [.. (names ?? []).Select(Plain)];
        bool namesSpellLevels = named.Order().SequenceEqual(levels.Order());
        if (namesSpellLevels) return named;

        // Other names only label the levels. One that is the other level would label it wrongly.
        string[] ordered = InOwnOrder(variable, levels);
        bool mislabels = named.Zip(ordered.Reverse())
            .Any(pair => pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase));
        InputException.ThrowIf(mislabels, variable.NamesPlace,
            $"To order the {variable.Name}'s values, " +
            $"spell both exactly: \"{levels[0]}\" and \"{levels[1]}\".");
        return ordered;
    }

    private static void RequireTwo(Variable variable, string[] levels)
    {
        if (levels.Length == 2) return;
        string found = levels.Length == 0 ? "none" : Names.All(levels.Select(level => $"\"{level}\""));
        string more = levels.Length == MostListed ? ", among others" : "";
        throw new InputException("observations",
            $"The {variable.Name} must take exactly two values, but takes {found}{more}.");
    }

    private static string[] InOwnOrder(Variable variable, string[] levels)
    {
        if (!AreNumbers(levels)) return levels;
        string[] ascending = [.. levels.OrderBy(Number)];
        bool isZeroAndOne = Number(ascending[0]) == 0 && Number(ascending[1]) == 1;
        return variable.PutsOneFirst && isZeroAndOne ? [ascending[1], ascending[0]] : ascending;
    }

    // Text has no order of its own, so names given for it may have landed on the wrong values.
    private static void WarnIfRenamed(string[] levels, string[]? names, Warnings warnings)
    {
        if (names is null || names.Select(Plain).SequenceEqual(levels) || AreNumbers(levels)) return;
        warnings.Add(WarningCode.Substituted,
            $"Gave the name \"{names[0]}\" to \"{levels[0]}\", which comes first in the data, " +
            $"and \"{names[1]}\" to \"{levels[1]}\". " +
            "To choose the order, give the values themselves as the names.");
    }

    // 1 and 1.0 are one level, as are TRUE and true.
    private static string Plain(string level)
    {
        if (bool.TryParse(level, out bool flag)) return flag ? "true" : "false";
        return Number(level)?.ToString(CultureInfo.InvariantCulture) ?? level;
    }

    private static bool AreNumbers(string[] levels) => levels.All(level => Number(level) is not null);

    private static double? Number(string level)
    {
        if (bool.TryParse(level, out bool flag)) return flag ? 1 : 0;
        bool isNumber = double.TryParse(
            level, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <param name="NamesPlace">The request's field that names its values.</param>
    /// <param name="PutsOneFirst">Whether 1 comes before 0, and true before false.</param>
    private sealed record Variable(string Name, string NamesPlace, bool PutsOneFirst);

    private readonly record struct Cell(string Outcome, string Group, int Count);
}
