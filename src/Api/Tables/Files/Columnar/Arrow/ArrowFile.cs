using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace EstimationApi.Tables;

/// <summary>An Arrow file (Feather) or stream, whose parts are its record batches, or pieces of long ones.</summary>
internal sealed class ArrowFile : ColumnarFile
{
    private const int LongestPart = 1 << 17, LongestBatch = 1 << 14;

    // Fields of DictionaryBatch.
    private const int DictionaryId = 0, DictionaryData = 1, IsDelta = 2;

    private readonly ArrowColumn[] columns;
    private readonly List<Part> parts = [];
    private readonly Dictionary<long, ArrowDictionary> dictionaries = [];
    private readonly Dictionary<long, IArrowType> dictionaryTypes = [];
    private double unpackedBytes;
    private long buffers;

    public ArrowFile(ArraySegment<byte> bytes)
    {
        bool isStream = ArrowMessage.StartsStream(bytes);
        using var messages = (isStream ? ArrowMessage.InStream(bytes) : ArrowMessage.InFile(bytes)).GetEnumerator();
        if (!messages.MoveNext() || messages.Current.Kind != ArrowMessage.Kinds.Schema) throw Damaged();

        var schema = new ArrowSchema();
        columns = schema.Read(messages.Current.Header, () => isStream
            ? new ArrowStreamReader(bytes)
            : new ArrowFileReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count)));
        foreach (var column in columns)
            if (column.Dictionary is { } id) dictionaryTypes.Add(id, ((DictionaryType)column.Arrow).ValueType);

        for (int batches = 0, others = 0; messages.MoveNext();)
        {
            if (messages.Current.Kind == ArrowMessage.Kinds.Batch)
            {
                CheckShape(schema.FieldCount, ++batches);
                AddBatch(messages.Current);
            }
            else
            {
                CheckShape(columns: 1, ++others);
                AddDictionary(messages.Current);
            }
        }
        Columns = [.. columns.Select(column => new StoredColumn(column.Name, column.Type))];
        Parts = [.. parts.Select(part => part.Rows)];
    }

    public override IReadOnlyList<StoredColumn> Columns { get; }

    public override IReadOnlyList<int> Parts { get; }

    protected override double UnpackedBytes => unpackedBytes;

    public static new bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("ARROW1\0"u8) || ArrowMessage.StartsStream(bytes);

    protected override IEnumerable<ColumnBatch> Read(int column, int part, int from, UnpackingRoom room)
    {
        var (chunks, coded, start, rows) = parts[part];
        var type = columns[column].Type;
        var dictionary = coded[column]?.Read(type, room);
        using var values = new ArrowValues(chunks[column], type, room);
        for (int first = from; first < rows; first += LongestBatch)
        {
            int count = Math.Min(LongestBatch, rows - first);
            var batch = dictionary is null ? values.Read(start + first, count) : values.Read(start + first, count, dictionary);
            yield return batch with { First = first };
        }
    }

    private void AddBatch(ArrowMessage message)
    {
        int rows = RowCount(ArrowChunk.RowsIn(message.Header));
        var chunks = ChunksOf(message.Header, message.Body, columns.Select(column => column.Arrow));

        // A column of nothing but nulls may come without its dictionary.
        var coded = Array.ConvertAll(columns, column =>
            column.Dictionary is { } id ? dictionaries.GetValueOrDefault(id) ?? new() : null);

        // A packed buffer can only be unpacked whole.
        int longest = Array.Exists(chunks, chunk => chunk.Codec is not null) ? int.MaxValue : LongestPart;
        for (long start = 0; start < rows; start += longest)
            parts.Add(new(chunks, coded, (int)start, (int)Math.Min(longest, rows - start)));
        CheckShape(columns: 1, parts.Count);
    }

    private void AddDictionary(ArrowMessage message)
    {
        if (message.Kind != ArrowMessage.Kinds.Dictionary) throw Damaged();
        long id = message.Header.Number<long>(DictionaryId);

        // The others belong to nested columns, or are of types that are not read.
        if (!dictionaryTypes.TryGetValue(id, out var type) || ArrowSchema.TypeOf(type).Kind == StoredKind.Unread) return;
        if (!message.Header.Number<bool>(IsDelta)) dictionaries[id] = new();
        var batch = message.Header.Table(DictionaryData) ?? throw Damaged();
        dictionaries[id].Chunks.AddRange(ChunksOf(batch, message.Body, [ArrowSchema.StorageOf(type)]));
    }

    private ArrowChunk[] ChunksOf(FlatTable batch, ArraySegment<byte> body, IEnumerable<IArrowType> types)
    {
        const int BuffersPerChunk = 4;
        buffers += ArrowChunk.BuffersIn(batch);
        CheckShape(columns: 1, buffers / BuffersPerChunk);
        var chunks = ArrowChunk.AllIn(batch, body, types);
        unpackedBytes += chunks.Sum(chunk => chunk.UnpackedBytes);
        return chunks;
    }

    private sealed record Part(ArrowChunk[] Chunks, ArrowDictionary?[] Dictionaries, int Start, int Rows);
}
