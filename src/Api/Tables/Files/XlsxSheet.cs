using System.Globalization;
using System.Xml;

namespace EstimationApi.Tables;

/// <summary>Reads the cells of one worksheet as its XML goes by (ECMA-376 part 1, 18.3).</summary>
internal sealed class XlsxSheet(XmlReader xml, XlsxReader workbook)
{
    private readonly bool[] isColumnHidden = new bool[Sheet.MostColumns + 1];

    /// <summary>Whether it has results of formulas that no spreadsheet has checked.</summary>
    public bool HasStaleFormulas { get; private set; }

    public IEnumerable<StoredCell> Read()
    {
        while (xml.ReadWithin(0) && xml.LocalName != "sheetData")
            if (xml.LocalName == "col" && IsHidden("width")) HideColumns();

        // A row or cell may leave out its address, and then follows the last.
        for (int row = 0; xml.ReadWithin(1);)
        {
            row = xml.Integer("r") ?? row + 1;
            bool isRowHidden = IsHidden("ht");
            for (int column = 0; xml.ReadWithin(2);)
            {
                if (xml.LocalName != "c") continue;
                column = xml["r"] is { } address ? ColumnOf(address) : column + 1;
                var (text, isNumber) = ReadCell();
                if (text == "") continue;
                if (column > Sheet.MostColumns) throw Sheet.TooWide();
                yield return new(row, column, text, isNumber)
                {
                    IsInHiddenRow = isRowHidden,
                    IsInHiddenColumn = isColumnHidden[column],
                };
            }
        }
    }

    private static int ColumnOf(string address) => CellRange.NumberOfColumn(address.AsSpan().TrimEnd("0123456789"));

    private bool IsHidden(string size) => xml.IsSet("hidden") || xml[size] is "0" or "0.0";

    private void HideColumns()
    {
        int first = Math.Clamp(xml.Integer("min") ?? 0, 0, Sheet.MostColumns);
        int last = Math.Clamp(xml.Integer("max") ?? first, first, Sheet.MostColumns);
        isColumnHidden.AsSpan(first..(last + 1)).Fill(true);
    }

    private (string Text, bool IsNumber) ReadCell()
    {
        string? type = xml["t"];
        var kind = workbook.KindOfStyle(xml.Integer("s") ?? 0);
        string? value = null;
        bool isFormula = false;
        while (xml.ReadWithin(3))
        {
            if (xml.LocalName == "f") isFormula = true;
            else if (xml.LocalName == "v") value = XmlConvert.DecodeName(xml.ReadString());
            else if (xml.LocalName == "is") value = xml.ReadRichText();
        }
        if (isFormula && LacksResult(type, value)) return (StoredCell.Uncalculated, false);
        HasStaleFormulas |= isFormula && workbook.AwaitsCalculation;

        if (value is null or "") return ("", false);
        return type switch
        {
            null or "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                NumberFormats.Show(number, kind, workbook.CountsFrom1904),
            "s" => (workbook.SharedString(XmlConvert.ToInt32(value)), false),
            "b" => (XmlConvert.ToBoolean(value.ToLowerInvariant()) ? "TRUE" : "FALSE", false),
            "d" => ShowIsoDate(value, kind),
            _ => (value, false),
        };
    }

    // Scripts write no result, or 0 in its place. Only a formula that gives text can have an empty result.
    private bool LacksResult(string? type, string? value) =>
        value is null || (value == "" && type != "str") || (value == "0" && workbook.AwaitsCalculation);

    // Strict workbooks write dates, times and durations in ISO 8601.
    private static (string Text, bool IsNumber) ShowIsoDate(string value, NumberKind kind)
    {
        if (value.StartsWith('P'))
            return NumberFormats.Show(XmlConvert.ToTimeSpan(value).TotalDays, NumberKind.Duration, countsFrom1904: false);

        const DateTimeStyles AsWritten = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        if (!DateTime.TryParse(value, CultureInfo.InvariantCulture, AsWritten, out var date)) return (value, false);
        bool lacksDate = date.Year == 1;
        if (lacksDate && kind != NumberKind.Duration) kind = NumberKind.TimeOfDay;
        return kind is NumberKind.TimeOfDay or NumberKind.Duration
            ? NumberFormats.Show(NumberFormats.DaysOf(date), kind, countsFrom1904: false)
            : (NumberFormats.Show(date), false);
    }
}
