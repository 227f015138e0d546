using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace EstimationApi.Tables;

/// <summary>Reads the binary workbooks of Excel 2003 and earlier.</summary>
internal sealed class XlsReader : IWorkbookReader
{
    private const int MostColumns = 256;

    // The library rounds a span of time to 100 ns, which is about 1e-12 days.
    private const int DecimalsOfDays = 11;

    private readonly IExcelDataReader reader;
    private readonly List<WorkbookSheet> sheets = [];
    private readonly Dictionary<int, NumberKind> kinds = [];
    private int current;

    // The library asks for a Windows code page as it starts.
    static XlsReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public XlsReader(Stream file)
    {
        reader = ExcelReaderFactory.CreateBinaryReader(file);
        do
        {
            if (reader.FieldCount > MostColumns) throw new InvalidDataException();
            sheets.Add(new(reader.Name, Hidden: reader.VisibleState != "visible"));
        }
        while (sheets.Count < Workbook.MostSheets && reader.NextResult());
        current = sheets.Count;
    }

    public IReadOnlyList<WorkbookSheet> Sheets => sheets;

    public IEnumerable<StoredCell> CellsOf(int sheet)
    {
        MoveTo(sheet);
        bool[] isHidden = [.. Enumerable.Range(0, reader.FieldCount).Select(column => reader.GetColumnWidth(column) == 0)];
        for (int row = 1; row <= reader.RowCount && reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                var (text, isNumber) = TextAt(column);
                if (text == "") continue;
                yield return new(row, column + 1, text, isNumber)
                {
                    IsInHiddenRow = reader.RowHeight == 0,
                    IsInHiddenColumn = isHidden[column],
                };
            }
        }
    }

    public void Dispose() => reader.Dispose();

    private void MoveTo(int sheet)
    {
        if (sheet <= current)
        {
            reader.Reset();
            current = 0;
        }
        for (; current < sheet; current++) reader.NextResult();
    }

    // The library makes dates and spans of numbers by rules of its own, so those are turned back into days.
    private (string Text, bool IsNumber) TextAt(int column) => reader[column] switch
    {
        bool flag => (flag ? "TRUE" : "FALSE", false),
        double number => Show(number, column),
        int number => Show(number, column),
        TimeSpan span when KindAt(column) == NumberKind.Plain => Show(Math.Round(span.TotalDays, DecimalsOfDays), column),
        TimeSpan span => Show(span.TotalDays, column),
        DateTime date when KindAt(column) == NumberKind.Date => (NumberFormats.Show(date), false),
        DateTime date => Show(NumberFormats.DaysOf(date), column),
        var other => (Convert.ToString(other, CultureInfo.InvariantCulture) ?? "", false),
    };

    private (string Text, bool IsNumber) Show(double number, int column) =>
        NumberFormats.Show(number, KindAt(column), countsFrom1904: false);

    private NumberKind KindAt(int column)
    {
        int format = reader.GetNumberFormatIndex(column);
        if (kinds.TryGetValue(format, out var kind)) return kind;
        return kinds[format] = reader.GetNumberFormatString(column) is { } code
            ? NumberFormats.KindOf(code)
            : NumberFormats.KindOf(format);
    }
}
