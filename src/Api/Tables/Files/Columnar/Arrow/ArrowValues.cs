using System.Numerics;
using System.Runtime.InteropServices;
using Apache.Arrow.Types;

namespace EstimationApi.Tables;

/// <summary>Reads the rows of an Arrow chunk. Numbers that are not packed are used where they lie in the body.</summary>
internal sealed class ArrowValues(ArrowChunk chunk, StoredType type, UnpackingRoom room) : IDisposable
{
    private const int Validity = 0, Data = 1, FirstText = 2;

    // A view is a length, and then either a short text or its first bytes, its buffer and its offset.
    private const int ViewBytes = 16, LongestInline = 12, ViewBuffer = 8, ViewOffset = 12;

    private readonly Dictionary<int, ArraySegment<byte>> buffers = [];
    private readonly List<Scratch<byte>> unpacked = [];
    private readonly StoredValues values = new(type, room);
    private readonly Scratch<int> codes = new(room);

    /// <summary>The result can be read until the next call.</summary>
    public ColumnBatch Read(int start, int count)
    {
        values.Clear();
        if (type.Kind == StoredKind.Boolean)
        {
            ReadOnlySpan<byte> bits = Buffer(Data);
            for (int row = start; row < start + count; row++) values.Add([IsSet(bits, row) ? (byte)1 : (byte)0]);
        }
        else if (type.Kind != StoredKind.Text) values.Borrow(Buffer(Data)[checked(start * type.Width)..], count);
        else if (chunk.Type is StringViewType) ReadViews(start, count);
        else if (chunk.Type is StringType) ReadTexts<int>(start, count);
        else ReadTexts<long>(start, count);
        room.Unpack(values.Bytes.Count);
        if (!chunk.HasNulls) return new(0, count, values, Codes: null);

        Span<int> own = codes.Grow(count);
        ReadOnlySpan<byte> validity = Buffer(Validity);
        for (int i = 0; i < count; i++) own[i] = IsSet(validity, start + i) ? i : ColumnBatch.Null;
        return new(0, count, values, codes.Items);
    }

    /// <summary>For a column of indices into this dictionary.</summary>
    public ColumnBatch Read(int start, int count, ArrowDictionary.Entries dictionary)
    {
        room.Unpack(count);
        Span<int> own = codes.Grow(count);
        switch (((DictionaryType)chunk.Type).IndexType)
        {
            case Int8Type or UInt8Type: ReadIndices<byte>(start, own); break;
            case Int16Type or UInt16Type: ReadIndices<ushort>(start, own); break;
            case Int32Type or UInt32Type:
                MemoryMarshal.Cast<byte, int>(Buffer(Data).AsSpan()).Slice(start, count).CopyTo(own);
                break;
            default: ReadIndices<ulong>(start, own); break;
        }
        if (chunk.HasNulls)
        {
            ReadOnlySpan<byte> validity = Buffer(Validity);
            for (int i = 0; i < count; i++)
                if (!IsSet(validity, start + i)) own[i] = ColumnBatch.Null;
        }
        var (least, most) = (chunk.HasNulls ? ColumnBatch.Null : 0, dictionary.Values.Count - 1);
        if (most < least || own.ContainsAnyExceptInRange(least, most)) throw ColumnarFile.Damaged();
        if (dictionary.Nulls.Count > 0)
        {
            foreach (ref int code in own)
                if (dictionary.Nulls.Contains(code)) code = ColumnBatch.Null;
        }
        return new(0, count, dictionary.Values, codes.Items) { SharesValues = true };
    }

    public void Dispose()
    {
        foreach (var held in unpacked.Concat<IDisposable>([values, codes])) held.Dispose();
    }

    private static bool IsSet(ReadOnlySpan<byte> bits, int index) => (bits[index >> 3] >> (index & 7) & 1) != 0;

    private ArraySegment<byte> Buffer(int index)
    {
        if (buffers.TryGetValue(index, out var buffer)) return buffer;
        unpacked.Add(new(room));
        return buffers[index] = chunk.Unpacked(index, unpacked[^1], room);
    }

    private void ReadIndices<T>(int start, Span<int> own) where T : struct, IBinaryInteger<T>
    {
        var indices = MemoryMarshal.Cast<byte, T>(Buffer(Data).AsSpan()).Slice(start, own.Length);
        for (int i = 0; i < own.Length; i++) own[i] = int.CreateSaturating(indices[i]);
    }

    private void ReadTexts<T>(int start, int count) where T : struct, IBinaryInteger<T>
    {
        var offsets = MemoryMarshal.Cast<byte, T>(Buffer(Data).AsSpan()).Slice(start, count + 1);
        ReadOnlySpan<byte> text = Buffer(FirstText);
        for (int i = 0; i < count; i++) values.Add(text[int.CreateChecked(offsets[i])..int.CreateChecked(offsets[i + 1])]);
    }

    private void ReadViews(int start, int count)
    {
        ReadOnlySpan<byte> views = Buffer(Data), validity = chunk.HasNulls ? Buffer(Validity) : [];
        for (int row = start; row < start + count; row++)
        {
            var view = views.Slice(checked(row * ViewBytes), ViewBytes);
            int length = chunk.HasNulls && !IsSet(validity, row) ? 0 : BitConverter.ToInt32(view);
            values.Add(length <= LongestInline
                ? view.Slice(sizeof(int), length)
                : Buffer(FirstText + BitConverter.ToInt32(view[ViewBuffer..]))
                    .AsSpan(BitConverter.ToInt32(view[ViewOffset..]), length));
        }
    }
}

/// <summary>The values that a column's indices stand for. Later messages may add to them.</summary>
internal sealed class ArrowDictionary
{
    private readonly Lock reading = new();
    private Entries? entries;

    public List<ArrowChunk> Chunks { get; } = [];

    public Entries Read(StoredType type, UnpackingRoom room)
    {
        lock (reading) return entries ??= ReadAll(type, room);
    }

    private Entries ReadAll(StoredType type, UnpackingRoom room)
    {
        var all = new Entries(new(type, room), []);
        foreach (var chunk in Chunks.Where(chunk => chunk.Rows > 0))
        {
            using var reader = new ArrowValues(chunk, type, room);
            var batch = reader.Read(0, chunk.Rows);
            for (int row = 0; row < batch.Rows; row++)
            {
                if (batch.CodeAt(row) != ColumnBatch.Null) continue;
                room.Take(Entries.BytesPerNull);
                all.Nulls.Add(all.Values.Count + row);
            }
            all.Values.AddAll(batch.Values);
        }
        return all;
    }

    public sealed record Entries(StoredValues Values, HashSet<int> Nulls)
    {
        public const int BytesPerNull = 40;
    }
}
