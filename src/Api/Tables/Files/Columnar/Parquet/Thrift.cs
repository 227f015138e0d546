using System.Text;

namespace EstimationApi.Tables;

/// <summary>
/// A struct in Thrift's compact protocol, in which Parquet describes itself. Fields are found by their numbers where
/// they lie, so no declared length is ever allocated.
/// </summary>
internal readonly struct Thrift(ArraySegment<byte> bytes)
{
    private const int True = 1, False = 2, Byte = 3, Int16 = 4, Int32 = 5, Int64 = 6, Double = 7, Binary = 8;
    private const int List = 9, Set = 10, Record = 12, Uuid = 13;
    private const int LongList = 15;
    private const int MostDepth = 16;

    /// <summary>In bytes.</summary>
    public int Length => Skip(0, Record, depth: 0);

    /// <summary>The number of its first field, which for a union tells what it is.</summary>
    public int Choice
    {
        get
        {
            int at = 0, id = 0;
            NextField(ref at, ref id);
            return id;
        }
    }

    public long? Integer(int id) => Find(id) is (Int16 or Int32 or Int64, var at) ? Varint.Signed(bytes, ref at) : null;

    /// <summary>A field that must be there, and be a count or a size.</summary>
    public int Size(int id) => Integer(id) is >= 0 and <= int.MaxValue and long size ? (int)size : throw ColumnarFile.Damaged();

    public bool? Flag(int id) => Find(id).Type switch { True => true, False => false, _ => null };

    public Thrift? Struct(int id) => Find(id) is (Record, var at) ? new Thrift(bytes[at..]) : null;

    public string Text(int id)
    {
        if (Find(id) is not (Binary, var at)) throw ColumnarFile.Damaged();
        int length = Varint.Size(bytes, ref at);
        return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(bytes.AsSpan(at, length));
    }

    /// <param name="check">Told how many there are said to be, before any is read.</param>
    public Thrift[] Structs(int id, Action<int> check)
    {
        if (Find(id) is not (List, var at)) throw ColumnarFile.Damaged();
        int count = ListHeader(ref at, out _);
        check(count);
        var items = new Thrift[count];
        for (int i = 0; i < count; i++)
        {
            items[i] = new(bytes[at..]);
            at = Skip(at, Record, depth: 0);
        }
        return items;
    }

    private (int Type, int At) Find(int wanted)
    {
        int at = 0, id = 0;
        while (NextField(ref at, ref id) is > 0 and var type)
        {
            if (id == wanted) return (type, at);
            at = Skip(at, type, depth: 0);
        }
        return default;
    }

    /// <returns>The field's type, or 0 at the struct's end.</returns>
    private int NextField(ref int at, ref int id)
    {
        int header = bytes[at++];
        if (header != 0) id = header >> 4 == 0 ? (int)Varint.Signed(bytes, ref at) : id + (header >> 4);
        return header & 0xF;
    }

    private int ListHeader(ref int at, out int type)
    {
        int header = bytes[at++];
        type = header & 0xF;
        int count = header >> 4 == LongList ? Varint.Size(bytes, ref at) : header >> 4;
        return count <= bytes.Count - at ? count : throw ColumnarFile.Damaged();
    }

    private int Skip(int at, int type, int depth)
    {
        if (depth > MostDepth) throw ColumnarFile.Damaged();
        switch (type)
        {
            case True or False: return at;
            case Byte: return at + 1;
            case Double: return at + sizeof(double);
            case Uuid: return at + StoredType.Uuid.Width;
            case Int16 or Int32 or Int64:
                Varint.Unsigned(bytes, ref at);
                return at;
            case Binary:
                int length = Varint.Size(bytes, ref at);
                return checked(at + length);
            case List or Set:
                for (int left = ListHeader(ref at, out int itemType); left > 0; left--)
                    at = Skip(at, itemType is True or False ? Byte : itemType, depth + 1);
                return at;
            case Record:
                int id = 0;
                while (NextField(ref at, ref id) is > 0 and var fieldType) at = Skip(at, fieldType, depth + 1);
                return at;
            default: throw ColumnarFile.Damaged();
        }
    }
}

/// <summary>Whole numbers written seven bits to a byte.</summary>
internal static class Varint
{
    public static ulong Unsigned(ReadOnlySpan<byte> bytes, ref int at)
    {
        ulong number = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = bytes[at++];
            number |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80) return number;
        }
        throw ColumnarFile.Damaged();
    }

    public static int Size(ReadOnlySpan<byte> bytes, ref int at) => checked((int)Unsigned(bytes, ref at));

    /// <summary>In zigzag order: 0, −1, 1, −2 and so on.</summary>
    public static long Signed(ReadOnlySpan<byte> bytes, ref int at)
    {
        ulong number = Unsigned(bytes, ref at);
        return (long)(number >> 1) ^ -(long)(number & 1);
    }
}
