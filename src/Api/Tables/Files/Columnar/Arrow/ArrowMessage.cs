namespace EstimationApi.Tables;

/// <summary>A schema, a dictionary or a record batch. Field numbers are those of Message.fbs and File.fbs.</summary>
internal sealed record ArrowMessage(ArrowMessage.Kinds Kind, FlatTable Header, ArraySegment<byte> Body)
{
    private const int Continuation = -1;
    private const int HeaderType = 1, MessageHeader = 2, BodyLength = 3;
    private const int FooterSchema = 1, FooterDictionaries = 2, FooterBatches = 3;

    public enum Kinds : byte { Schema = 1, Dictionary, Batch }

    public static ReadOnlySpan<byte> FileMark => "ARROW1"u8;

    /// <summary>A stream has no mark, but its first message starts with four bytes that no text does.</summary>
    public static bool StartsStream(ReadOnlySpan<byte> bytes) => bytes is [0xFF, 0xFF, 0xFF, 0xFF, ..];

    /// <summary>It must finish with its end mark, or lost batches would go unnoticed.</summary>
    public static IEnumerable<ArrowMessage> InStream(ArraySegment<byte> bytes)
    {
        while (At(bytes) is { } message)
        {
            yield return message;
            bytes = bytes[(message.Body.Offset + message.Body.Count - bytes.Offset)..];
        }
        if (bytes.Count > 2 * sizeof(int)) throw ColumnarFile.Damaged();
    }

    /// <summary>Those that the footer lists: the schema, the dictionaries, and then the batches.</summary>
    public static IEnumerable<ArrowMessage> InFile(ArraySegment<byte> bytes)
    {
        if (!bytes.AsSpan().EndsWith(FileMark)) throw ColumnarFile.Damaged();
        int end = bytes.Count - FileMark.Length - sizeof(int);
        var footer = FlatTable.RootOf(bytes[(end - BitConverter.ToInt32(bytes.AsSpan(end)))..end]);
        int dictionaries = footer.List<Block>(FooterDictionaries).Length;
        int batches = footer.List<Block>(FooterBatches).Length;
        ArrowMessage Listed(int field, int index) =>
            At(bytes[checked((int)footer.List<Block>(field)[index].Offset)..]) ?? throw ColumnarFile.Damaged();

        yield return new(Kinds.Schema, footer.Table(FooterSchema) ?? throw ColumnarFile.Damaged(), Body: default);
        for (int i = 0; i < dictionaries; i++) yield return Listed(FooterDictionaries, i);
        for (int i = 0; i < batches; i++) yield return Listed(FooterBatches, i);
    }

    /// <returns>Null at the end of a stream.</returns>
    private static ArrowMessage? At(ArraySegment<byte> bytes)
    {
        if (BitConverter.ToInt32(bytes) == Continuation) bytes = bytes[sizeof(int)..];
        int length = BitConverter.ToInt32(bytes);
        if (length == 0) return null;

        var message = FlatTable.RootOf(bytes.Slice(sizeof(int), length));
        var body = bytes.Slice(sizeof(int) + length, checked((int)message.Number<long>(BodyLength)));
        return new((Kinds)message.Number<byte>(HeaderType), message.Table(MessageHeader) ?? throw ColumnarFile.Damaged(), body);
    }

    private readonly record struct Block(long Offset, long MetadataLength, long BodyLength);
}
