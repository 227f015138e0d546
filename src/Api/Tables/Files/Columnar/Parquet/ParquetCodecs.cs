using System.IO.Compression;
using EstimationApi.Domain.Reporting;
using K4os.Compression.LZ4;
using Snappier;

namespace EstimationApi.Tables;

internal enum ParquetCodec { None, Snappy, Gzip, Lzo, Brotli, HadoopLz4, Zstd, Lz4 }

/// <summary>Unpacks pages into room of exactly the declared size, so that none can grow beyond it.</summary>
internal sealed class ParquetCodecs(ParquetCodec codec) : IDisposable
{
    private ZstdSharp.Decompressor? zstd;

    public void Unpack(ArraySegment<byte> packed, Span<byte> page)
    {
        if (page.IsEmpty) return;
        int length = codec switch
        {
            ParquetCodec.Snappy => Snappy.GetUncompressedLength(packed) == page.Length ? Snappy.Decompress(packed, page) : 0,
            ParquetCodec.Gzip => Gunzip(packed, page),
            ParquetCodec.Brotli => BrotliDecoder.TryDecompress(packed, page, out int written) ? written : 0,
            ParquetCodec.Zstd => (zstd ??= new()).Unwrap(packed, page),
            ParquetCodec.Lz4 => LZ4Codec.Decode(packed, page),
            ParquetCodec.Lzo or ParquetCodec.HadoopLz4 => throw new InputException(
                "body", "This Parquet file is compressed with LZO or Hadoop's LZ4. Write it with Snappy or Zstandard."),
            _ => 0,
        };
        if (length != page.Length) throw ColumnarFile.Damaged();
    }

    public void Dispose() => zstd?.Dispose();

    private static int Gunzip(ArraySegment<byte> packed, Span<byte> page)
    {
        var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        using var gzip = new GZipStream(source, CompressionMode.Decompress);
        int length = gzip.ReadAtLeast(page, page.Length);
        return gzip.ReadByte() < 0 ? length : 0;
    }
}
