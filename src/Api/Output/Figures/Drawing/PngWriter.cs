using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.Intrinsics;

namespace EstimationApi.Output.Figures.Drawing;

/// <summary>
/// Writes an opaque PNG row by row. Skia's encoder needs all the pixels at once, cannot be stopped,
/// and records no resolution.
/// </summary>
internal sealed class PngWriter : IDisposable
{
    private const int BytesIn = 4;
    private const int BytesOut = 3;

    // Flat colour packs well without a filter or a long search, which would take longer than all the rest.
    private const int Effort = 2;

    private readonly MemoryStream packed = new();
    private readonly ZLibStream packer;
    private readonly int width;

    // A filter byte of 0, the row, and room for the last vector to overrun it.
    private readonly byte[] row;
    private int height;

    public PngWriter(int width)
    {
        this.width = width;
        row = new byte[1 + BytesOut * width + Vector128<byte>.Count];
        packer = new(packed, new ZLibCompressionOptions { CompressionLevel = Effort }, leaveOpen: true);
    }

    /// <param name="pixels">Red, green, blue and an unused byte for each.</param>
    public void AddRow(ReadOnlySpan<byte> pixels)
    {
        const int PixelsPerVector = 4;
        var withoutFourth = Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
        var colours = row.AsSpan(1);
        int x = 0;
        for (; x + PixelsPerVector <= width; x += PixelsPerVector)
        {
            var four = Vector128.Create(pixels[(BytesIn * x)..]);
            Vector128.Shuffle(four, withoutFourth).CopyTo(colours[(BytesOut * x)..]);
        }
        for (; x < width; x++) pixels.Slice(BytesIn * x, BytesOut).CopyTo(colours[(BytesOut * x)..]);

        packer.Write(row, 0, 1 + BytesOut * width);
        height++;
    }

    public byte[] Finish(int dpi)
    {
        const byte BitsPerColour = 8;
        const byte TrueColour = 2;
        const byte PerMetre = 1;
        const double MetresPerInch = 0.0254;
        byte[] dots = BigEndian((uint)Math.Round(dpi / MetresPerInch));
        byte[] size = [.. BigEndian((uint)width), .. BigEndian((uint)height)];

        // Of compression, filtering and interlacing.
        byte[] usualMethods = [0, 0, 0];
        packer.Dispose();

        using var file = new MemoryStream();
        file.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        WriteChunk(file, "IHDR"u8, [.. size, BitsPerColour, TrueColour, .. usualMethods]);
        WriteChunk(file, "pHYs"u8, [.. dots, .. dots, PerMetre]);
        WriteChunk(file, "IDAT"u8, packed.GetBuffer().AsSpan(0, (int)packed.Length));
        WriteChunk(file, "IEND"u8, []);
        return file.ToArray();
    }

    public void Dispose()
    {
        packer.Dispose();
        packed.Dispose();
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> name, ReadOnlySpan<byte> data)
    {
        var checksum = new Crc32();
        checksum.Append(name);
        checksum.Append(data);
        file.Write(BigEndian((uint)data.Length));
        file.Write(name);
        file.Write(data);
        file.Write(BigEndian(checksum.GetCurrentHashAsUInt32()));
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
