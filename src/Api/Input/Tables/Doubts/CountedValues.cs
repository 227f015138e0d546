using System.Text.RegularExpressions;

namespace EstimationApi.Input.Tables;

/// <summary>Doubts taking each row once, where a column says how often its value occurs.</summary>
internal static class CountedValues
{
    public static void Warn(IEnumerable<Column> beside, Regex name)
    {
        var counts = beside.FirstOrDefault(column => column.Is(name) && column.IsNumeric);
        counts?.Table.Doubts.Assume(
            $"Took each row for one value. If {Excerpts.Quote(counts.Name)}, {counts.Area}, says how " +
            $"often it occurs, repeat the rows.");
    }
}
