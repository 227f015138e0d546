using System.IO.Hashing;

namespace EstimationApi.Tables;

/// <summary>Reads one column of one row group, a page at a time.</summary>
internal sealed class ParquetChunk(ParquetColumn column, ParquetCodec codec, UnpackingRoom room) : IDisposable
{
    // Fields of PageHeader, and of the headers within it.
    private const int UnpackedSize = 2, PackedSize = 3, Checksum = 4, DataPage = 5, DictionaryPage = 7, DataPageV2 = 8;
    private const int Count = 1, Encoding = 2, LevelEncoding = 3;
    private const int EncodingV2 = 4, DefinitionBytes = 5, RepetitionBytes = 6, IsPacked = 7;

    private readonly ParquetCodecs codecs = new(codec);
    private readonly Scratch<byte> page = new(room);
    private readonly Scratch<int> levels = new(room), codes = new(room);
    private readonly ParquetValues values = new(column.Type, room);
    private StoredValues? dictionary;

    public IEnumerable<ColumnBatch> Read(ArraySegment<byte> pages, int rows, int from)
    {
        for (int first = 0; first < rows;)
        {
            var header = new Thrift(pages);
            int start = header.Length;
            var body = pages.Slice(start, header.Size(PackedSize));
            pages = pages[(start + body.Count)..];
            room.Unpack(start);
            if (header.Struct(DictionaryPage) is { } entries) ReadDictionary(header, entries.Size(Count), body);
            if ((header.Struct(DataPage) ?? header.Struct(DataPageV2)) is not { } data) continue;

            int count = data.Size(Count);
            if (count > rows - first) throw ColumnarFile.Damaged();
            if (count > 0 && first + count > from) yield return ReadPage(header, data, body) with { First = first };
            first += count;
        }
    }

    public void Dispose()
    {
        foreach (var held in new IDisposable?[] { codecs, page, levels, codes, values, dictionary }) held?.Dispose();
    }

    private static void Verify(Thrift header, ReadOnlySpan<byte> body)
    {
        if (header.Integer(Checksum) is { } sum && (uint)sum != Crc32.HashToUInt32(body)) throw ColumnarFile.Damaged();
    }

    private void ReadDictionary(Thrift header, int count, ArraySegment<byte> body)
    {
        if (dictionary is not null) throw ColumnarFile.Damaged();
        Verify(header, body);
        dictionary = new(column.Type, room);
        dictionary.AddAll(values.Decode(ParquetEncoding.Plain, Unpacked(body, header.Size(UnpackedSize)), count));
    }

    private ColumnBatch ReadPage(Thrift header, Thrift data, ArraySegment<byte> body)
    {
        Verify(header, body);
        int rows = data.Size(Count), size = header.Size(UnpackedSize);
        room.Unpack(Math.Max(rows, body.Count));
        if (header.Struct(DataPage) is null)
        {
            // The second version leaves its levels unpacked, and gives their length in its header.
            int start = data.Size(RepetitionBytes), end = start + data.Size(DefinitionBytes);
            var rest = data.Flag(IsPacked) == false ? body[end..] : Unpacked(body[end..], size - end);
            return Decode(rows, body[start..end], (ParquetEncoding)data.Size(EncodingV2), rest);
        }

        var whole = Unpacked(body, size);
        var encoding = (ParquetEncoding)data.Size(Encoding);
        if (!column.IsOptional) return Decode(rows, definitions: default, encoding, whole);
        if ((ParquetEncoding)data.Size(LevelEncoding) != ParquetEncoding.Runs) throw ParquetValues.UnknownEncoding();
        int levelsEnd = sizeof(int) + BitConverter.ToInt32(whole);
        return Decode(rows, whole[sizeof(int)..levelsEnd], encoding, whole[levelsEnd..]);
    }

    private ArraySegment<byte> Unpacked(ArraySegment<byte> packed, int size)
    {
        room.Unpack(size);
        if (codec == ParquetCodec.None) return packed;
        var unpacked = page.Grow(size);
        codecs.Unpack(packed, unpacked);
        return unpacked;
    }

    /// <param name="definitions">A bit for each row of an optional column, which says whether it has a value.</param>
    private ColumnBatch Decode(int rows, ReadOnlySpan<byte> definitions, ParquetEncoding encoding, ArraySegment<byte> data)
    {
        Span<int> hasValue = [];
        if (column.IsOptional && !PackedIntegers.AreAllOnes(definitions, rows))
            PackedIntegers.ReadRuns(definitions, bits: 1, hasValue = levels.Grow(rows));
        int count = hasValue.IsEmpty ? rows : hasValue.Count(1);

        bool isCoded = encoding is ParquetEncoding.OldDictionary or ParquetEncoding.Dictionary && count > 0;
        var stored = isCoded ? dictionary ?? throw ColumnarFile.Damaged() : values.Decode(encoding, data, count);
        if (!isCoded && count == rows) return new(0, rows, stored, Codes: null);

        Span<int> own = codes.Grow(rows);
        if (isCoded)
        {
            PackedIntegers.ReadRuns(data[1..], bits: data[0], own[..count]);
            if (stored.Count == 0 || own[..count].ContainsAnyExceptInRange(0, stored.Count - 1)) throw ColumnarFile.Damaged();
        }

        // The codes are spread over their rows from the end, so that none is overwritten before it has moved.
        for (int row = count == rows ? -1 : rows - 1; row >= 0; row--)
            own[row] = hasValue[row] != 1 ? ColumnBatch.Null : isCoded ? own[--count] : --count;
        return new(0, rows, stored, codes.Items) { SharesValues = isCoded };
    }
}
