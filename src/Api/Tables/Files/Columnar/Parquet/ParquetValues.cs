using System.Runtime.InteropServices;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Tables;

internal enum ParquetEncoding
{
    Plain, OldDictionary = 2, Runs, Deltas = 5, DeltaLengths, DeltaPrefixes, Dictionary, SplitBytes,
}

/// <summary>Decodes the values of a page that has no dictionary, as the format's Encodings.md describes.</summary>
internal sealed class ParquetValues(StoredType type, UnpackingRoom room) : IDisposable
{
    private readonly StoredValues values = new(type, room);
    private readonly Scratch<byte> bytes = new(room);
    private readonly Scratch<int> numbers = new(room), prefixes = new(room);

    public static InputException UnknownEncoding() => new(
        "body", "This Parquet file is damaged, or has an encoding that is not read. Write it again with default settings.");

    /// <summary>The result can be read until the next call.</summary>
    public StoredValues Decode(ParquetEncoding encoding, ArraySegment<byte> data, int count)
    {
        values.Clear();
        if (count == 0) return values;
        switch (encoding, type.Width)
        {
            case (ParquetEncoding.Plain or ParquetEncoding.Runs, _) when type.Kind == StoredKind.Boolean:
                ReadBooleans(encoding, data, count);
                break;
            case (ParquetEncoding.Plain, StoredType.AnyWidth):
                ReadWithLengths(data, count);
                break;
            case (ParquetEncoding.Plain, _):
                values.Borrow(data, count);
                break;
            case (ParquetEncoding.Deltas, sizeof(int)):
                PackedIntegers.ReadDeltas(data, MemoryMarshal.Cast<byte, int>(Fixed(count)));
                break;
            case (ParquetEncoding.Deltas, sizeof(long)):
                PackedIntegers.ReadDeltas(data, MemoryMarshal.Cast<byte, long>(Fixed(count)));
                break;
            case (ParquetEncoding.DeltaLengths, _):
                ReadAfterLengths(data, count, shared: []);
                break;
            case (ParquetEncoding.DeltaPrefixes, _):
                Span<int> shared = prefixes.Grow(count);
                ReadAfterLengths(data[PackedIntegers.ReadDeltas(data, shared)..], count, shared);
                break;
            case (ParquetEncoding.SplitBytes, not StoredType.AnyWidth):
                JoinBytes(data, count);
                break;
            default: throw UnknownEncoding();
        }
        return values;
    }

    public void Dispose()
    {
        foreach (var held in new IDisposable[] { values, bytes, numbers, prefixes }) held.Dispose();
    }

    /// <summary>Room for values of a fixed width, which the caller fills.</summary>
    private Span<byte> Fixed(int count)
    {
        room.Unpack((long)count * type.Width);
        values.Borrow(bytes.Grow(count * type.Width), count);
        return values.Bytes;
    }

    private void ReadBooleans(ParquetEncoding encoding, ReadOnlySpan<byte> data, int count)
    {
        Span<int> bits = numbers.Grow(count);
        if (encoding == ParquetEncoding.Runs) PackedIntegers.ReadRuns(data[sizeof(int)..], bits: 1, bits);
        else PackedIntegers.ReadBits(data, bits: 1, bits);

        var flags = Fixed(count);
        for (int i = 0; i < count; i++) flags[i] = (byte)bits[i];
    }

    private void ReadWithLengths(ReadOnlySpan<byte> data, int count)
    {
        for (int i = 0; i < count; i++)
        {
            var value = data.Slice(sizeof(int), BitConverter.ToInt32(data));
            values.Add(value);
            data = data[(sizeof(int) + value.Length)..];
        }
    }

    /// <param name="shared">How many bytes each value shares with the one before; empty if none does.</param>
    private void ReadAfterLengths(ReadOnlySpan<byte> data, int count, ReadOnlySpan<int> shared)
    {
        Span<int> lengths = numbers.Grow(count);
        data = data[PackedIntegers.ReadDeltas(data, lengths)..];
        Span<byte> value = [];
        for (int i = 0; i < count; i++)
        {
            int kept = shared.IsEmpty ? 0 : value[..shared[i]].Length;
            var rest = data[..lengths[i]];
            value = bytes.Grow(kept + rest.Length);
            rest.CopyTo(value[kept..]);
            values.Add(value);
            data = data[rest.Length..];
        }
        room.Unpack(values.Bytes.Count);
    }

    // The page holds the first byte of every value, then the second, and so on.
    private void JoinBytes(ReadOnlySpan<byte> data, int count)
    {
        int width = type.Width;
        if (data.Length != (long)count * width) throw ColumnarFile.Damaged();
        var joined = Fixed(count);
        for (int place = 0; place < width; place++)
            for (int i = 0; i < count; i++) joined[i * width + place] = data[place * count + i];
    }
}
