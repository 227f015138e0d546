using System.Globalization;
using System.Text;
using System.Xml;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace EstimationApi.Input.Tables;

/// <summary>Reads one sheet of an xlsx or xls workbook.</summary>
internal sealed class Workbook(IExcelDataReader reader, bool isOld, TableContext context)
{
    public const string MediaType =
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public const string OldMediaType = "application/vnd.ms-excel";

    private const int MostSheets = 1000;
    private const int MostOldColumns = 256;

    // How many rows and columns of a sheet are looked at, to see whether it holds a table.
    private const int Glance = 50;

    // For each unzipped byte. An xls file holds a cell in a fifth of the bytes that XML takes.
    private const double NanosecondsPerByte = 100;
    private const long MemoryPerByte = 6;
    private const long LeastMemory = 16 << 20;
    private const long MostMemory = 500 << 20;
    private const int OldDensity = 5;

    // The reader asks for a Windows code page as it starts.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private enum Promise { Nothing, Words, Numbers }

    private static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    // Of xls files, and of xlsx files with a password.
    private static ReadOnlySpan<byte> OldSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Signature) || bytes.StartsWith(OldSignature);

    /// <summary>Of reading a body that holds a workbook, bare or in a form.</summary>
    public static Cost CostOf(ReadOnlySpan<byte> body)
    {
        long size = SizeOf(body);
        return Cost.Nanoseconds(NanosecondsPerByte * size, MemoryFor(size));
    }

    public static TableFile Read(ArraySegment<byte> bytes, TableContext context)
    {
        bool isOld = bytes.AsSpan().StartsWith(OldSignature);
        try
        {
            var content = isOld ? bytes : WorkbookPackage.Repack(bytes, context);
            using var stream = new WorkbookStream(content, context.Cancellation);
            using var reader = isOld
                ? ExcelReaderFactory.CreateBinaryReader(stream)
                : ExcelReaderFactory.CreateOpenXmlReader(stream);
            var file = new Workbook(reader, isOld, context).ReadSheet(MemoryFor(SizeOf(bytes)));
            if (isOld) OldErrorCells.WarnOf(bytes, file.Sheet, context.Doubts);
            return file;
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new InputException("body", fault is InvalidPasswordException
                ? "This workbook has a password. Save it as xlsx without one, or as CSV."
                : "This is not an xlsx or xls workbook, or it is damaged, or has a password. " +
                    "Save it as xlsx without one, or as CSV.");
        }
    }

    private static long SizeOf(ReadOnlySpan<byte> body)
    {
        long unzipped = WorkbookPackage.UnzippedSize(body);
        return Math.Max(unzipped, body.IndexOf(OldSignature) < 0 ? 0L : (long)OldDensity * body.Length);
    }

    private static long MemoryFor(long size) => Math.Min(MostMemory, LeastMemory + MemoryPerByte * size);

    // The reader meets a damaged file with exceptions of every kind.
    private static bool IsDamage(Exception fault) =>
        fault is not (InputException or RefusalException or OperationCanceledException);

    private static string TextOf(object? cell) => cell switch
    {
        bool flag => flag ? "TRUE" : "FALSE",
        DateTime date => date.ToString(
            date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private TableFile ReadSheet(long mostBytes)
    {
        var sheets = new List<WorkbookSheet>();
        var promises = new List<Promise>();
        do
        {
            if (isOld && reader.FieldCount > MostOldColumns) throw new InvalidDataException();
            sheets.Add(new(NameOf(reader.Name), Hidden: reader.VisibleState != "visible"));
            promises.Add(sheets[^1].Hidden ? Promise.Nothing : PromiseOfSheet());
        }
        while (sheets.Count < MostSheets && reader.NextResult());

        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        int chosen = context.Query["sheet"] is { } asked ? Find(asked, names) : Choose(names, promises);
        reader.Reset();
        for (int sheet = 0; sheet < chosen; sheet++) reader.NextResult();
        return new(ReadCells(mostBytes)) { SheetName = names[chosen], Sheets = sheets };
    }

    // A workbook writes a tab in a name as _x0009_.
    private string NameOf(string written) =>
        Excerpts.Clip(XmlConvert.DecodeName(written).Trim(), context.Settings.MaxLabelLength);

    private int Find(string asked, string[] names)
    {
        int named = Array.FindIndex(names, name => Labels.Same(name, NameOf(asked)));
        if (named >= 0) return named;

        bool isNumber = int.TryParse(asked, CultureInfo.InvariantCulture, out int number);
        InputException.ThrowIf(!isNumber || number < 1 || number > names.Length, "sheet",
            $"There is no such sheet. The workbook has {Excerpts.Some(names)}.");
        return number - 1;
    }

    private int Choose(string[] names, List<Promise> promises)
    {
        int chosen = promises.IndexOf(promises.Max());
        string[] others =
            [.. names.Where((_, sheet) => sheet != chosen && promises[sheet] > Promise.Nothing)];
        if (others.Length > 0)
        {
            context.Doubts.Assume(
                $"Read the sheet {Excerpts.Quote(names[chosen])}. " +
                $"The workbook also has {Excerpts.Some(others)}: " +
                $"choose with {Suggestion.Each("sheet", [names[chosen], .. others])}.");
        }
        return chosen;
    }

    // A cover sheet may hold a year or two.
    private Promise PromiseOfSheet()
    {
        if (reader.RowCount <= 1 || reader.FieldCount == 0) return Promise.Nothing;
        int numbers = 0;
        var columns = Enumerable.Range(0, Math.Min(Glance, reader.FieldCount));
        for (int row = 0; row < Glance && numbers <= 2 && reader.Read(); row++)
            numbers += columns.Count(column => Numerals.IsNumber(TextOf(reader[column])));
        return numbers > 2 ? Promise.Numbers : Promise.Words;
    }

    private Sheet ReadCells(long mostBytes)
    {
        context.Settings.CheckCells((long)reader.RowCount * Math.Max(1, reader.FieldCount));
        var sheet = new Sheet(context.Settings, context.Cancellation) { MostBytes = mostBytes };
        for (int row = 1; row <= reader.RowCount && reader.Read(); row++)
        {
            int width = reader.FieldCount;
            while (width > 0 && reader[width - 1] is null) width--;
            for (int column = 0; column < width; column++)
                sheet.Add(TextOf(reader[column]), isTyped: reader[column] is double or int);
            sheet.EndRow(row);
        }
        return sheet;
    }
}
