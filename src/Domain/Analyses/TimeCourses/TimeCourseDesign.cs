using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TimeCourses;

public enum CourseKind { Cell, GroupDifference, ConditionDifference, Interaction }

/// <summary>
/// One group's traces: those of a cell, or its participants' own differences between the
/// conditions.
/// </summary>
/// <param name="Stream">The group's index. All its sets get the same resamples.</param>
internal sealed record TraceSet(int Stream, double[][] Traces)
{
    /// <summary>Each participant's value at a time point.</summary>
    public double[] At(int t) => Array.ConvertAll(Traces, trace => trace[t]);
}

/// <summary>
/// A course is the statistic of one set of traces, or of one minus that of another.
/// </summary>
internal sealed record CoursePlan(CourseKind Kind, int Set, int? MinusSet = null)
{
    public string? Group { get; init; }

    public string? Condition { get; init; }

    /// <summary>Of one item for each set, the one that is subtracted, if any is.</summary>
    public T? Subtracted<T>(T[] ofSets) where T : class => MinusSet is { } other ? ofSets[other] : null;
}

/// <summary>
/// One or two groups by one or two conditions, over time. Every difference is the first named
/// minus the second.
/// </summary>
public sealed class TimeCourseDesign
{
    // For each group, the index of its cell in each condition.
    private readonly int[][] cellsOfGroup;

    public TimeCourseDesign(double[] time, IReadOnlyList<CellInput> cells, Warnings warnings)
    {
        Time = time;
        Groups = [.. cells.Select(cell => cell.Group).Distinct()];
        Conditions = [.. cells.Select(cell => cell.Condition).Distinct()];
        DesignRules.CheckTime(time);
        DesignRules.CheckCrossing(cells, Groups, Conditions);
        DesignRules.CheckLengths(cells, time.Length);

        cellsOfGroup = [.. Groups.Select(group => CellsOf(group, cells))];
        var ofCells = TraceRounding.Merge(CompleteTraces(cells, warnings), time.Length, warnings);
        Sets = [.. ofCells, .. OwnDifferences(ofCells)];
        Sizes = [.. cellsOfGroup.Select(own => ofCells[own[0]].Traces.Length)];
        Courses = [.. PlanCourses(cells)];
    }

    public double[] Time { get; }

    /// <summary>In order of first appearance. A single group may have no name.</summary>
    public IReadOnlyList<string?> Groups { get; }

    public IReadOnlyList<string?> Conditions { get; }

    /// <summary>Each group's number of complete participants.</summary>
    public IReadOnlyList<int> Sizes { get; }

    /// <summary>The cells in the request's order, then each group's own differences.</summary>
    internal IReadOnlyList<TraceSet> Sets { get; }

    internal CoursePlan[] Courses { get; }

    private int[] CellsOf(string? group, IReadOnlyList<CellInput> cells)
    {
        int CellIn(string? condition) => Enumerable.Range(0, cells.Count)
            .First(i => cells[i].Group == group && cells[i].Condition == condition);

        return [.. Conditions.Select(CellIn)];
    }

    private TraceSet[] CompleteTraces(IReadOnlyList<CellInput> cells, Warnings warnings)
    {
        var sets = new TraceSet[cells.Count];
        foreach (var (group, own) in cellsOfGroup.Index())
        {
            int[] complete = DesignRules.CompleteParticipants(cells, own, warnings);
            foreach (int cell in own)
                sets[cell] = new(group, Array.ConvertAll(complete, row => cells[cell].Traces[row]));
        }
        return sets;
    }

    private IEnumerable<TraceSet> OwnDifferences(TraceSet[] ofCells) => Conditions.Count == 1
        ? []
        : cellsOfGroup.Select(own => TraceRounding.Minus(ofCells[own[0]], ofCells[own[1]]));

    private IEnumerable<CoursePlan> PlanCourses(IReadOnlyList<CellInput> cells)
    {
        foreach (var (set, cell) in cells.Index())
            yield return new(CourseKind.Cell, set) { Group = cell.Group, Condition = cell.Condition };

        if (Groups.Count == 2)
        {
            foreach (var (condition, name) in Conditions.Index())
            {
                int first = cellsOfGroup[0][condition];
                int second = cellsOfGroup[1][condition];
                yield return new(CourseKind.GroupDifference, first, second) { Condition = name };
            }
        }
        if (Conditions.Count == 1) yield break;

        int DifferencesOf(int group) => cells.Count + group;
        foreach (var (group, name) in Groups.Index())
            yield return new(CourseKind.ConditionDifference, DifferencesOf(group)) { Group = name };
        if (Groups.Count == 2)
            yield return new(CourseKind.Interaction, DifferencesOf(0), DifferencesOf(1));
    }
}
