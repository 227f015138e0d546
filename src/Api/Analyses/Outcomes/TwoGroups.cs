using EstimationApi.Contract;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>The two levels of a table's groups that are compared, and their rows.</summary>
internal sealed class TwoGroups
{
    public TwoGroups(TableReading reading, Factor group, TableColumn? id, bool paired)
    {
        Id = id;
        Paired = paired;
        Factor = group;
        Names = reading.TwoLevelsAsked(group);
        Rows = group.RowsOf(Array.ConvertAll(Names, group.Find));
    }

    public Factor Factor { get; }

    public bool Paired { get; }

    /// <summary>The column that names participants, once it is known.</summary>
    public TableColumn? Id { get; set; }

    /// <summary>What to do about an id that is repeated within a group.</summary>
    public DoubtText AdviceOnRepeats => Aggregation.Advice(Id!);

    /// <summary>Of x and y.</summary>
    public string[] Names { get; }

    /// <summary>Of x and y.</summary>
    public int[][] Rows { get; }

    public TableSource SourceAs(string layout) =>
        new() { Layout = layout, Group = Factor.Name, X = Names[0], Y = Names[1], Id = Id?.Name };

    public bool Takes(int row) => Factor[row] == Names[0] || Factor[row] == Names[1];

    /// <summary>How these rows of x and y were read. An id that is repeated within a group is refused.</summary>
    public TakenRows Taken(int[][] rows, double[][] values)
    {
        if (!Paired && Id is not null)
        {
            foreach (var (own, name) in rows.Zip(Names)) Pairing.RowsById(Id, own, name, AdviceOnRepeats);
            if (Pairing.Links(Id, rows)) Pairing.Suggest(Id);
        }
        return new(rows) { Values = values, AreLinked = Paired, Units = Id?.Factor };
    }
}
