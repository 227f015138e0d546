using EstimationApi.Domain.Inputs;

namespace EstimationApi.Input.Tables;

/// <summary>
/// The cells of a Parquet or Arrow file, under a row of names. Judging a column takes only its first and last rows;
/// the rest are read when one of them is first asked for.
/// </summary>
internal sealed class ColumnarCells
{
    private const int EndRows = 5000;

    private readonly TableContext context;
    private readonly Cell[] names;
    private readonly Lazy<Run>[] heads, tails, wholes;
    private long cellsRead;

    public ColumnarCells(ColumnarFile file, TableContext context)
    {
        this.context = context;
        File = file;
        Room = new(file.Size.Memory / 2, context.Settings, context.Cancellation);
        context.Settings.CheckCells(file.Rows * Sheet.LeastWidth);
        InputException.ThrowIf(file.Columns.Count == 0, "body", "The table is empty.");
        Rows = (int)file.Rows;
        names = [.. file.Columns.Select(column => Cell.Of(Sheet.Trimmed(column.Name)))];

        Lazy<Run>[] Runs(int start, int end) =>
            [.. Enumerable.Range(0, names.Length).Select(column => new Lazy<Run>(() => Read(column, start, end)))];

        wholes = Runs(0, Rows);
        heads = Rows <= 2 * EndRows ? wholes : Runs(0, EndRows);
        tails = Rows <= 2 * EndRows ? wholes : Runs(Rows - EndRows, Rows);
    }

    public ColumnarFile File { get; }

    public UnpackingRoom Room { get; }

    /// <summary>Of data.</summary>
    public int Rows { get; }

    public int Width => names.Length;

    /// <param name="row">0 for the names.</param>
    public Cell this[int row, int column]
    {
        get
        {
            if (column >= names.Length) return default;
            if (row-- == 0) return names[column];
            var run = wholes[column];
            if (!run.IsValueCreated) run = row < EndRows ? heads[column] : row >= Rows - EndRows ? tails[column] : run;
            return run.Value[row];
        }
    }

    /// <summary>The names, and the cells of the columns of text.</summary>
    public IEnumerable<Cell> Words => names.Concat(
        from column in Enumerable.Range(0, names.Length)
        where File.Columns[column].Type.Kind == StoredKind.Text
        from row in Enumerable.Range(1, Rows)
        select this[row, column]);

    /// <summary>Refuses a column of a type that no analysis takes.</summary>
    public void RequireUsable(int column)
    {
        if (File.Columns.ElementAtOrDefault(column) is { Type.Fault: { } fault } stored)
            throw new InputException($"column {Excerpts.Clip(stored.Name)}", $"This column holds {fault}.");
    }

    private Run Read(int column, int start, int end)
    {
        var type = File.Columns[column].Type;
        if (type.Kind == StoredKind.Unread) return new(start, Values: null, Codes: []);
        context.Settings.CheckCells(Interlocked.Add(ref cellsRead, end - start));
        Room.Take((long)sizeof(int) * (end - start));

        var run = new Run(start, new(type, Room), new int[end - start]);
        int first = 0;
        for (int part = 0; part < File.Parts.Count && first < end; first += File.Parts[part++])
        {
            if (first + File.Parts[part] <= start) continue;
            foreach (var batch in File.Batches(column, part, Room, from: Math.Max(0, start - first)))
            {
                run.Keep(batch, first + batch.First);
                if (first + batch.First + batch.Rows >= end) break;
            }
        }
        return run;
    }

    /// <summary>Some consecutive rows of a column, copied out of their batches.</summary>
    private sealed record Run(int Start, StoredValues? Values, int[] Codes)
    {
        private StoredValues? dictionary;
        private int dictionaryStart;

        public Cell this[int row] => Values is not null && Codes[row - Start] is not ColumnBatch.Null and var code
            ? Values.Type.CellOf(Values[code])
            : Cell.Missing;

        public void Keep(ColumnBatch batch, int firstRow)
        {
            int from = Math.Max(0, Start - firstRow);
            int to = Math.Min(batch.Rows, Start + Codes.Length - firstRow);
            int? offset = KeepAllValues(batch, to - from);
            for (int row = from; row < to; row++)
            {
                int code = batch.CodeAt(row);
                if (code != ColumnBatch.Null) code = offset + code ?? KeepValue(batch.Values[code]);
                Codes[firstRow + row - Start] = code;
            }
        }

        /// <returns>Where they start; null if it takes less room to copy the value of each row that is kept.</returns>
        private int? KeepAllValues(ColumnBatch batch, int rowsKept)
        {
            if (batch.Values == dictionary) return dictionaryStart;
            if (batch.Values.Count > rowsKept) return null;

            int start = Values!.Count;
            Values.AddAll(batch.Values);
            if (batch.SharesValues) (dictionary, dictionaryStart) = (batch.Values, start);
            return start;
        }

        private int KeepValue(ReadOnlySpan<byte> value)
        {
            Values!.Add(value);
            return Values.Count - 1;
        }
    }
}
