using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace EstimationApi.Tables;

internal enum StoredKind { Float, Signed, Unsigned, BigEndian, Boolean, Text, Uuid, Timestamp, JulianTimestamp, Time, Unread }

/// <summary>What the bytes of a value in a Parquet or Arrow column mean.</summary>
/// <param name="Width">The bytes in each value, or <see cref="AnyWidth"/>.</param>
internal sealed record StoredType(StoredKind Kind, int Width)
{
    public const int AnyWidth = 0;

    /// <summary>Decimals have at most 256 bits.</summary>
    public const int WidestNumber = 32;

    // Whole numbers up to this size, and powers of ten up to this one, are exact in a double.
    private const long LargestExact = 1L << 53;
    private const int LargestExactPower = 22;

    private const int JulianDayOf1970 = 2_440_588;

    private static readonly Cell True = Cell.Of("true"), False = Cell.Of("false");

    public static StoredType Boolean { get; } = new(StoredKind.Boolean, 1);

    public static StoredType Text { get; } = new(StoredKind.Text, AnyWidth);

    public static StoredType Uuid { get; } = new(StoredKind.Uuid, 16);

    public static StoredType Date { get; } = new(StoredKind.Timestamp, 4) { TicksPerUnit = TimeSpan.TicksPerDay };

    /// <summary>Its numbers are still read, so that the column is not passed over when roles are guessed.</summary>
    public static StoredType Half { get; } = new(StoredKind.Float, 2)
    {
        Fault = "16-bit floats, which keep only three digits. Cast it to a 32-bit or 64-bit float",
    };

    public static StoredType Nested { get; } =
        Unread("lists or records. Give each value a row or a column of its own");

    public static StoredType Binary { get; } = Unread("binary data. Cast it to text or to a number");

    public static StoredType Other { get; } = Unread("a type that is not read. Cast it to text or to a number");

    public static StoredType Null { get; } = new(StoredKind.Unread, AnyWidth);

    /// <summary>What the column holds and what to do about it, if no analysis may use it.</summary>
    public string? Fault { get; private init; }

    /// <summary>How many of a whole number's digits are decimals.</summary>
    public int Scale { get; init; }

    private decimal TicksPerUnit { get; init; }

    /// <param name="scale">3 for milliseconds, 6 for microseconds, and so on.</param>
    public static StoredType Clock(StoredKind kind, int width, int scale) =>
        new(kind, width) { TicksPerUnit = TimeSpan.TicksPerSecond / (decimal)Math.Pow(10, scale) };

    public Cell CellOf(ArraySegment<byte> value) => Kind switch
    {
        StoredKind.Float when Width == sizeof(double) => Cell.Of(BitConverter.ToDouble(value)),
        StoredKind.Float => Cell.Of(Width == sizeof(float) ? BitConverter.ToSingle(value) : (float)BitConverter.ToHalf(value)),
        StoredKind.Signed when Width is sizeof(int) or sizeof(long) => Scaled(Whole(value)),
        StoredKind.Signed or StoredKind.Unsigned or StoredKind.BigEndian => Scaled(Wide(value)),
        StoredKind.Boolean => value[0] == 0 ? False : True,
        StoredKind.Text => TextOf(value),
        StoredKind.Uuid => Cell.Of(new Guid(value, bigEndian: true).ToString()),
        StoredKind.Timestamp => Moment(Whole(value) * TicksPerUnit),
        StoredKind.JulianTimestamp => Moment(JulianTicks(value)),
        StoredKind.Time => TimeOfDay(Whole(value) * TicksPerUnit),
        _ => Cell.Missing,
    };

    private static StoredType Unread(string fault) => new(StoredKind.Unread, AnyWidth) { Fault = fault };

    private static long Whole(ReadOnlySpan<byte> value) =>
        value.Length == sizeof(int) ? BitConverter.ToInt32(value) : BitConverter.ToInt64(value);

    private BigInteger Wide(ReadOnlySpan<byte> value) => value.Length <= WidestNumber
        ? new(value, isUnsigned: Kind == StoredKind.Unsigned, isBigEndian: Kind == StoredKind.BigEndian)
        : throw ColumnarFile.Damaged();

    private Cell Scaled(long digits)
    {
        bool isExact = digits is >= -LargestExact and <= LargestExact && Scale is >= 0 and <= LargestExactPower;
        return isExact ? Cell.Of(Scale == 0 ? digits : digits / Math.Pow(10, Scale)) : Written(digits);
    }

    private Cell Scaled(BigInteger digits) => digits.GetBitLength() < 64 ? Scaled((long)digits) : Written(digits);

    // A double would round these digits, and so merge ids that differ only in the last few.
    private Cell Written<T>(T digits) where T : IBinaryInteger<T> =>
        Cell.Of(Scale == 0 ? $"{digits}" : $"{digits}e{-(long)Scale}", isTyped: true);

    private static Cell TextOf(ArraySegment<byte> value)
    {
        if (!Utf8.IsValid(value)) throw ColumnarFile.Damaged();
        if (value.Count > 0 && Sheet.IsTrimmed(value)) return new(value.Array, value.Offset, value.Count, isTyped: false);
        string text = Sheet.Trimmed(Encoding.UTF8.GetString(value));
        return text == "" ? Cell.Missing : Cell.Of(text);
    }

    // Spark and Impala write the nanoseconds since midnight, and then the Julian day.
    private static decimal JulianTicks(ReadOnlySpan<byte> value) =>
        BinaryPrimitives.ReadInt64LittleEndian(value) / (decimal)TimeSpan.NanosecondsPerTick
        + (BinaryPrimitives.ReadInt32LittleEndian(value[sizeof(long)..]) - (decimal)JulianDayOf1970) * TimeSpan.TicksPerDay;

    // Databases write a moment beyond the calendar for "infinity".
    private static Cell Moment(decimal ticksSince1970)
    {
        decimal ticks = ticksSince1970 + DateTime.UnixEpoch.Ticks;
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks) return Cell.Of(ticks < 0 ? "-infinity" : "infinity");
        var moment = new DateTime((long)ticks);
        return Shown(moment, moment.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF");
    }

    private static Cell TimeOfDay(decimal ticks)
    {
        if (ticks is < 0 or > TimeSpan.TicksPerDay) throw ColumnarFile.Damaged();
        return Shown(new DateTime((long)ticks), ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : "HH:mm:ss.FFFFFFF");
    }

    private static Cell Shown(DateTime moment, string format) => Cell.Of(moment.ToString(format, CultureInfo.InvariantCulture));
}
