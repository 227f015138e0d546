using System.Text.RegularExpressions;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Input.Tables;

/// <summary>The column that says how often each row occurs.</summary>
internal sealed class CountColumn(TableReading reading, Column column)
{
    private static readonly string Parameter = TableParameter.Count.Name;

    private double[] byRow = [];

    public Column Column => column;

    /// <summary>Null if the query names none.</summary>
    public static CountColumn? Asked(TableReading reading)
    {
        if (reading.Query[Parameter] is null) return null;
        reading.Query.Refuse("Counted rows cannot be aggregated. Leave out count or aggregate.", TableParameter.Aggregate.Name);
        return new(reading, new RoleFinder(reading.Table).Asked(Parameter)!);
    }

    /// <summary>Doubts taking each row once, where another column has the name of a count.</summary>
    public static void WarnIfAmong(IEnumerable<Column> beside, Regex name)
    {
        if (beside.FirstOrDefault(one => one.Is(name) && one.IsNumeric) is not { } counts) return;
        var table = counts.Table;
        if (table.Context.Query[Parameter] is not null) return;
        var advice = table.Context.TakesCounts
            ? DoubtText.Of($"give {Suggestion.Of(Parameter, counts.Key)}")
            : DoubtText.Of($"repeat the rows");
        table.Doubts.Assume(
            $"Took each row for one value. If {Excerpts.Quote(counts.Name)}, {counts.Area}, says how " +
            $"often it occurs, {advice}.");
    }

    /// <summary>Reads the counts, which a row with a value must have.</summary>
    /// <param name="values">The columns that it counts.</param>
    /// <param name="isTaken">Left out, all rows are.</param>
    public void Read(IReadOnlyList<Column> values, Func<int, bool>? isTaken = null)
    {
        InputException.ThrowIf(values.Contains(Column), Parameter,
            $"{Excerpts.Quote(Column.Name)} already holds the values. Name a different column.");
        bool NeedsCount(int row) => isTaken?.Invoke(row) != false && values.Any(one => HasValue(one, row));
        byRow = reading.Numbers.ReadCounts([Column], NeedsCount)[0];
        byRow.AsSpan().Replace(double.NaN, 0);
    }

    /// <summary>After <see cref="Read"/>. A row that a participant lacks counts 0.</summary>
    public double[] Of(IEnumerable<int> rows) => [.. rows.Select(row => row == Pairing.NoRow ? 0 : byRow[row])];

    private bool HasValue(Column values, int row) => !reading.Context.Rules.IsMissing(values[row].Text);
}
