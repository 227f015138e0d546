using System.IO.Compression;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>Checks a workbook's zip file, and repacks it for what ExcelDataReader would pass over in silence.</summary>
internal static class WorkbookPackage
{
    private const int MostParts = 5000;

    // Deflate can do no better, so a file that declares more is damaged.
    private const double MostCompression = 1032;

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    public static Stream Open(ArraySegment<byte> bytes, Settings settings, Warnings warnings)
    {
        // No part unzips to more than it declares: the framework stops there.
        using var zip = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        double size = zip.Entries.Sum(part => (double)(ulong)part.Length);
        if (zip.Entries.Count > MostParts || size > settings.MaxBodyBytes)
            throw Limits.TooLarge($"A workbook may be at most {settings.MaxBodyMegabytes} MB once unzipped. Save the sheet as CSV.");
        if (size > MostCompression * bytes.Count) throw new InvalidDataException();

        var repacked = new MemoryStream();
        bool hasFormulas = false, isUncalculated = false;
        using (var copy = new ZipArchive(repacked, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in zip.Entries.Where(part => Path.GetExtension(part.FullName) is ".xml" or ".rels"))
            {
                byte[] xml = new byte[part.Length];
                using (var input = part.Open()) input.ReadExactly(xml);
                hasFormulas |= xml.AsSpan().IndexOf("</f>"u8) >= 0;
                isUncalculated |= xml.AsSpan().IndexOf("fullCalcOnLoad=\"1\""u8) >= 0;
                ExposeErrors(xml);
                using var output = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                output.Write(xml);
            }
        }
        if (hasFormulas && isUncalculated)
        {
            warnings.Assume(
                "A script saved this workbook, so its formulas may be stale, blank or 0. " +
                "To be sure, open it in a spreadsheet and save it again.");
        }
        return new ReadBoundedStream(repacked.GetBuffer(), (int)repacked.Length);
    }

    // The reader gives #DIV/0! as a blank cell, but a cell of a type that it does not know as its text.
    private static void ExposeErrors(Span<byte> xml)
    {
        while (xml.IndexOf(ErrorType) is >= 0 and var at)
        {
            " t=\"?\""u8.CopyTo(xml[at..]);
            xml = xml[at..];
        }
    }

    /// <summary>Stops a workbook whose many sheets all point to one large part, which would be read once for each.</summary>
    private sealed class ReadBoundedStream(byte[] bytes, int length) : MemoryStream(bytes, 0, length)
    {
        private long allowance = 8L * length + (1 << 16);

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            return (allowance -= read) >= 0 ? read : throw new InvalidDataException();
        }
    }
}
