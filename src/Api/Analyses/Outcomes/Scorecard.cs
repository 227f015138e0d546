using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>The arms and segments of an experiment's table, and the request that they make.</summary>
internal sealed class Scorecard
{
    private readonly TableReading reading;
    private readonly OutcomesRequest request;
    private readonly TableColumn[] group;
    private readonly TableColumn[] by;

    /// <param name="armLevels">The labels of the group's columns, in order of first appearance.</param>
    /// <param name="segments">Those of the segments' columns; null without any.</param>
    public Scorecard(
        TableReading reading, OutcomesRequest request, TableColumn[] group, IReadOnlyList<string> armLevels, TableColumn[] by, IReadOnlyList<string>? segments)
    {
        InputException.ThrowIf(request.Paired || request.Linked, request.Paired ? "paired" : "linked",
            "Segments, summaries, ratio metrics and covariates serve independent groups that are not linked. Leave this out.");
        (this.reading, this.group, this.by) = (reading, group, by);
        Segments = segments is null ? [null] : [.. segments];
        Levels = LevelsAsked(armLevels);
        Arms = GroupsLayout.NamesOf(reading, armLevels, Array.ConvertAll(Levels, level => armLevels[level]));
        var comparisons = reading.Comparisons(Arms);
        string? reference = reading.Query["y"] is { } y ? armLevels[LevelOf(armLevels, y, "y")] : null;
        int place = Array.FindIndex(Levels, level => armLevels[level] == reference);
        if (place >= 0) reference = Arms[place];
        this.request = request with { Comparisons = comparisons, Reference = reference ?? (comparisons is null ? UsualReference() : null) };
    }

    /// <summary>The names of the arms that are taken, in order.</summary>
    public string[] Arms { get; }

    /// <summary>Each arm's index among the group's labels.</summary>
    public int[] Levels { get; }

    /// <summary>Without segments, one that is null.</summary>
    public string?[] Segments { get; }

    /// <summary>A cell is one arm in one segment, and its index is segment × arms + arm.</summary>
    public int Cells => Segments.Length * Arms.Length;

    public static Scorecard Of(TableReading reading, OutcomesRequest request, Factor group, Factor? by)
    {
        reading.GroupBy(group);
        by?.WarnOfLookalikes();
        return new(reading, request, group.Columns, group.Levels, by?.Columns ?? [], by?.Levels);
    }

    /// <summary>Each row's cell; −1 for a row that lacks a label, or whose arm is not taken.</summary>
    public int[] CellsOf(Factor group, Factor? by)
    {
        int[] armOf = [.. Enumerable.Repeat(-1, group.Levels.Count)];
        foreach (var (arm, level) in Levels.Index()) armOf[level] = arm;
        var cells = new int[group.Codes.Length];
        for (int row = 0; row < cells.Length; row++)
        {
            int arm = group.Codes[row] == Factor.Missing ? -1 : armOf[group.Codes[row]];
            int segment = by?.Codes[row] ?? 0;
            cells[row] = arm < 0 || segment == Factor.Missing ? -1 : segment * Arms.Length + arm;
        }
        return cells;
    }

    /// <summary>Refuses an answer that is too long, before its cells take any memory.</summary>
    /// <param name="outcomes">How many there are in all the segments together.</param>
    public void CheckRows(long outcomes) => InputException.ThrowIf(
        outcomes * (Arms.Length - 1) > OutcomesDesign.MostOutcomes, by.Length > 0 ? "by" : "outcomes",
        $"The outcomes, segments and arms make {outcomes * (Arms.Length - 1):N0} rows, " +
        $"but the limit is {OutcomesDesign.MostOutcomes:N0}. Ask for fewer.");

    /// <param name="groupOf">Given an outcome's index, a cell and the name of its arm.</param>
    public OutcomesRequest Finish(IReadOnlyList<string> outcomes, Func<int, int, string, GroupInput> groupOf, TableSource source)
    {
        var all =
            from outcome in outcomes.Index()
            from segment in Segments.Index()
            let groups = Arms.Select((name, arm) => groupOf(outcome.Index, segment.Index * Arms.Length + arm, name))
            select new OutcomeInput { Name = outcome.Item, Segment = segment.Item, Groups = [.. groups] };
        return Finish([.. all], source);
    }

    public OutcomesRequest Finish(OutcomeInput[] outcomes, TableSource source)
    {
        reading.Source = source with
        {
            Group = string.Join(Factor.Joint, group.Select(column => column.Name)),
            Groups = Arms,
            By = by.Length == 0 ? null : Array.ConvertAll(by, column => column.Key),
        };
        return request with { Outcomes = outcomes };
    }

    private int[] LevelsAsked(IReadOnlyList<string> levels)
    {
        var query = reading.Query;
        string[] listed = query.List("groups", reading.Context.Settings, levels.Contains);
        int[] taken = listed.Length > 0
            ? [.. listed.Select(name => LevelOf(levels, name, "groups")).Distinct()]
            : [.. Enumerable.Range(0, levels.Count)];
        if (query["x"] is { } x)
        {
            int first = LevelOf(levels, x, "x");
            int[] others = query["y"] is { } y ? [LevelOf(levels, y, "y")] : [.. taken.Where(level => level != first)];
            InputException.ThrowIf(others is not [var only] || only == first, "y",
                $"Name another group to compare {Quote(x)} with. The groups are {Some(levels)}.");
            taken = [first, others[0]];
        }

        InputException.ThrowIf(taken.Length < 2, "group",
            $"A comparison needs two groups, but the table offers only {Some(taken.Select(level => levels[level]))}.");
        reading.CheckGroups(taken.Length);
        return taken;
    }

    private int LevelOf(IReadOnlyList<string> levels, string name, string parameter) =>
        LabelText.Matching(Enumerable.Range(0, levels.Count), level => levels[level], reading.Context.Label(name)) is [var only]
            ? only
            : throw new InputException(parameter, $"No group is called {Quote(name)}. The groups are {Some(levels)}.");

    // As in every table of two samples, the first is x. With more arms, or a list of them, the first is the control.
    private string? UsualReference()
    {
        bool isListed = reading.Query.Values("groups").Length > 0 && reading.Query["x"] is null;
        if (Arms.Length > 2 || isListed)
        {
            if (reading.Query.Flag("allPairs") != true) ControlOrder.Warn(reading, Arms);
            return null;
        }

        if (reading.Query["x"] is null && Roles.Control().IsMatch(Arms[0]))
        {
            reading.Doubts.Assume(
                $"Took {Quote(Arms[0])} for x, because it comes first, so each effect is {Quote(Arms[0])} against {Quote(Arms[1])}. " +
                $"For the reverse, give {Suggestion.Of("reference", Arms[0])}.");
        }
        return Arms[1];
    }
}
