using System.Globalization;
using System.Xml;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using ExcelDataReader.Exceptions;

namespace EstimationApi.Tables;

/// <summary>Chooses one sheet of an xlsx or xls workbook, and reads it.</summary>
internal sealed class Workbook(IWorkbookReader reader, TableContext context)
{
    public const string MediaType =
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public const string OldMediaType = "application/vnd.ms-excel";

    public const int MostSheets = 1000;

    // How many rows and columns of a sheet are looked at, to see whether it holds a table.
    private const int Glance = 50;

    // For each unzipped byte. An xls file holds a cell in a fifth of the bytes that XML takes.
    private const double NanosecondsPerByte = 100;
    private const long MemoryPerByte = 6;
    private const long LeastMemory = 16 << 20;
    private const long MostMemory = 500 << 20;
    private const int OldDensity = 5;

    private enum Promise { Nothing, Words, Numbers }

    private static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    // Of xls files, and of xlsx files with a password.
    private static ReadOnlySpan<byte> OldSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Signature) || bytes.StartsWith(OldSignature);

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
            if (!isOld) WorkbookZip.Check(bytes, context.Settings);
            using var stream = new WorkbookStream(bytes, context.Cancellation);
            using IWorkbookReader reader = isOld ? new XlsReader(stream) : new XlsxReader(stream, context.Doubts);
            var file = new Workbook(reader, context).ReadSheet(MemoryFor(SizeOf(bytes)));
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

    private static long SizeOf(ReadOnlySpan<byte> file) =>
        file.StartsWith(OldSignature) ? (long)OldDensity * file.Length : WorkbookZip.UnzippedSize(file);

    private static long MemoryFor(long size) => Math.Min(MostMemory, LeastMemory + MemoryPerByte * size);

    // The readers meet a damaged file with exceptions of every kind.
    private static bool IsDamage(Exception fault) =>
        fault is not (InputException or RefusalException or OperationCanceledException);

    private TableFile ReadSheet(long mostBytes)
    {
        WorkbookSheet[] sheets = [.. reader.Sheets.Select(sheet => sheet with { Name = NameOf(sheet.Name) })];
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        int chosen = context.Query["sheet"] is { } asked ? Find(asked, names) : Choose(names);

        var unseen = new UnseenCells(context);
        var sheet = new Sheet(context.Settings, context.Cancellation) { MostBytes = mostBytes, Unseen = unseen };
        Fill(sheet, reader.CellsOf(chosen).Where(unseen.Admits));
        return new(sheet) { SheetName = names[chosen], Sheets = sheets };
    }

    // A workbook writes a tab in a name as _x0009_.
    private string NameOf(string written) =>
        Excerpts.Clip(XmlConvert.DecodeName(written).Trim(), context.Settings.MaxLabelLength);

    private int Find(string asked, string[] names)
    {
        int named = Array.FindIndex(names, name => LabelText.Same(name, NameOf(asked)));
        if (named >= 0) return named;

        bool isNumber = int.TryParse(asked, CultureInfo.InvariantCulture, out int number);
        InputException.ThrowIf(!isNumber || number < 1 || number > names.Length, "sheet",
            $"There is no such sheet. The workbook has {Excerpts.Some(names)}.");
        return number - 1;
    }

    private int Choose(string[] names)
    {
        if (names.Length == 1) return 0;
        Promise[] promises = [.. reader.Sheets.Select((sheet, index) => sheet.Hidden ? Promise.Nothing : PromiseOf(index))];
        int chosen = Array.IndexOf(promises, promises.Max());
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
    private Promise PromiseOf(int sheet)
    {
        int numbers = 0;
        var promise = Promise.Nothing;
        foreach (var cell in reader.CellsOf(sheet))
        {
            bool isNumber = cell.IsNumber || cell.Text == StoredCell.Uncalculated || Numerals.IsNumber(cell.Text);
            if (isNumber && cell.Row <= Glance && cell.Column <= Glance) numbers++;
            if (cell.Row > 1) promise = numbers > 2 ? Promise.Numbers : Promise.Words;
            if (promise == Promise.Numbers || cell.Row > Glance) break;
        }
        return promise;
    }

    private static void Fill(Sheet sheet, IEnumerable<StoredCell> cells)
    {
        int row = 1;
        int width = 0;
        foreach (var cell in cells)
        {
            if (cell.Row > row)
            {
                sheet.EndRow(row);
                (row, width) = (cell.Row, 0);
            }
            if (cell.Row < row || cell.Column <= width) throw new InvalidDataException("The cells are out of order.");
            while (++width < cell.Column) sheet.Add([]);
            sheet.Add(cell.Text, cell.IsNumber);
        }
        sheet.EndRow(row);
    }
}
