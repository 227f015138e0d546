namespace EstimationApi.Tables;

/// <summary>Neighbouring rows that one label stands for.</summary>
internal sealed record LabelRun(string Label, int FirstRow, int LastRow)
{
    /// <summary>Whether the labels stand only on some rows, from the first, as merged cells leave them.</summary>
    public static bool AreMerged(TableColumn column) =>
        !column.IsNumeric && column.Profile.Variety > 1 && !column[0].IsEmpty && column.Filled < column.Count;

    /// <summary>A blank cell carries on the label above it.</summary>
    /// <param name="labelOf">The part of a cell that rows share.</param>
    public static IEnumerable<LabelRun> In(TableColumn column, Func<string, string> labelOf)
    {
        LabelRun? run = null;
        for (int row = 0; row < column.Count; row++)
        {
            string label = column[row].IsEmpty ? run?.Label ?? "" : labelOf(column[row].Text);
            if (run is not null && label != run.Label) yield return run;
            run = label == run?.Label ? run with { LastRow = row } : new(label, row, row);
        }
        if (run is not null) yield return run;
    }

    public CellRange In(TableColumn column) => column.Span(FirstRow, LastRow);
}
