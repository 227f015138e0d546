using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>The two levels of a table's groups that are compared, and their rows.</summary>
internal sealed class TwoGroups
{
    private static readonly string[] Slots = ["x", "y"];

    private readonly TableReading reading;

    /// <param name="asked">Null to find the groups among the unused columns.</param>
    public TwoGroups(TableReading reading, Factor? asked, Column? id, bool paired)
    {
        this.reading = reading;
        Id = id;
        Paired = paired;
        var given = Slots.Where(slot => reading.Query[slot] is not null);
        AskedSample[] levels = [.. given.Select(slot => new AskedSample(slot, reading.Query[slot]!))];
        Factor = asked ?? Find(levels);
        Factor.WarnOfLookalikes();

        var query = new SampleQuery(reading, Slots, levels);
        var keyOf = new SlotChoice(query, new LevelNames(Factor), Slots).Make(needsY: true, mayGuessY: true);
        Names = Array.ConvertAll(Slots, slot => keyOf[slot]);
        Rows = Factor.RowsOf(Array.ConvertAll(Names, Factor.Find));
        reading.Grouping = Factor;
        reading.XName = Names[0];
        reading.YName = Names[1];
    }

    public Factor Factor { get; }

    public bool Paired { get; }

    /// <summary>The column that names participants, once it is known.</summary>
    public Column? Id { get; set; }

    /// <summary>What to do about an id that is repeated within a group.</summary>
    public DoubtText AdviceOnRepeats => $"give {Aggregation.By(Id!)}";

    /// <summary>Of x and y.</summary>
    public string[] Names { get; }

    /// <summary>Of x and y.</summary>
    public int[][] Rows { get; }

    public TableSource SourceAs(string layout) =>
        new() { Layout = layout, Group = Factor.Name, X = Names[0], Y = Names[1], Id = Id?.Name };

    public bool Takes(int row) => Factor[row] == Names[0] || Factor[row] == Names[1];

    /// <summary>Doubts taking rows as independent, where ids say that they are not.</summary>
    /// <param name="rows">Of x and y, for one outcome.</param>
    public void JudgeIndependence(int[][] rows)
    {
        var table = reading.Table;
        if (rows.Any(own => own.Length == 0)) return;
        var ids = table.Columns.Where(column => column == Id || (column.IsId && !column.IsUsed));
        if (ids.FirstOrDefault(column => Pairing.Links(column, rows)) is { } shared) Pairing.Suggest(shared);
        RepeatedUnits.Warn(table, rows, units => $"give {Aggregation.By(units)}");
    }

    private Factor Find(AskedSample[] levels)
    {
        var roles = new RoleFinder(reading.Table);
        bool HasLabels(Column column) => !column.IsNumeric && !column.IsId && !column.IsFilter && column.Profile.HasLevels;

        Column[] labelled = roles.Free(column => HasLabels(column) && levels.All(level => column.Factor.Has(level.Name)));
        if (labelled.Length == 0) labelled = roles.Free(HasLabels);
        var found = roles.Called(Roles.Group()) ?? roles.Only(labelled.Contains)
            ?? roles.Only(column => column.Is(Roles.PossibleGroup()) || column.Is(Roles.Condition()));
        if (found is not null) return found.Factor;

        Column[] possible = labelled.Length > 0 ? labelled : roles.Free(column => column.Profile.Variety == Slots.Length);
        if (possible.Length == 0) throw NoGroups();
        throw Doubts.Refusal(
            "group", $"Say which column gives the two groups, such as {Suggestion.Each("group", possible)}.");
    }

    private InputException NoGroups() => new(
        "group",
        "Say which column holds the groups, with group; or, if each row is an outcome, list the groups' columns " +
        $"in x and y. The columns are {Column.List(reading.Table.Columns)}.");
}
