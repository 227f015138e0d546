using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EstimationApi.Tables;

/// <summary>Text without quotes needs no parser: each delimiter ends a cell, and each line a row.</summary>
internal static class UnquotedText
{
    // Spaces and pipes have rules of their own.
    public static bool Fits(ReadOnlySpan<byte> utf8, char delimiter) =>
        delimiter is not (' ' or '|') && !utf8.Contains((byte)'"');

    public static void Split(ReadOnlySpan<byte> utf8, char delimiter, Sheet sheet)
    {
        int row = 1;
        int rowStart = 0;
        int cellStart = 0;
        for (int block = 0; block < utf8.Length; block += Vector128<byte>.Count)
        {
            for (uint ends = EndsIn(utf8[block..], delimiter); ends != 0; ends &= ends - 1)
            {
                int end = block + BitOperations.TrailingZeroCount(ends);

                // The \n of a \r\n has been passed.
                if (end < cellStart) continue;
                sheet.Add(utf8[cellStart..end]);
                cellStart = end + 1;
                if (utf8[end] == delimiter) continue;

                if (utf8[end] == '\r' && utf8[cellStart..].StartsWith((byte)'\n')) cellStart++;
                if (end - rowStart > DelimitedText.LongestRow) throw DelimitedText.RowTooLong(row);
                sheet.EndRow(row++);
                rowStart = cellStart;
            }
        }
        if (rowStart == utf8.Length) return;
        if (utf8.Length - rowStart > DelimitedText.LongestRow) throw DelimitedText.RowTooLong(row);
        sheet.Add(utf8[cellStart..]);
        sheet.EndRow(row);
    }

    /// <summary>A bit for each of the first 16 bytes that is the delimiter or ends a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint EndsIn(ReadOnlySpan<byte> utf8, char delimiter)
    {
        var bytes = utf8.Length >= Vector128<byte>.Count ? Vector128.Create(utf8) : Padded(utf8);
        var ends = Vector128.Equals(bytes, Vector128.Create((byte)delimiter))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'));
        return ends.ExtractMostSignificantBits();
    }

    private static Vector128<byte> Padded(ReadOnlySpan<byte> last)
    {
        byte[] padded = new byte[Vector128<byte>.Count];
        last.CopyTo(padded);
        return Vector128.Create(padded);
    }
}
