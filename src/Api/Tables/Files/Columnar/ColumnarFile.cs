using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

internal sealed record StoredColumn(string Name, StoredType Type);

/// <summary>What a Parquet or Arrow file says that it holds.</summary>
internal readonly record struct DeclaredSize(double Cells, double UnpackedBytes)
{
    private const int BytesPerCell = 4, NanosecondsPerByte = 10, MemoryPerByte = 30;
    private const int LeastMegabytes = 1, MostMegabytes = 500;

    /// <summary>About the length of the same table as text.</summary>
    public long Bytes => (long)Math.Clamp(UnpackedBytes + BytesPerCell * Cells, 0, int.MaxValue);

    public Cost Cost => Cost.Nanoseconds(NanosecondsPerByte * Math.Min(Bytes, Memory), Memory);

    public long Memory =>
        Math.Min(Megabytes.ToBytes(LeastMegabytes) + MemoryPerByte * Bytes, Megabytes.ToBytes(MostMegabytes));
}

/// <summary>
/// A Parquet or Arrow file: typed columns, cut into parts that can be read side by side. Opening it reads only its
/// description.
/// </summary>
internal abstract class ColumnarFile
{
    /// <summary>Of columns times row groups or record batches, each of which takes memory and time to describe.</summary>
    protected const int MostChunks = 200_000;

    public static IReadOnlyList<string> MediaTypes { get; } =
        ["application/vnd.apache.parquet", "application/vnd.apache.arrow.file", "application/vnd.apache.arrow.stream"];

    public abstract IReadOnlyList<StoredColumn> Columns { get; }

    /// <summary>How many rows each part has.</summary>
    public abstract IReadOnlyList<int> Parts { get; }

    public long Rows => Parts.Sum(rows => (long)rows);

    public DeclaredSize Size => new((double)Rows * Columns.Count, UnpackedBytes);

    protected abstract double UnpackedBytes { get; }

    public static bool IsOne(ReadOnlySpan<byte> bytes) => ParquetFile.IsOne(bytes) || ArrowFile.IsOne(bytes);

    public static ColumnarFile Open(ArraySegment<byte> bytes) =>
        Guarded<ColumnarFile>(() => ParquetFile.IsOne(bytes) ? new ParquetFile(bytes) : new ArrowFile(bytes));

    public static InputException Damaged() => new("body",
        "This Parquet or Arrow file is damaged or cut short. Write it again and, with curl, send it with --data-binary.");

    /// <summary>The first row of each part.</summary>
    public int[] PartStarts()
    {
        var starts = new int[Parts.Count];
        for (int part = 1; part < starts.Length; part++) starts[part] = starts[part - 1] + Parts[part - 1];
        return starts;
    }

    /// <summary>A column's rows in one part. Batches before <paramref name="from"/> may be left out.</summary>
    public IEnumerable<ColumnBatch> Batches(int column, int part, UnpackingRoom room, int from = 0)
    {
        using var batches = Read(column, part, from, room).GetEnumerator();
        Func<bool> next = batches.MoveNext;
        while (Guarded(next)) yield return batches.Current;
    }

    protected static void CheckShape(long columns, long parts)
    {
        if (columns > Sheet.MostColumns) throw Sheet.TooWide();
        if (Math.Max(columns, 1) * parts <= MostChunks) return;
        throw Limits.TooLarge(
            $"This file is cut into {Prose.Count(parts, "part")}, too many for its columns. " +
            "Write it with larger row groups or batches.");
    }

    protected static int RowCount(long declared) => declared switch
    {
        < 0 => throw Damaged(),
        > int.MaxValue => throw Limits.TooLarge($"This file declares {Prose.Count(declared, "row")}, which is too many."),
        _ => (int)declared,
    };

    protected abstract IEnumerable<ColumnBatch> Read(int column, int part, int from, UnpackingRoom room);

    // Every offset and length in the file is checked by slicing, and each codec has exceptions of its own.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (
            fault is not (InputException or RefusalException or OperationCanceledException or OutOfMemoryException))
        {
            throw Damaged();
        }
    }
}
