using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>Refuses times and cells that do not make a design.</summary>
internal static class DesignRules
{
    private const int MostErrors = 20;
    private const int FewestParticipants = 2;

    public static void CheckTime(double[] time)
    {
        InputException.ThrowIf(time.Length == 0, "time", "Give at least one time point.");
        for (int t = 1; t < time.Length; t++)
        {
            if (time[t] > time[t - 1]) continue;
            throw new InputException("time",
                $"Times must strictly increase, but time[{t}] is {time[t]}, after {time[t - 1]}.");
        }
    }

    public static void CheckCrossing(
        IReadOnlyList<CellInput> cells,
        IReadOnlyList<string?> groups,
        IReadOnlyList<string?> conditions)
    {
        InputException.ThrowIf(cells.Count == 0, "cells",
            "Give at least one cell, as {\"group\", \"condition\", \"traces\"}.");
        CheckNames(groups, "group");
        CheckNames(conditions, "condition");

        bool repeats = cells.DistinctBy(cell => (cell.Group, cell.Condition)).Count() < cells.Count;
        InputException.ThrowIf(repeats || cells.Count != groups.Count * conditions.Count, "cells",
            "Each group needs exactly one cell for each condition, " +
            $"but {Prose.Count(groups.Count, "group")} " +
            $"and {Prose.Count(conditions.Count, "condition")} " +
            $"came in {Prose.Count(cells.Count, "cell")}, with a combination repeated or absent.");
    }

    public static void CheckLengths(IReadOnlyList<CellInput> cells, int points)
    {
        IEnumerable<InputError> WrongLengths(CellInput cell, int index)
        {
            foreach (var (row, trace) in cell.Traces.Index())
            {
                if (trace.Length == points) continue;
                yield return new($"cells[{index}].traces[{row}]",
                    $"Has {Prose.Count(trace.Length, "value")}, but time has {points}.");
            }
        }

        InputException.ThrowIfAny(cells.SelectMany(WrongLengths).Take(MostErrors));
    }

    /// <summary>The rows of one group that have no missing value in any of its cells.</summary>
    /// <param name="own">Which of the cells are the group's.</param>
    public static int[] CompleteParticipants(
        IReadOnlyList<CellInput> cells, int[] own, Warnings warnings)
    {
        int count = cells[own[0]].Traces.Length;
        int otherCount = cells[own[^1]].Traces.Length;
        InputException.ThrowIf(otherCount != count, $"cells[{own[^1]}].traces",
            $"Has {Prose.Count(otherCount, "trace")}, but the group's other condition has {count}. " +
            "Both need one row for each participant.");

        bool IsComplete(int row) => own.All(cell => !cells[cell].Traces[row].Contains(double.NaN));
        int[] complete = [.. Enumerable.Range(0, count).Where(IsComplete)];
        InputException.ThrowIf(complete.Length < FewestParticipants, $"cells[{own[0]}].traces",
            $"A group needs at least {FewestParticipants} participants without a missing value, " +
            $"but has {complete.Length}.");

        if (complete.Length < count)
        {
            string dropped = Prose.Count(count - complete.Length, "participant");
            string places = Names.All(own.Select(cell => $"cells[{cell}]"));
            warnings.Add(WarningCode.MissingValues,
                $"Dropped {dropped} with a missing value from {places}.");
        }
        return complete;
    }

    private static void CheckNames(IReadOnlyList<string?> names, string role)
    {
        InputException.ThrowIf(names.Count > 2, "cells",
            $"There may be one or two {role}s, but there are {names.Count}.");
        InputException.ThrowIf(names.Count == 2 && names.Contains(null), "cells",
            $"Some cells name their {role} and some do not. Name it in all.");
    }
}
