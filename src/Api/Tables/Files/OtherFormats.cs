using System.IO.Compression;
using System.Text;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Tables;

/// <summary>Names the formats that people send and that are not read, and says how to export from each.</summary>
internal static class OtherFormats
{
    private const int HeadBytes = 1 << 10;

    private const string Prism =
        "a GraphPad Prism file (.pzfx, .pzf or .prism). In Prism, open the data table and export it as CSV with File > Export.";
    private const string OpenDocument = "an OpenDocument file (.ods). In LibreOffice, use File > Save As, and choose xlsx or CSV.";
    private const string Stata = "a Stata file (.dta). In Stata, run: export delimited using data.csv";
    private const string Archive = "an archive. Unpack it, and send the table alone, plain or as .gz.";

    public static void Refuse(ReadOnlySpan<byte> bytes)
    {
        var head = bytes[..Math.Min(bytes.Length, HeadBytes)];
        if ((BinaryFormat(head) ?? MarkupFormat(head)) is { } format) throw Refusal(format);
    }

    /// <summary>Refuses a zip file that is no xlsx workbook.</summary>
    public static void RefuseZip(ZipArchive zip)
    {
        bool Has(string name) => zip.GetEntry(name) is not null;
        if (Has("mimetype") && Has("content.xml")) throw Refusal(OpenDocument);
        if (Has("document.json")) throw Refusal(Prism);
        if (Has("Index/Document.iwa")) throw Refusal("a Numbers file. In Numbers, export it as Excel or CSV.");
        if (Has("xl/workbook.bin")) throw Refusal("a binary Excel workbook (.xlsb). In Excel, save it as xlsx or CSV.");
        if (Has("word/document.xml")) throw Refusal("a Word document. Copy its table into a spreadsheet, and save that as xlsx.");
        if (!zip.Entries.Any(part => WorkbookZip.IsXml(part.FullName))) throw Refusal(Archive);
    }

    /// <summary>For bytes that are full of control characters.</summary>
    public static InputException NotText(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [not 0, 0, not 0, 0, ..] => UnmarkedUtf16("utf-16le"),
        [0, not 0, 0, not 0, ..] => UnmarkedUtf16("utf-16be"),
        _ => new InputException("body", "This is not text or a workbook. Send JSON, or save the table as CSV or xlsx."),
    };

    private static Contract.DoubtException UnmarkedUtf16(string name) => Doubts.Refusal("encoding",
        $"This is not text in UTF-8. If it is UTF-16 without a byte-order mark, give {Suggestion.Of("encoding", name)}.");

    private static InputException Refusal(string format) => new("body", $"This format is not read: it is {format}");

    private static string? BinaryFormat(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith("$FL2"u8) || head.StartsWith("$FL3"u8))
            return "an SPSS file (.sav). In SPSS, use File > Save As, and choose CSV or Excel.";

        // Before Stata 13, a file starts with its format's number, its byte order and a 1.
        if (head.StartsWith("<stata_dta>"u8) || head is [>= 102 and <= 115, 1 or 2, 1, ..]) return Stata;
        if (head.StartsWith("PCFFGRA4"u8)) return Prism;
        if (head.StartsWith((byte)0) && head.IndexOf("SAS FILE"u8) >= 0)
            return "a SAS data set (.sas7bdat). In SAS, write it with PROC EXPORT and DBMS=CSV.";
        if (head.StartsWith("X\n\0\0\0"u8) || head.StartsWith("RDX2\nX\n"u8) || head.StartsWith("RDX3\nX\n"u8))
            return "an R data file (.rds or .RData). In R, write the data frame with write.csv.";
        if (head.StartsWith("FEA1"u8) && head.Contains((byte)0)) return "a Feather file of version 1. Write it as version 2.";
        if (head.StartsWith("PARE"u8) && head.Contains((byte)0)) return "an encrypted Parquet file. Write it without encryption.";
        return head.StartsWith("%PDF-"u8) ? "a PDF. Copy its table into a spreadsheet, and save that as xlsx." : null;
    }

    private static string? MarkupFormat(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith(Encoding.UTF8.Preamble)) head = head[Encoding.UTF8.Preamble.Length..];
        if (!head.TrimStart(" \t\r\n"u8).StartsWith((byte)'<')) return null;

        string text = Encoding.Latin1.GetString(head);
        bool Has(string mark) => text.Contains(mark, StringComparison.OrdinalIgnoreCase);
        if (Has("<GraphPadPrismFile")) return Prism;
        if (Has("<office:document")) return OpenDocument;
        return Has("<?xml") || Has("<html") || Has("<table")
            ? "XML or a web page. Open it in a spreadsheet, and save it as xlsx or CSV."
            : null;
    }
}
