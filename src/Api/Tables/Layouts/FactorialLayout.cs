using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Reads a table's groups as the cells of two crossed factors.</summary>
internal static class FactorialLayout
{
    // What the columns of a wide sheet are called as a factor, unless the query names it.
    private const string ColumnsFactor = "condition";

    /// <summary>Whether the query names one column of groups, and other columns as the levels of a repeated factor.</summary>
    public static bool IsWide(TableReading reading) =>
        reading.Table.AskedList("group").Length == 1 && reading.Query.Values("groups").Length > 0 && (reading.Query["value"] ?? reading.Query["outcome"]) is null;

    public static void RefuseComparisons(TableReading reading) => reading.Query.Refuse(
        "A factorial design has its own comparisons. Leave this out, or factorial.", QueryOptions.Comparisons, QueryOptions.Weights.Name);

    /// <summary>The factors' names, for a long table. It refuses a query that does not name two columns.</summary>
    public static string[] Factors(TableReading reading, ComparisonRequest request)
    {
        TableColumn[] columns = reading.Table.AskedList("group");
        if (columns.Length == 2) return Named(columns.Select(column => column.Name), request.Factors);

        string[] candidates = [.. reading.Table.Columns.Where(ColumnRole.HoldsLabels).Select(column => column.Key).Take(2)];
        var example = candidates.Length == 2 ? DoubtText.Of($", such as {Suggestion.Of("group", candidates)}") : null;
        throw Doubts.Refusal(
            "group",
            $"A factorial design has two factors. Name their two columns with group, the one of interest first{example}. " +
            $"If each row has a participant's repeated values, name one column with group, and the values' columns with groups. " +
            $"The columns are {TableColumn.List(reading.Table.Columns)}.");
    }

    /// <summary>The two levels of each of these groups of a long table.</summary>
    /// <param name="keys">Levels of <see cref="TableReading.Grouping"/>.</param>
    public static string[][] Levels(TableReading reading, IEnumerable<string> keys)
    {
        var crossed = reading.Grouping ?? throw new InputException("groups",
            "Ranges of cells have no factors. Name two columns with group, or leave factorial out.");
        int[] firstRows = [.. keys.Select(key => crossed.Codes.IndexOf(crossed.Find(key)))];
        string[][] cells = [.. firstRows.Select(row => Array.ConvertAll(crossed.Columns, column => column.Factor[row]!))];
        WarnOfLateControls(reading, cells);
        return cells;
    }

    /// <summary>A long table's cells. Those of a repeated factor are matched by id.</summary>
    public static GroupInput[] ReadLong(TableReading reading, ComparisonChoice choice, Func<SampleQuery, ISampleTable>? shaped = null)
    {
        string[][] levels = [];
        int[] SetsOf(string[] keys)
        {
            levels = Levels(reading, keys);
            var design = new Factorial([.. levels.Select(own => new GroupInput { Values = [], Levels = own })], choice);
            if (Recurring(reading, design, keys) is var (id, linked)) JudgeIds(reading, design, id, linked);
            return design.HasRepeats ? design.SetOf : new int[keys.Length];
        }

        bool hasRepeats = choice.Within is { Count: > 0 };
        if (!hasRepeats && reading.Query["aggregate"] is null)
            reading.Query.Refuse("An id links repeated values. Name the repeated factor with within, or leave id out.", "id");
        var groups = GroupsLayout.Read(reading, paired: hasRepeats, keepsIncomplete: hasRepeats, shaped, SetsOf);
        return [.. groups.Zip(levels, (group, own) => group with { Levels = own })];
    }

