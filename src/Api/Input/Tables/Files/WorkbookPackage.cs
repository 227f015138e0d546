using System.Buffers.Binary;
using System.IO.Compression;

namespace EstimationApi.Input.Tables;

/// <summary>
/// Checks a workbook's zip file, and repacks it for what ExcelDataReader would pass over in silence.
/// </summary>
internal static class WorkbookPackage
{
    private const int MostParts = 5000;
    private const int PieceBytes = 1 << 20;

    // Deflate can do no better, so a file that declares more is damaged.
    private const long MostCompression = 1032;

    // Places in a part's entry in the central directory of a zip file.
    private const int SizeAt = 24;
    private const int NameLengthAt = 28;
    private const int NameAt = 46;

    // A part's two headers, less its name.
    private const int BytesPerPart = 128;

    private static ReadOnlySpan<byte> EntrySignature => "PK\u0001\u0002"u8;

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    /// <summary>
    /// What the XML parts declare. Finding them by their signature is quick whatever the bytes are,
    /// and works inside a form, so it can be done before the work is admitted.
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

    /// <summary>The XML parts alone, not compressed, so that each read of them is short.</summary>
    public static ArraySegment<byte> Repack(ArraySegment<byte> bytes, TableContext context)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        ZipArchiveEntry[] parts = [.. zip.Entries.Where(IsXml)];

        // No part unzips to more than it declares: the framework stops there.
        double size = parts.Sum(part => (double)(ulong)part.Length);
        if (zip.Entries.Count > MostParts || size > context.Settings.MaxBodyBytes)
        {
            throw Limits.TooLarge(
                $"A workbook may be at most {context.Settings.MaxBodyMegabytes} MB once unzipped. " +
                "Save the sheet as CSV.");
        }
        if (size > UnzippedSize(bytes)) throw new InvalidDataException();

        int headers = parts.Sum(part => BytesPerPart + 2 * part.FullName.Length);
        var repacked = new MemoryStream((int)size + headers + BytesPerPart);
        using (var copy = new ZipArchive(repacked, ZipArchiveMode.Create, leaveOpen: true))
            Copy(parts, copy, context);
        return new(repacked.GetBuffer(), 0, (int)repacked.Length);
    }

    private static bool IsXml(ZipArchiveEntry part) =>
        part.FullName.EndsWith(".xml", StringComparison.Ordinal)
        || part.FullName.EndsWith(".rels", StringComparison.Ordinal);

    private static long DeclaredSize(ReadOnlySpan<byte> entry)
    {
        if (entry.Length < NameAt) return 0;
        int nameEnd = NameAt + BinaryPrimitives.ReadUInt16LittleEndian(entry[NameLengthAt..]);
        if (entry.Length < nameEnd) return 0;
        var name = entry[NameAt..nameEnd];
        if (!name.EndsWith(".xml"u8) && !name.EndsWith(".rels"u8)) return 0;

        uint size = BinaryPrimitives.ReadUInt32LittleEndian(entry[SizeAt..]);
        if (size < uint.MaxValue) return size;

        // Zip64 puts the size in an extra field, after that field's kind (1) and length.
        var extra = entry[nameEnd..];
        bool isZip64 = extra.Length >= sizeof(int) + sizeof(long) && extra.StartsWith("\u0001\0"u8);
        if (!isZip64) return size;
        return (long)Math.Min(size, BinaryPrimitives.ReadUInt64LittleEndian(extra[sizeof(int)..]));
    }

    private static void Copy(ZipArchiveEntry[] parts, ZipArchive copy, TableContext context)
    {
        bool hasFormulas = false;
        bool isUncalculated = false;
        foreach (var part in parts)
        {
            Span<byte> xml = Unzip(part, context.Cancellation);
            hasFormulas |= xml.IndexOf("</f>"u8) >= 0;
            isUncalculated |= xml.IndexOf("fullCalcOnLoad=\"1\""u8) >= 0;
            ExposeErrors(xml);
            using var output = copy.CreateEntry(part.FullName, CompressionLevel.NoCompression).Open();
            output.Write(xml);
        }
        if (hasFormulas && isUncalculated)
        {
            context.Doubts.Assume(
                $"A script saved this workbook, so its formulas may be stale, blank or 0. " +
                $"To be sure, open it in a spreadsheet and save it again.");
        }
    }

    private static byte[] Unzip(ZipArchiveEntry part, CancellationToken cancellation)
    {
        byte[] xml = GC.AllocateUninitializedArray<byte>((int)part.Length);
        using var input = part.Open();
        for (int start = 0; start < xml.Length; start += PieceBytes)
        {
            cancellation.ThrowIfCancellationRequested();
            input.ReadExactly(xml, start, Math.Min(PieceBytes, xml.Length - start));
        }
        return xml;
    }

    // The reader gives #DIV/0! as a blank cell, but a cell of a type that it does not know as its text.
    private static void ExposeErrors(Span<byte> xml)
    {
        for (int at; (at = xml.IndexOf(ErrorType)) >= 0; xml = xml[at..])
            " t=\"?\""u8.CopyTo(xml[at..]);
    }
}
