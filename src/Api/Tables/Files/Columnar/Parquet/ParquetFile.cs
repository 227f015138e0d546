using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>A Parquet file, whose parts are its row groups. Field numbers are those of the format's parquet.thrift.</summary>
internal sealed class ParquetFile : ColumnarFile
{
    private const int MarkBytes = 4;
    private const int LargestFooter = 32 << 20;

    // Fields of FileMetaData, RowGroup, ColumnChunk and ColumnMetaData.
    private const int Schema = 2, TotalRows = 3, RowGroups = 4;
    private const int GroupChunks = 1, GroupRows = 3;
    private const int ChunkMetadata = 3;
    private const int Codec = 4, UnpackedSize = 6, PackedSize = 7, DataOffset = 9, DictionaryOffset = 11;

    private readonly ArraySegment<byte> bytes;
    private readonly ParquetColumn[] columns;
    private readonly Thrift[][] chunks;

    public ParquetFile(ArraySegment<byte> bytes)
    {
        this.bytes = bytes;
        var footer = FooterOf(bytes);
        (columns, int leaves) = ParquetColumn.AllIn(footer.Structs(Schema, count => CheckShape(count - 1, parts: 1)));
        Thrift[] groups = footer.Structs(RowGroups, count => CheckShape(leaves, count));
        chunks = Array.ConvertAll(groups, group => group.Structs(GroupChunks, count =>
        {
            if (count != leaves) throw Damaged();
        }));

        Columns = [.. columns.Select(column => new StoredColumn(column.Name, column.Type))];
        Parts = [.. groups.Select(group => RowCount(group.Integer(GroupRows) ?? throw Damaged()))];
        if (footer.Integer(TotalRows) != Rows) throw Damaged();
        UnpackedBytes = chunks.SelectMany(group => group).Sum(chunk => (double)(MetadataOf(chunk).Integer(UnpackedSize) ?? 0));
    }

    public override IReadOnlyList<StoredColumn> Columns { get; }

    public override IReadOnlyList<int> Parts { get; }

    protected override double UnpackedBytes { get; }

    /// <summary>The mark is followed by a Thrift struct, whose first byte is none that text would have there.</summary>
    public static new bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PAR1"u8) && (bytes[MarkBytes..] is [0x15, ..] || bytes.EndsWith("\0PAR1"u8));

    protected override IEnumerable<ColumnBatch> Read(int column, int part, int from, UnpackingRoom room)
    {
        if (Parts[part] == 0) yield break;
        var metadata = MetadataOf(chunks[part][columns[column].Leaf]);

        // Writers that have no dictionary leave its offset out, or give 0.
        int start = metadata.Size(metadata.Integer(DictionaryOffset) > 0 ? DictionaryOffset : DataOffset);
        var pages = bytes.Slice(start, metadata.Size(PackedSize));
        using var chunk = new ParquetChunk(columns[column], (ParquetCodec)metadata.Size(Codec), room);
        foreach (var batch in chunk.Read(pages, Parts[part], from)) yield return batch;
    }

    private static Thrift MetadataOf(Thrift chunk) => chunk.Struct(ChunkMetadata)
        ?? throw new InputException("body", "This Parquet file is encrypted or damaged. Write it again without encryption.");

    private static Thrift FooterOf(ArraySegment<byte> bytes)
    {
        if (!bytes.AsSpan().EndsWith("PAR1"u8)) throw Damaged();
        int end = bytes.Count - MarkBytes - sizeof(int);
        var footer = bytes[(end - BitConverter.ToInt32(bytes.AsSpan(end)))..end];
        if (footer.Count <= LargestFooter) return new(footer);
        throw Limits.TooLarge("This file's footer is over 32 MB. Write it with fewer columns or larger row groups.");
    }
}
