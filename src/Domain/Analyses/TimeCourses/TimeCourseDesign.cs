using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>One group of participants in one condition.</summary>
public sealed record CellInput
{
    /// <summary>The group's name. It may be left out if there is one group.</summary>
    public string? Group { get; init; }

    /// <summary>The condition's name. It may be left out if there is one condition.</summary>
    public string? Condition { get; init; }

    /// <summary>One row a participant, one value a time point. Within a group, row i is the same participant in both conditions.</summary>
    [AllowsMissing]
    public required double[][] Traces { get; init; }
}

public enum CourseKind { Cell, GroupDifference, ConditionDifference, Interaction }

/// <summary>One group's traces: those of a cell, or its participants' own differences between the conditions.</summary>
/// <param name="Stream">The group's index. All its sets get the same resamples.</param>
internal sealed record TraceSet(int Stream, double[][] Traces);

/// <summary>A course is the statistic of one set of traces, or of one minus that of another.</summary>
internal sealed record CoursePlan(CourseKind Kind, string? Group, string? Condition, int Set, int? MinusSet = null);

/// <summary>One or two groups by one or two conditions, over time. Every difference is the first named minus the second.</summary>
public sealed class TimeCourseDesign
{
    public TimeCourseDesign(double[] time, IReadOnlyList<CellInput> cells, Warnings warnings)
    {
        CheckTime(Time = time);
        (Groups, Conditions) = ([.. cells.Select(cell => cell.Group).Distinct()], [.. cells.Select(cell => cell.Condition).Distinct()]);
        CheckCells(cells);
        int CellOf(int group, int condition) =>
            cells.Index().First(cell => cell.Item.Group == Groups[group] && cell.Item.Condition == Conditions[condition]).Index;

        var sets = new TraceSet[cells.Count].ToList();
        for (int g = 0; g < Groups.Count; g++)
        {
            int[] own = [.. Conditions.Select((_, c) => CellOf(g, c))];
            int[] complete = CompleteParticipants(cells, own, warnings);
            foreach (int cell in own) sets[cell] = new(g, [.. complete.Select(row => cells[cell].Traces[row])]);
            if (own is [var first, var second])
                sets.Add(new(g, [.. sets[first].Traces.Zip(sets[second].Traces, (a, b) => a.Zip(b, Rounding.Difference).ToArray())]));
        }

        Sets = sets;
        Sizes = [.. Groups.Select((_, g) => sets[CellOf(g, 0)].Traces.Length)];

        List<CoursePlan> courses = [.. cells.Select((cell, i) => new CoursePlan(CourseKind.Cell, cell.Group, cell.Condition, i))];
        if (Groups.Count == 2)
        {
            foreach (var (c, name) in Conditions.Index())
                courses.Add(new(CourseKind.GroupDifference, null, name, CellOf(0, c), CellOf(1, c)));
        }
        if (Conditions.Count == 2)
        {
            foreach (var (g, name) in Groups.Index()) courses.Add(new(CourseKind.ConditionDifference, name, null, cells.Count + g));
            if (Groups.Count == 2) courses.Add(new(CourseKind.Interaction, null, null, cells.Count, cells.Count + 1));
        }
        Courses = [.. courses];
    }

    public double[] Time { get; }

    /// <summary>In order of first appearance. A single group may have no name.</summary>
    public IReadOnlyList<string?> Groups { get; }

    public IReadOnlyList<string?> Conditions { get; }

    /// <summary>Each group's number of complete participants.</summary>
    public IReadOnlyList<int> Sizes { get; }

    internal IReadOnlyList<TraceSet> Sets { get; }

    internal CoursePlan[] Courses { get; }

    private static void CheckTime(double[] time)
    {
        InputException.ThrowIf(time.Length == 0, "time", "Give at least one time point.");
        for (int t = 1; t < time.Length; t++)
            if (time[t] <= time[t - 1])
                throw new InputException("time", $"Times must strictly increase, but time[{t}] is {time[t]}, after {time[t - 1]}.");
    }

    private void CheckCells(IReadOnlyList<CellInput> cells)
    {
        InputException.ThrowIf(cells.Count == 0, "cells", "Give at least one cell, as {\"group\", \"condition\", \"traces\"}.");
        foreach (var (names, role) in new[] { (Groups, "group"), (Conditions, "condition") })
        {
            InputException.ThrowIf(names.Count > 2, "cells", $"There may be one or two {role}s, but there are {names.Count}.");
            InputException.ThrowIf(names.Count == 2 && names.Contains(null), "cells",
                $"Some cells name their {role} and some do not. Name it in all.");
        }
        bool repeats = cells.DistinctBy(cell => (cell.Group, cell.Condition)).Count() < cells.Count;
        InputException.ThrowIf(cells.Count != Groups.Count * Conditions.Count || repeats, "cells",
            "Each group needs exactly one cell for each condition, " +
            $"but {Prose.Count(Groups.Count, "group")} and {Prose.Count(Conditions.Count, "condition")} " +
            $"came in {Prose.Count(cells.Count, "cell")}, with a combination repeated or absent.");
        InputException.ThrowIfAny(cells.SelectMany(WrongLengths).Take(20));
    }

    private IEnumerable<InputError> WrongLengths(CellInput cell, int index)
    {
        foreach (var (row, trace) in cell.Traces.Index())
        {
            if (trace.Length == Time.Length) continue;
            yield return new($"cells[{index}].traces[{row}]", $"Has {Prose.Count(trace.Length, "value")}, but time has {Time.Length}.");
        }
    }

    private static int[] CompleteParticipants(IReadOnlyList<CellInput> cells, int[] own, Warnings warnings)
    {
        int count = cells[own[0]].Traces.Length, other = cells[own[^1]].Traces.Length;
        InputException.ThrowIf(other != count, $"cells[{own[^1]}].traces",
            $"Has {Prose.Count(other, "trace")}, but the group's other condition has {count}. Both need one row for each participant.");

        int[] complete = [.. Enumerable.Range(0, count).Where(row => own.All(cell => !cells[cell].Traces[row].Contains(double.NaN)))];
        InputException.ThrowIf(complete.Length < 2, $"cells[{own[0]}].traces",
            $"A group needs at least 2 participants without a missing value, but has {complete.Length}.");
        if (complete.Length < count)
        {
            string places = Names.All(own.Select(cell => $"cells[{cell}]"));
            warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(count - complete.Length, "participant")} with a missing value from {places}.");
        }
        return complete;
    }
}
