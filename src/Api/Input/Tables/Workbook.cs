using System.Globalization;
using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using ExcelDataReader;

namespace EstimationApi.Input.Tables;

/// <summary>Reads one sheet of an xlsx workbook.</summary>
internal static class Workbook
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const int MostSheets = 1000;

    // The reader asks for a Windows code page as it starts.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    // Of xls files, and of xlsx files with a password.
    private static ReadOnlySpan<byte> OldSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Signature) || bytes.StartsWith(OldSignature);

    /// <param name="asked">A sheet's name, or its number from 1. Left out, the first visible sheet that holds a table.</param>
    public static (Grid Grid, string Sheet) Read(ArraySegment<byte> bytes, string? asked, Settings settings, Warnings warnings)
    {
        InputException.ThrowIf(
            bytes.AsSpan().StartsWith(OldSignature), "body",
            "This is an xls workbook, or one with a password. Save it as xlsx without one, or as CSV.");
        try
        {
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(WorkbookPackage.Open(bytes, settings, warnings));
            return ReadSheet(reader, asked, settings, warnings);
        }
        catch (Exception fault) when (fault is not (InputException or RefusalException))
        {
            // The reader meets a damaged file with exceptions of every kind.
            throw new InputException("body", "This is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.");
        }
    }

    private static (Grid, string) ReadSheet(IExcelDataReader reader, string? asked, Settings settings, Warnings warnings)
    {
        var sheets = new List<(string Name, int Promise)>();
        do sheets.Add((Excerpts.Clip(reader.Name, settings.MaxLabelLength), Promise(reader)));
        while (sheets.Count < MostSheets && reader.NextResult());

        int best = sheets.Max(sheet => sheet.Promise);
        int chosen = asked is null
            ? sheets.FindIndex(sheet => sheet.Promise == best)
            : sheets.FindIndex(sheet => sheet.Name.Trim().Equals(asked.Trim(), StringComparison.OrdinalIgnoreCase));
        if (chosen < 0 && int.TryParse(asked, CultureInfo.InvariantCulture, out int number) && number > 0 && number <= sheets.Count)
            chosen = number - 1;
        InputException.ThrowIf(chosen < 0, "sheet",
            $"There is no such sheet. The workbook has {Excerpts.Some(sheets.Select(sheet => sheet.Name))}.");

        string[] others = [.. sheets.Where((sheet, index) => sheet.Promise > 0 && index != chosen).Select(sheet => sheet.Name)];
        if (asked is null && others.Length > 0)
            warnings.Assume(
                $"Read the sheet {Excerpts.Quote(sheets[chosen].Name)}. The workbook also has {Excerpts.Some(others)}: choose with sheet.");

        reader.Reset();
        for (int i = 0; i < chosen; i++) reader.NextResult();
        return (ReadCells(reader, settings), sheets[chosen].Name);
    }

    // Numbers promise more than a cover sheet's words, and those more than a sheet that is hidden or empty.
    private static int Promise(IExcelDataReader reader)
    {
        const int Glance = 50;
        if (reader is not { RowCount: > 1, FieldCount: > 0, VisibleState: "visible" }) return 0;
        int numbers = 0;
        for (int row = 0; row < Glance && reader.Read(); row++)
            numbers += Enumerable.Range(0, Math.Min(Glance, reader.FieldCount)).Count(column => Numerals.IsNumber(Text(reader[column])));
        return numbers > 2 ? 2 : 1;
    }

    private static string? Text(object? cell) => cell switch
    {
        bool flag => flag ? "TRUE" : "FALSE",
        DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };

    private static Grid ReadCells(IExcelDataReader reader, Settings settings)
    {
        var grid = new Grid(settings);
        grid.CheckCells((long)reader.RowCount * Math.Max(1, reader.FieldCount));
        for (int row = 1; row <= reader.RowCount && reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++) grid.Add(Text(reader[column]), isTyped: reader[column] is double);
            grid.EndRow(row);
        }
        return grid;
    }
}
