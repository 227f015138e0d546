using System.Globalization;
using System.Text;

namespace EstimationApi.Tables;

/// <summary>
/// A cell's trimmed text, where it lies in its sheet, or a number from a Parquet or Arrow file, which gets a text only
/// when one is asked for. Equal texts are equal cells.
/// </summary>
internal readonly struct Cell : IEquatable<Cell>
{
    // These stand in place of a length, and the number's bits in place of the start.
    private const int DoubleMark = -1, FloatMark = -2;

    private readonly byte[]? sheet;
    private readonly long start;
    private readonly int length;

    public Cell(byte[]? sheet, long start, int length, bool isTyped)
    {
        this.sheet = sheet;
        this.start = start;
        this.length = length;
        IsTyped = isTyped;
    }

    public static Cell Missing { get; } = Of("NA", isTyped: true);

    public ReadOnlySpan<byte> Utf8 => HoldsNumber ? Encoding.UTF8.GetBytes(Numeral()) : new ReadOnlySpan<byte>(sheet, (int)start, length);

    public bool IsEmpty => length == 0;

    /// <summary>Whether the file stored a number, so that no decimal mark is in doubt.</summary>
    public bool IsTyped { get; }

    /// <summary>Whether <see cref="Number"/> gives its value.</summary>
    public bool HoldsNumber => length < 0;

    public double Number => BitConverter.Int64BitsToDouble(start);

    /// <summary>A new string each time. Loops over millions of cells read the bytes.</summary>
    public string Text => HoldsNumber ? Numeral() : Encoding.UTF8.GetString(Utf8);

    public static Cell Of(string text, bool isTyped = false)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        return new(utf8, 0, utf8.Length, isTyped);
    }

    public static Cell Of(double number) => Of(number, DoubleMark);

    public static Cell Of(float number) => Of(number, FloatMark);

    public bool Equals(Cell other) =>
        HoldsNumber && other.HoldsNumber ? start == other.start : Utf8.SequenceEqual(other.Utf8);

    public override bool Equals(object? obj) => obj is Cell other && Equals(other);

    /// <summary>For cells of one column, which never holds the same number in both ways.</summary>
    public override int GetHashCode()
    {
        if (HoldsNumber) return HashCode.Combine((int)start, start >> 32);
        var hash = new HashCode();
        hash.AddBytes(Utf8);
        return hash.ToHashCode();
    }

    private static Cell Of(double number, int mark) =>
        double.IsNaN(number) ? Missing : new(null, BitConverter.DoubleToInt64Bits(number), mark, isTyped: true);

    private string Numeral()
    {
        var invariant = CultureInfo.InvariantCulture;
        if (double.IsInteger(Number) && Math.Abs(Number) < long.MaxValue) return ((long)Number).ToString(invariant);
        return length == FloatMark ? ((float)Number).ToString(invariant) : Number.ToString(invariant);
    }
}
