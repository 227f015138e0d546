using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Bounds the size of an xlsx workbook before any of it is unzipped.</summary>
internal static class WorkbookZip
{
    private const int MostParts = 5000;

    // Deflate can do no better, so a file that declares more is damaged.
    private const long MostCompression = 1032;

    // Places in a part's entry in the central directory of a zip file.
    private const int SizeAt = 24;
    private const int NameLengthAt = 28;
    private const int NameAt = 46;

    private static ReadOnlySpan<byte> EntrySignature => "PK\u0001\u0002"u8;

    /// <summary>
    /// What the XML parts declare. Finding them by their signature is quick whatever the bytes are,
    /// so it can be done before the work is admitted.
    /// </summary>
    public static long UnzippedSize(ReadOnlySpan<byte> body)
    {
        long total = 0;
        long most = MostCompression * body.Length;
        for (int at; total < most && (at = body.IndexOf(EntrySignature)) >= 0;)
        {
            total += Math.Min(most, DeclaredSize(body[at..]));
            body = body[(at + EntrySignature.Length)..];
        }
        return Math.Min(most, total);
    }

    /// <summary>Refuses a zip file that is too large, or is something else than a workbook.</summary>
    public static void Check(ArraySegment<byte> bytes, Settings settings)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        OtherFormats.RefuseZip(zip);

        // No part unzips to more than it declares: the framework stops there.
        double size = zip.Entries.Where(part => IsXml(part.FullName)).Sum(part => (double)(ulong)part.Length);
        if (zip.Entries.Count > MostParts || size > settings.MaxBodyBytes)
        {
            throw Limits.TooLarge(
                $"A workbook may be at most {settings.MaxBodyMegabytes} MB once unzipped. Save the sheet as CSV.");
        }
        if (size > UnzippedSize(bytes)) throw new InvalidDataException();
    }

    public static bool IsXml(string name) =>
        name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) || name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase);

    private static long DeclaredSize(ReadOnlySpan<byte> entry)
    {
        if (entry.Length < NameAt) return 0;
        int nameEnd = NameAt + BinaryPrimitives.ReadUInt16LittleEndian(entry[NameLengthAt..]);
        if (entry.Length < nameEnd) return 0;
        if (!IsXml(Encoding.Latin1.GetString(entry[(nameEnd - ".rels".Length)..nameEnd]))) return 0;

        uint size = BinaryPrimitives.ReadUInt32LittleEndian(entry[SizeAt..]);
        if (size < uint.MaxValue) return size;

        // Zip64 puts the size in an extra field, after that field's kind (1) and length.
        var extra = entry[nameEnd..];
        bool isZip64 = extra.Length >= sizeof(int) + sizeof(long) && extra.StartsWith("\u0001\0"u8);
        if (!isZip64) return size;
        return (long)Math.Min(size, BinaryPrimitives.ReadUInt64LittleEndian(extra[sizeof(int)..]));
    }
}