    /// <summary>A row for each participant, with their group in one column and their repeated values in others.</summary>
    public static (GroupInput[] Groups, string[] Factors) ReadWide(TableReading reading, ComparisonRequest request)
    {
        reading.Query.Refuse("This sheet has one row for each participant. Leave this out, or send a long table.", "aggregate", "groupNames");
        var repeated = new ColumnRole("groups", "the repeated values") { TakesSeveral = true };
        var roles = new RoleFinder(reading.Table, ColumnRole.Group, ColumnRole.Id, repeated);
        var counts = reading.Counts;
        TableColumn[] columns = roles.ColumnsOf(repeated);
        var group = reading.GroupBy(roles.RequireLabels(ColumnRole.Group));
        reading.CheckGroups(group.Levels.Count * columns.Length);
        reading.Context.CountValues((long)reading.Table.Rows * columns.Length);

        double[][] numbers = reading.Numbers.ReadValues(columns);
        bool HasValue(int row) => numbers.Any(own => !double.IsNaN(own[row]));
        group.RequireLabels(HasValue);
        int[][] rows = group.RowsOf([.. Enumerable.Range(0, group.Levels.Count)]);
        foreach (var (column, own) in columns.Zip(numbers)) SummaryRows.JudgeGroups(column, own, rows);

        var id = roles.Guess(ColumnRole.Id with { ByContent = [] })[ColumnRole.Id];
        if (id is not null)
        {
            foreach (var (own, level) in rows.Zip(group.Levels))
                Pairing.RowsById(id, own, level, $"give each participant one row, or send a long table with aggregate");
        }
        counts?.Read(columns);
        reading.Took(new(rows) { Values = numbers, Counts = counts?.ByRow, AreLinked = true, Units = id?.Factor });

        TableSample SampleOf(int[] own, TableColumn column, double[] values) =>
            new(Array.ConvertAll(own, row => values[row]), column.Pieces(own)) { Counts = counts?.Of(own) };
        var cells = group.Levels.Zip(rows).SelectMany(_ => columns.Zip(numbers), (level, column) => (
            Levels: new[] { level.First, column.First.Name },
            Sample: SampleOf(level.Second, column.First, column.Second))).ToArray();
        string[] names = [.. cells.Select(cell => string.Join(Factor.Joint, cell.Levels))];
        string second = group.Name.Equals(ColumnsFactor, StringComparison.OrdinalIgnoreCase) ? "measurement" : ColumnsFactor;
        string[] factors = Named([group.Name, second], request.Factors);
        InputException.ThrowIf(request.Within?.Any(name => ComparisonChoice.Find(factors, name) == 0) == true, "within",
            $"Each row is one participant, so {Quote(group.Name)} cannot be repeated. Leave within out, or send a long table.");
        WarnOfLateControls(reading, [.. group.Levels.Select(level => new[] { level })]);

        reading.ValueLabel = reading.Numbers.CommonUnit(columns);
        reading.Source = new()
        {
            Layout = "wide",
            Group = group.Name,
            Id = id?.Name,
            Groups = [.. columns.Select(column => column.Key)],
            Ranges = TableSample.Describe([.. cells.Select(cell => cell.Sample)], names, linked: false, reading.Context.Compute),
        };
        GroupInput[] groups = [.. cells.Zip(names, (cell, name) =>
            new GroupInput { Name = name, Levels = cell.Levels, Values = cell.Sample.Values, Counts = cell.Sample.Counts })];
        return (groups, factors);
    }

    // In a query, factors only renames. It must not put one column's name on the other column.
    private static string[] Named(IEnumerable<string> columns, string[]? given)
    {
        string[] own = [.. columns];
        bool isSwapped = given is [var first, var second]
            && (ComparisonChoice.Find(own, first) == 1 || ComparisonChoice.Find(own, second) == 0);
        InputException.ThrowIf(isSwapped, "factors",
            $"With a table, factors only renames {Some(own)}, in that order. To change their order, change group.");
        return given ?? own;
    }

    private static void WarnOfLateControls(TableReading reading, string[][] cells)
    {
        if (reading.Query["reference"] is not null) return;
        static bool IsControl(string level) => Roles.Control().IsMatch(level) || Roles.Baseline().IsMatch(level);

        string[] firsts = cells[0];
        string[] controls = [.. firsts.Select((first, i) => cells.Select(cell => cell[i]).FirstOrDefault(IsControl, first))];
        if (controls.SequenceEqual(firsts)) return;
        reading.Doubts.Assume(
            $"Took {Some(firsts.Except(controls))} for the reference, because it comes first. For {Some(controls.Except(firsts))}, " +
            $"give {Suggestion.Of("reference", string.Join(',', controls))}; to keep it so, {Suggestion.Of("reference", firsts[0])}.");
    }

    /// <summary>The column of ids, and the factors across whose levels they recur. Null if there is nothing to settle.</summary>
    private static (TableColumn Id, DesignFactor[] Linked)? Recurring(TableReading reading, Factorial design, string[] keys)
    {
        var table = reading.Table;
        var id = table.Asked("id") ?? new RoleFinder(table).Candidates(ColumnRole.Id).FirstOrDefault();
        if (id is null || reading.Query.Has("paired")) return null;

        var crossed = reading.Grouping!;
        int[][] RowsWhere(Func<(string First, string Second), bool> fits) =>
            crossed.RowsOf([.. keys.Where((_, group) => fits(design.Cells[group])).Select(crossed.Find)]);
        List<DesignFactor> linked = [];
        if (Pairing.Links(id, RowsWhere(cell => cell.Second == design.Second.Levels[0]))) linked.Add(design.First);
        if (Pairing.Links(id, RowsWhere(cell => cell.First == design.First.Levels[0]))) linked.Add(design.Second);
        return linked.Count > 0 ? (id, [.. linked]) : null;
    }

    // Values that share ids across a factor's levels are repeated, and their errors would be wrong if taken as independent.
    private static void JudgeIds(TableReading reading, Factorial design, TableColumn id, DesignFactor[] linked)
    {
        string[] missed = [.. linked.Where(factor => !factor.IsRepeated).Select(factor => factor.Name)];
        if (missed.Length == 0) return;

        var repeated = Suggestion.Of("within", [.. linked.Select(factor => factor.Name)]).And("id", id.Key);
        var independent = id.IsUsed || design.HasRepeats ? Suggestion.Of("paired", "false") : Suggestion.Ignoring(id);
        DoubtText text = $"The ids in {Quote(id.Name)}, {id.Area}, recur at each level of {Some(missed)}. " +
            $"If they are the same participants there, give {repeated}; if not, {independent}.";
        if (!design.HasRepeats) throw Doubts.Refusal("within", text);

        // The caller has said what is repeated, and ids often start again in each arm.
        reading.Doubts.Assume(text);
    }
}
