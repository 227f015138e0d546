using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Applies where=column:level. One column's levels mean or; different columns, and.</summary>
internal static class RowFilter
{
    private const string Parameter = "where";

    public static Table Apply(Table table)
    {
        var context = table.Context;
        string[] clauses = context.Query.List(Parameter, context.Settings, isWhole: _ => true);
        if (clauses.Length == 0) return table;

        var wanted = new OrderedDictionary<TableColumn, HashSet<int>>();
        foreach (string clause in clauses)
        {
            var (column, levels) = Parse(clause, table);
            wanted.TryAdd(column, []);
            wanted[column].UnionWith(LevelsOf(column, levels));
        }

        var kept = Enumerable.Range(0, table.Rows);
        foreach (var (column, levels) in wanted)
        {
            int[] codes = column.Factor.Codes;
            kept = kept.Where(row => levels.Contains(codes[row]));
            column.Factor.WarnOfLookalikes();
            WarnOfMergedLabels(column, levels);
        }
        int[] rows = [.. kept];
        InputException.ThrowIf(rows.Length == 0, Parameter, "No row meets all of these at once.");
        return table.Keeping(rows, wanted.Keys);
    }

    /// <summary>The columns that the filter names.</summary>
    public static IEnumerable<TableColumn> ColumnsIn(Table table) =>
        table.Context.Query.List(Parameter, table.Context.Settings, isWhole: _ => true).Select(clause => Parse(clause, table).Column);

    // Names and levels may hold colons themselves.
    private static (TableColumn Column, string Levels) Parse(string clause, Table table)
    {
        foreach (var (name, level) in LabelText.AroundColon(clause))
        {
            if (table.Find(name) is not { } column) continue;
            table.Grid.RequireUsable(column.Index);
            return (column, level);
        }

        throw new InputException(Parameter,
            $"Expected a column and one of its levels, as column:level, but found {Quote(clause)}. " +
            $"The columns are {TableColumn.List(table.Columns)}.");
    }

    private static int[] LevelsOf(TableColumn column, string asked)
    {
        if (asked == "") return [Factor.Missing];
        var factor = column.Factor;
        string[] names = factor.Has(asked) ? [asked] : asked.Split(',');
        return [.. names.Select(name => factor.Named(name, Parameter))];
    }

    // Merged cells leave a label only on the first of its rows.
    private static void WarnOfMergedLabels(TableColumn column, HashSet<int> levels)
    {
        var factor = column.Factor;
        if (column.IsNumeric || factor.Levels.Count < 2 || factor.Levels.Count < column.Filled) return;
        int blank = Enumerable.Range(1, column.Count - 1).FirstOrDefault(row =>
            column[row].IsEmpty && !column[row - 1].IsEmpty && levels.Contains(factor.Codes[row - 1]));
        if (blank == 0) return;
        column.Table.Doubts.Assume(
            $"Left out the rows that are blank in {Quote(column.Name)}, such as {column.Address(blank)}. " +
            $"If the label above stands for them too, fill it in, or choose the rows with range.");
    }
}
