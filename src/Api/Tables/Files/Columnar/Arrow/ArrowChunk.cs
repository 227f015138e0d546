using System.Runtime.InteropServices;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace EstimationApi.Tables;

/// <summary>One column of one record batch: where its buffers lie in the file, perhaps packed.</summary>
internal sealed record ArrowChunk(
    IArrowType Type, int Rows, bool HasNulls, ArraySegment<byte>[] Buffers, CompressionCodecType? Codec)
{
    // Fields of RecordBatch.
    private const int Length = 0, Nodes = 1, BufferList = 2, Compression = 3, VariadicCounts = 4;

    // A packed buffer starts with its unpacked length, or with this if packing did not pay.
    private const long NotPacked = -1;

    private static readonly CompressionCodecFactory Codecs = new();

    public double UnpackedBytes =>
        Buffers.Sum(buffer => (double)(IsPacked(buffer) ? BitConverter.ToInt64(buffer) : buffer.Count));

    public static long RowsIn(FlatTable batch) => batch.Number<long>(Length);

    public static int BuffersIn(FlatTable batch) => batch.List<Pair>(BufferList).Length;

    /// <summary>The chunk of each of these columns.</summary>
    public static ArrowChunk[] AllIn(FlatTable batch, ArraySegment<byte> body, IEnumerable<IArrowType> types)
    {
        var codec = batch.Table(Compression)?.Number<byte>(0) switch
        {
            null => (CompressionCodecType?)null,
            0 => CompressionCodecType.Lz4Frame,
            1 => CompressionCodecType.Zstd,
            _ => throw ColumnarFile.Damaged(),
        };
        int node = 0, buffer = 0, view = 0;
        ArrowChunk Next(IArrowType type)
        {
            var (rows, nulls) = batch.List<Pair>(Nodes)[node++];
            int count = BuffersOf(type);
            if (type is StringViewType or BinaryViewType) count += checked((int)batch.List<long>(VariadicCounts)[view++]);
            var places = batch.List<Pair>(BufferList).Slice(buffer, count);
            var buffers = new ArraySegment<byte>[count];
            for (int i = 0; i < count; i++) buffers[i] = checked(body.Slice((int)places[i].First, (int)places[i].Second));
            buffer += count;

            foreach (var child in (type as NestedType)?.Fields ?? []) Next(ArrowSchema.StorageOf(child.DataType));
            return new(type, checked((int)rows), nulls != 0, buffers, codec);
        }

        ArrowChunk[] chunks = [.. types.Select(Next)];
        return chunks.All(chunk => chunk.Rows == RowsIn(batch)) ? chunks : throw ColumnarFile.Damaged();
    }

    public ArraySegment<byte> Unpacked(int index, Scratch<byte> space, UnpackingRoom room)
    {
        var buffer = Buffers[index];
        if (Codec is not { } type || buffer.Count == 0) return buffer;
        if (!IsPacked(buffer)) return buffer[sizeof(long)..];

        long size = BitConverter.ToInt64(buffer);
        room.Unpack(size);
        var unpacked = space.Grow((int)size);
        using var codec = Codecs.CreateCodec(type);
        if (size > 0 && codec.Decompress(buffer[sizeof(long)..], unpacked) != size) throw ColumnarFile.Damaged();
        return unpacked;
    }

    private bool IsPacked(ArraySegment<byte> buffer) =>
        Codec is not null && buffer.Count > 0 && BitConverter.ToInt64(buffer) != NotPacked;

    private static int BuffersOf(IArrowType type) => type switch
    {
        NullType or RunEndEncodedType => 0,
        StructType or FixedSizeListType or UnionType { Mode: UnionMode.Sparse } => 1,
        StringType or LargeStringType or BinaryType or LargeBinaryType or ListViewType or LargeListViewType => 3,
        _ => 2,
    };

    /// <summary>A field node's length and nulls, or a buffer's offset and length.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Pair(long First, long Second);
}
