namespace EstimationApi.Tables;

/// <summary>Values of one type, end to end as the file stores them. A value becomes a cell only when asked for.</summary>
internal sealed class StoredValues(StoredType type, UnpackingRoom room) : IDisposable
{
    private readonly Scratch<byte> own = new(room);

    // Where each value ends, if their widths differ.
    private readonly Scratch<int> ends = new(room);

    public StoredType Type => type;

    public int Count { get; private set; }

    public ArraySegment<byte> Bytes { get; private set; } = ArraySegment<byte>.Empty;

    public ArraySegment<byte> this[int index]
    {
        get
        {
            if (type.Width != StoredType.AnyWidth) return Bytes.Slice(index * type.Width, type.Width);
            int start = index == 0 ? 0 : ends.Items[index - 1];
            return Bytes[start..ends.Items[index]];
        }
    }

    /// <summary>Stands for values of a fixed width that lie elsewhere, without copying them.</summary>
    public void Borrow(ArraySegment<byte> bytes, int count)
    {
        Bytes = bytes[..checked(count * type.Width)];
        Count = count;
    }

    public void Clear() => Borrow(ArraySegment<byte>.Empty, 0);

    public void Add(ReadOnlySpan<byte> value)
    {
        Append(value);
        Count++;
        if (type.Width == StoredType.AnyWidth) ends.Grow(Count)[^1] = Bytes.Count;
        else if (value.Length != type.Width) throw ColumnarFile.Damaged();
    }

    public void AddAll(StoredValues others)
    {
        if (type.Width == StoredType.AnyWidth)
        {
            for (int i = 0; i < others.Count; i++) Add(others[i]);
            return;
        }
        Append(others.Bytes);
        Count += others.Count;
    }

    public void Dispose()
    {
        own.Dispose();
        ends.Dispose();
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        int start = Bytes.Count;
        Bytes = own.Grow(checked(start + bytes.Length));
        bytes.CopyTo(Bytes.AsSpan(start));
    }
}

/// <summary>Consecutive rows of one column. They can be read until the next batch is asked for.</summary>
/// <param name="First">The first row's place in its part of the file.</param>
/// <param name="Codes">Each row's place in the values, or <see cref="Null"/>. Null if each row has its own.</param>
internal readonly record struct ColumnBatch(int First, int Rows, StoredValues Values, int[]? Codes)
{
    public const int Null = -1;

    /// <summary>Whether the values are a dictionary, which is the same for every batch that has this object.</summary>
    public bool SharesValues { get; init; }

    public int CodeAt(int row) => Codes is null ? row : Codes[row];
}
