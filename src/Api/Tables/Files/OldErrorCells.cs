using System.Buffers.Binary;
using EstimationApi.Contract;

namespace EstimationApi.Tables;

/// <summary>Finds the #DIV/0! and like errors of an xls file, which its reader gives as blank.</summary>
internal static class OldErrorCells
{
    // A cell's record starts with its kind, length, row, column and style, of two bytes each.
    private const int RowAt = 4;
    private const int ColumnAt = 6;
    private const int ValueAt = 10;
    private const int RecordBytes = ValueAt + sizeof(double);
    private const byte ErrorResult = 2;

    // #NULL! and #N/A are missing values in any file, so they are not among these.
    private static ReadOnlySpan<byte> ErrorCodes => [0x07, 0x0F, 0x17, 0x1D, 0x24];

    private static ReadOnlySpan<byte> Constant => [0x05, 0x02, 0x08, 0x00];

    private static ReadOnlySpan<byte> Formula => [0x06, 0x00];

    // The top bytes of a formula's result when that is no number.
    private static ReadOnlySpan<byte> NoNumber => [0xFF, 0xFF];

    /// <summary>The records are found by their look, which does not tell their sheet.</summary>
    public static void WarnOf(ReadOnlySpan<byte> file, Sheet sheet, Doubts doubts)
    {
        var cells = new List<CellRange>();
        for (; file.Length >= RecordBytes && cells.Count < Doubt.MostCells; file = file[1..])
        {
            if (!IsError(file)) continue;
            int row = BinaryPrimitives.ReadUInt16LittleEndian(file[RowAt..]) + 1;
            int column = BinaryPrimitives.ReadUInt16LittleEndian(file[ColumnAt..]) + 1;
            bool isWithin = row <= sheet.Height + 1 && column <= sheet.Width;
            if (isWithin && sheet.At(row, column).IsEmpty) cells.Add(CellRange.Of(row, column));
        }
        if (cells.Count == 0) return;
        doubts.Assume(
            $"The workbook has an error such as #DIV/0! in {cells}, on this sheet or another. " +
            $"In an xls file it is read as a blank: to have it refused, save the file as xlsx.");
    }

    private static bool IsError(ReadOnlySpan<byte> record)
    {
        var value = record[ValueAt..RecordBytes];
        if (record.StartsWith(Constant)) return value[1] == 1 && ErrorCodes.Contains(value[0]);
        return record.StartsWith(Formula)
            && value[0] == ErrorResult
            && ErrorCodes.Contains(value[2])
            && value.EndsWith(NoNumber);
    }
}
