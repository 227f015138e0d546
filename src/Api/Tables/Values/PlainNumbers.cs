using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Reads numbers as programs write them, straight from their bytes. Nearly all cells are so.</summary>
internal static class PlainNumbers
{
    // A whole number of this many digits is exact in a double, as is its power of ten. Their
    // quotient is then the nearest double to the numeral.
    private const int MostExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>False for any other form, which may still be a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, char mark, out double number)
    {
        bool isNegative = text.StartsWith((byte)'-');
        var unsigned = isNegative ? text[1..] : text;
        number = 0;
        if (unsigned.IsEmpty || !IsDigit(unsigned[0]) || !IsDigit(unsigned[^1])) return false;
        if (unsigned.Length > MostExactDigits) return TryParseLong(text, mark, out number);

        long digits = 0;
        int decimals = 0;
        for (int i = 0; i < unsigned.Length; i++)
        {
            if (IsDigit(unsigned[i])) digits = 10 * digits + (unsigned[i] - '0');
            else if (unsigned[i] == mark && decimals == 0) decimals = unsigned.Length - i - 1;
            else return TryParseLong(text, mark, out number);
        }
        double size = digits / PowersOfTen[decimals];
        number = isNegative ? -size : size;
        return true;
    }

    private static bool TryParseLong(ReadOnlySpan<byte> text, char mark, out double number) =>
        FastDoubleParser.TryParseDouble(text, out int read, out number, NumberStyles.Float, (byte)mark)
        && read == text.Length
        && read <= Numerals.Longest;

    private static bool IsDigit(byte letter) => char.IsAsciiDigit((char)letter);
}
