using System.IO.Compression;

namespace EstimationApi.Tests.Input;

/// <summary>Writes the least that is an xlsx workbook (ECMA-376). Style 1 is a date, and style 2 has <see cref="Format"/>.</summary>
internal sealed class XlsxFile
{
    private const string Packaging = "http://schemas.openxmlformats.org/package/2006";

    public bool IsStrict { get; init; }

    public string Folder { get; init; } = "xl";

    public string Format { get; init; } = "General";

    /// <summary>More elements of the workbook part.</summary>
    public string Settings { get; init; } = "";

    /// <summary>What stands before each sheet's data.</summary>
    public string Columns { get; init; } = "";

    private string Main => IsStrict
        ? "xmlns=\"http://purl.oclc.org/ooxml/spreadsheetml/main\""
        : "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";

    private string Links => IsStrict
        ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
        : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Zip(params IEnumerable<(string Path, string Text)> parts)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in parts)
            {
                var part = zip.CreateEntry(path);
                part.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(30);
                using var writer = new StreamWriter(part.Open());
                writer.Write(text);
            }
        }
        return bytes.ToArray();
    }

    public byte[] With(params (string Name, string Rows)[] sheets)
    {
        string Each(Func<int, string, string> xml) => string.Concat(sheets.Select((sheet, index) => xml(index + 1, sheet.Name)));
        string sheetList = Each((i, name) => $"<sheet name=\"{name}\" sheetId=\"{i}\" r:id=\"r{i}\"/>");
        string sheetLinks = Each((i, _) => Link($"r{i}", "worksheet", $"worksheets/sheet{i}.xml"));
        return Zip(
        [
            ("[Content_Types].xml", $"<Types xmlns=\"{Packaging}/content-types\"><Default Extension=\"xml\" ContentType=\"application/xml\"/>" +
                "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/></Types>"),
            ("_rels/.rels", Relationships(Link("book", "officeDocument", $"{Folder}/workbook.xml"))),
            ($"{Folder}/workbook.xml", $"<workbook {Main} xmlns:r=\"{Links}\">{Settings}<sheets>{sheetList}</sheets></workbook>"),
            ($"{Folder}/_rels/workbook.xml.rels", Relationships(sheetLinks + Link("styles", "styles", $"/{Folder}/styles.xml"))),
            ($"{Folder}/styles.xml", $"<styleSheet {Main}><numFmts><numFmt numFmtId=\"164\" formatCode=\"{Format}\"/></numFmts>" +
                "<cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"164\"/></cellXfs></styleSheet>"),
            .. sheets.Select((sheet, index) =>
                ($"{Folder}/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}>{Columns}<sheetData>{sheet.Rows}</sheetData></worksheet>")),
        ]);
    }

    private static string Relationships(string links) => $"<Relationships xmlns=\"{Packaging}/relationships\">{links}</Relationships>";

    private string Link(string id, string kind, string target) => $"<Relationship Id=\"{id}\" Type=\"{Links}/{kind}\" Target=\"{target}\"/>";
}
