using System.IO.Packaging;
using System.Xml;

namespace EstimationApi.Tables;

/// <summary>
/// Finds the parts of an xlsx workbook by their relationships, and reads those that all its sheets share.
/// Elements are matched without their namespace, which is all that sets a strict workbook apart.
/// </summary>
internal sealed class XlsxReader : IWorkbookReader
{
    private readonly Package package;
    private readonly PackagePart workbook;
    private readonly Doubts doubts;
    private readonly List<WorkbookSheet> sheets = [];
    private readonly List<PackagePart?> sheetParts = [];
    private readonly List<string> strings = [];
    private readonly List<NumberKind> styles = [];

    public XlsxReader(Stream file, Doubts doubts)
    {
        this.doubts = doubts;
        package = Package.Open(file, FileMode.Open, FileAccess.Read);
        workbook = Related(package.GetRelationships(), "officeDocument") ?? throw new InvalidDataException();
        ReadWorkbook();
        if (Related(workbook.GetRelationships(), "sharedStrings") is { } stringsPart) ReadStrings(stringsPart);
        if (Related(workbook.GetRelationships(), "styles") is { } stylesPart) ReadStyles(stylesPart);
    }

    public IReadOnlyList<WorkbookSheet> Sheets => sheets;

    public bool CountsFrom1904 { get; private set; }

    /// <summary>Whether the file asks to be calculated when it is opened, as those that scripts write do.</summary>
    public bool AwaitsCalculation { get; private set; }

    public string SharedString(int index) => strings[index];

    public NumberKind KindOfStyle(int index) => styles.ElementAtOrDefault(index);

    public IEnumerable<StoredCell> CellsOf(int sheet)
    {
        if (sheetParts[sheet] is not { } part) yield break;
        using var xml = Open(part);
        var cells = new XlsxSheet(xml, this);
        foreach (var cell in cells.Read()) yield return cell;
        if (!cells.HasStaleFormulas) yield break;
        doubts.Assume(
            $"A script saved this workbook, so the results of its formulas may be out of date. " +
            $"To be sure, open it in a spreadsheet and save it again.");
    }

    public void Dispose() => package.Close();

    private static XmlReader Open(PackagePart part)
    {
        // Only these parts have been counted towards the limit on a workbook's size.
        if (!WorkbookZip.IsXml(part.Uri.OriginalString)) throw new InvalidDataException();
        var xml = XmlReader.Create(part.GetStream(FileMode.Open), new() { CloseInput = true, CheckCharacters = false });
        xml.MoveToContent();
        return xml;
    }

    private PackagePart? Related(PackageRelationshipCollection links, string kind) => links
        .Where(link => link.RelationshipType.EndsWith("/" + kind, StringComparison.Ordinal))
        .Select(TargetOf)
        .FirstOrDefault();

    private PackagePart? TargetOf(PackageRelationship link)
    {
        var uri = PackUriHelper.ResolvePartUri(link.SourceUri, link.TargetUri);
        return package.PartExists(uri) ? package.GetPart(uri) : null;
    }

    private void ReadWorkbook()
    {
        using var xml = Open(workbook);
        while (xml.ReadWithin(0) && sheets.Count < Workbook.MostSheets)
        {
            if (xml.LocalName == "sheet") AddSheet(xml);
            else if (xml.LocalName == "workbookPr") CountsFrom1904 |= xml.IsSet("date1904");
            else if (xml.LocalName == "calcPr") AwaitsCalculation = xml.IsSet("fullCalcOnLoad");
        }
    }

    private void AddSheet(XmlReader xml)
    {
        sheets.Add(new(xml["name"] ?? "", Hidden: xml["state"] is not (null or "visible")));
        string? id = xml["id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"]
            ?? xml["id", "http://purl.oclc.org/ooxml/officeDocument/relationships"];

        // A sheet of macros has no part. Sheets that shared one would have it unzipped many times.
        var part = id is null or "" ? null : TargetOf(workbook.GetRelationship(id)) ?? throw new InvalidDataException();
        if (part is not null && sheetParts.Contains(part)) throw new InvalidDataException();
        sheetParts.Add(part);
    }

    private void ReadStrings(PackagePart part)
    {
        using var xml = Open(part);
        while (xml.ReadWithin(0))
            if (xml.LocalName == "si") strings.Add(Sheet.Trimmed(xml.ReadRichText()));
    }

    private void ReadStyles(PackagePart part)
    {
        var custom = new Dictionary<int, NumberKind>();
        string section = "";
        using var xml = Open(part);
        while (xml.ReadWithin(0))
        {
            if (xml.Depth == 1) section = xml.LocalName;
            int format = xml.Integer("numFmtId") ?? 0;
            if ((section, xml.LocalName) is ("numFmts", "numFmt"))
                custom[format] = NumberFormats.KindOf(xml["formatCode"] ?? "");
            if ((section, xml.LocalName) is ("cellXfs", "xf"))
                styles.Add(custom.GetValueOrDefault(format, NumberFormats.KindOf(format)));
        }
    }
}
