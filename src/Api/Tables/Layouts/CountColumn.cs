using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>The column that says how often each row occurs.</summary>
internal sealed class CountColumn(TableReading reading, TableColumn column)
{
    private static readonly string Parameter = TableParameter.Count.Name;

    public TableColumn Column => column;

    /// <summary>Filled by <see cref="Read"/>.</summary>
    public double[] ByRow { get; private set; } = [];

    /// <summary>Null if the query names none.</summary>
    public static CountColumn? Asked(TableReading reading)
    {
        if (reading.Query[Parameter] is null) return null;
        reading.Query.Refuse("Counted rows cannot be aggregated. Leave out count or aggregate.", TableParameter.Aggregate.Name);
        return new(reading, new RoleFinder(reading.Table, ColumnRole.Count).Require(ColumnRole.Count));
    }

    /// <summary>Reads the counts, which a row with a value must have.</summary>
    /// <param name="values">The columns that it counts.</param>
    /// <param name="isTaken">Left out, all rows are.</param>
    public void Read(IReadOnlyList<TableColumn> values, Func<int, bool>? isTaken = null)
    {
        InputException.ThrowIf(values.Contains(Column), Parameter,
            $"{Excerpts.Quote(Column.Name)} already holds the values. Name a different column.");
        bool NeedsCount(int row) => isTaken?.Invoke(row) != false && values.Any(one => reading.HasValue(one, row));
        ByRow = reading.Numbers.ReadCounts([Column], NeedsCount)[0];
        ByRow.AsSpan().Replace(double.NaN, 0);
    }

    /// <summary>After <see cref="Read"/>. A row that a participant lacks counts 0.</summary>
    public double[] Of(IEnumerable<int> rows) => [.. rows.Select(row => row == Pairing.NoRow ? 0 : ByRow[row])];
}
