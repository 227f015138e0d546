using System.IO.Hashing;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>
/// The cells of a Parquet or Arrow file, under a row of names. Judging a column takes only its first and last rows;
/// the rest are read when one of them is first asked for.
/// </summary>
internal sealed class ColumnarCells
{
    private const int EndRows = 5000;
    private const double SecondsPerEnd = 0.001, SecondsPerHash = 1e-8;

    private readonly TableContext context;
    private readonly Cell[] names;
    private readonly Lazy<CopiedRows>[] heads, tails, wholes;
    private Lazy<CopiedRows>[] excerpts = [];
    private int[] excerptRows = [];
    private long cellsRead;

    public ColumnarCells(ColumnarFile file, TableContext context)
    {
        InputException.ThrowIf(file.Columns.Count == 0, "body", "The table is empty.");
        this.context = context;
        File = file;
        Room = new(file.Size.Memory / 2, context.Settings, context.Cancellation);
        if (context.MaySumRows) CheckScan(columns: 2);
        else CheckWhole();

        Rows = (int)file.Rows;
        names = [.. file.Columns.Select(column => Cell.Of(Sheet.Trimmed(column.Name)))];
        heads = tails = wholes = Copies(rows: null);
        if (Rows <= 2 * EndRows) return;

        heads = Copies([.. Enumerable.Range(0, EndRows)]);
        tails = Copies([.. Enumerable.Range(Rows - EndRows, EndRows)]);
        context.Compute.Map([.. heads, .. tails], SecondsPerEnd, end => end.Value);
    }

    public ColumnarFile File { get; }

    public UnpackingRoom Room { get; }

    /// <summary>Of data.</summary>
    public int Rows { get; }

    public int Width => names.Length;

    /// <summary>The rows of data, from 0, that are at hand without reading whole columns.</summary>
    public IEnumerable<int> Ends => Rows <= 2 * EndRows
        ? Enumerable.Range(0, Rows)
        : Enumerable.Range(0, EndRows).Concat(Enumerable.Range(Rows - EndRows, EndRows));

    /// <summary>The names, and the cells of the columns of text.</summary>
    public IEnumerable<Cell> Words => names.Concat(
        from column in Enumerable.Range(0, names.Length)
        where File.Columns[column].Type.Kind == StoredKind.Text
        from row in Enumerable.Range(1, Rows)
        select this[row, column]);

    /// <param name="row">0 for the names.</param>
    public Cell this[int row, int column]
    {
        get
        {
            if (column >= names.Length) return default;
            if (row-- == 0) return names[column];
            if (wholes[column].IsValueCreated || heads == wholes) return wholes[column].Value[row];
            if (row < EndRows) return heads[column].Value[row];
            if (row >= Rows - EndRows) return tails[column].Value[row - (Rows - EndRows)];
            int index = Array.BinarySearch(excerptRows, row);
            return index >= 0 ? excerpts[column].Value[index] : wholes[column].Value[row];
        }
    }

    /// <summary>Lets these rows of data, in ascending order, be read without the rest of their columns.</summary>
    public void Excerpt(int[] rows)
    {
        excerptRows = Array.FindAll(rows, row => row >= EndRows && row < Rows - EndRows);
        excerpts = Copies(excerptRows);
    }

    /// <summary>About this many rows, in ascending order, which are all the rows of some of a column's values.</summary>
    public int[] RowsOfSomeValues(int column, int count)
    {
        ulong highestHash = ulong.MaxValue / (ulong)Math.Max(1, Rows / count);
        int[] starts = File.PartStarts();
        var rows = new List<int>[starts.Length];
        context.Compute.For(starts.Length, SecondsPerHash * Rows / starts.Length, part =>
        {
            // One value may fill much of the column.
            long most = 10 + 4L * count * File.Parts[part] / Rows;
            var own = rows[part] = [];
            foreach (var batch in File.Batches(column, part, Room))
            {
                for (int row = 0; row < batch.Rows && own.Count < most; row++)
                {
                    int code = batch.CodeAt(row);
                    if (code != ColumnBatch.Null && XxHash3.HashToUInt64(batch.Values[code]) <= highestHash)
                        own.Add(starts[part] + batch.First + row);
                }
            }
        });
        return [.. rows.SelectMany(own => own).Take(4 * count)];
    }

    /// <summary>Refuses a file with too many rows to hold them all.</summary>
    public void CheckWhole() => context.Settings.CheckCells(File.Rows * Sheet.LeastWidth);

    /// <summary>Refuses a file with too many rows to go through. The body limit allows a cell for each byte.</summary>
    public void CheckScan(int columns)
    {
        long most = context.Settings.MaxBodyBytes / columns;
        if (File.Rows <= most) return;
        throw Limits.TooLarge(
            $"This file has {Prose.Count(File.Rows, "row")}, but the limit for {Prose.Count(columns, "column")} is " +
            $"{Prose.Count(most, "row")}. Send each group's sums instead.");
    }

    /// <summary>Refuses a column of a type that no analysis takes.</summary>
    public void RequireUsable(int column)
    {
        if (File.Columns.ElementAtOrDefault(column) is { Type.Fault: { } fault } stored)
            throw new InputException($"column {Excerpts.Clip(stored.Name)}", $"This column holds {fault}.");
    }

    /// <param name="rows">Null for all.</param>
    private Lazy<CopiedRows>[] Copies(int[]? rows) =>
        [.. Enumerable.Range(0, Width).Select(column => new Lazy<CopiedRows>(() => Copy(column, rows)))];

    private CopiedRows Copy(int column, int[]? rows)
    {
        var type = File.Columns[column].Type;
        int count = type.Kind == StoredKind.Unread ? 0 : rows?.Length ?? Rows;
        context.Settings.CheckCells(Interlocked.Add(ref cellsRead, count));
        Room.Take((long)sizeof(int) * count);

        var copy = new CopiedRows(new(type, Room), rows, count);
        for (int part = 0, first = 0; copy.NextRow is not null; first += File.Parts[part++])
        {
            int end = first + File.Parts[part];
            if (copy.NextRow >= end) continue;
            foreach (var batch in File.Batches(column, part, Room, from: copy.NextRow.Value - first))
            {
                copy.Keep(batch, first + batch.First);
                if (!(copy.NextRow < end)) break;
            }
        }
        return copy;
    }
}
