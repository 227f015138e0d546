namespace EstimationApi.Tables;

/// <summary>Some rows of a column, copied out of their batches as those go by.</summary>
/// <param name="rows">In ascending order; null for all.</param>
/// <param name="count">How many rows there are to copy; 0 for a column that is not read.</param>
internal sealed class CopiedRows(StoredValues values, int[]? rows, int count)
{
    private readonly int[] codes = new int[count];
    private int kept;
    private StoredValues? dictionary;
    private int dictionaryStart;

    /// <summary>Null once all are there.</summary>
    public int? NextRow => kept < codes.Length ? RowAt(kept) : null;

    public Cell this[int index] =>
        codes.Length == 0 || codes[index] == ColumnBatch.Null ? Cell.Missing : values.Type.CellOf(values[codes[index]]);

    /// <param name="firstRow">The batch's place in the whole file.</param>
    public void Keep(ColumnBatch batch, int firstRow)
    {
        int end = kept;
        while (end < codes.Length && RowAt(end) < firstRow + batch.Rows) end++;
        int? offset = KeepAllValues(batch, end - kept);
        for (; kept < end; kept++)
        {
            int code = batch.CodeAt(RowAt(kept) - firstRow);
            codes[kept] = code == ColumnBatch.Null ? code : offset + code ?? KeepValue(batch.Values[code]);
        }
    }

    private int RowAt(int index) => rows is null ? index : rows[index];

    /// <returns>Where they start; null if it takes less room to copy the value of each row that is kept.</returns>
    private int? KeepAllValues(ColumnBatch batch, int rowsKept)
    {
        if (batch.Values == dictionary) return dictionaryStart;
        if (batch.Values.Count > rowsKept) return null;

        int start = values.Count;
        values.AddAll(batch.Values);
        if (batch.SharesValues) (dictionary, dictionaryStart) = (batch.Values, start);
        return start;
    }

    private int KeepValue(ReadOnlySpan<byte> value)
    {
        values.Add(value);
        return values.Count - 1;
    }
}
