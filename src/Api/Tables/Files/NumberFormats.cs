using System.Globalization;
using System.Text.RegularExpressions;

namespace EstimationApi.Tables;

/// <summary>What a cell's format makes of its number. Dates and times are stored as days.</summary>
internal enum NumberKind { Plain, Date, TimeOfDay, Duration }

/// <summary>Turns a workbook's numbers into text, as their formats say (ECMA-376 part 1, 18.8.30 and 18.8.31).</summary>
internal static partial class NumberFormats
{
    // Excel shows a timestamp with fractions of a second as mm:ss.0. No duration is 27 years long.
    private const double LongestDurationDays = 10_000;

    // The year 9999 ends soon after this, whichever year the workbook counts from.
    private const double LastDay = 2_957_000;

    // The day that is 0, in each of Excel's two calendars.
    private static readonly DateTime Epoch1900 = new(1899, 12, 31);
    private static readonly DateTime Epoch1904 = new(1904, 1, 1);

    /// <summary>For the formats that a file gives only by number.</summary>
    public static NumberKind KindOf(int builtIn) => builtIn switch
    {
        (>= 18 and <= 21) or 32 or 33 => NumberKind.TimeOfDay,
        >= 45 and <= 47 => NumberKind.Duration,
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => NumberKind.Date,
        _ => NumberKind.Plain,
    };

    public static NumberKind KindOf(string code)
    {
        string letters = Decoration().Replace(code, "").Split(';')[0].ToUpperInvariant();

        // Some scripts leave a unit unquoted, as in 0.0 mm. In a time, digits only follow the seconds.
        if (letters.AsSpan().IndexOfAny("0#?") is >= 0 and var digit && !letters.AsSpan(0, digit).Contains('S'))
            return NumberKind.Plain;
        if (letters.Contains('[')) return NumberKind.Duration;
        if (letters.AsSpan().ContainsAny('Y', 'D')) return NumberKind.Date;
        if (letters.Contains('H')) return NumberKind.TimeOfDay;
        if (letters.Contains('S')) return NumberKind.Duration;
        return letters.Contains('M') ? NumberKind.Date : NumberKind.Plain;
    }

    /// <summary>A duration becomes a number of seconds, such as "83.4 s". Dates and times of day become labels.</summary>
    public static (string Text, bool IsNumber) Show(double value, NumberKind kind, bool countsFrom1904)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (kind == NumberKind.Duration && Math.Abs(value) < LongestDurationDays)
            return ((value * TimeSpan.SecondsPerDay).ToString("0.######", invariant) + " s", true);
        if (kind == NumberKind.Plain || value is not (>= 0 and < LastDay)) return (value.ToString(invariant), true);

        // Excel counts a 29 February 1900 that never was, so it agrees with OLE dates only from March on.
        double offset = countsFrom1904 ? Epoch1904.ToOADate() : value < 60 ? 1 : 0;
        var moment = DateTime.FromOADate(value + offset);
        bool isTimeOnly = value < 1 && (kind == NumberKind.TimeOfDay || !countsFrom1904);
        if (!isTimeOnly) return (Show(moment), false);
        return (moment.ToString(moment is { Second: 0, Millisecond: 0 } ? "HH:mm" : "HH:mm:ss.FFF", invariant), false);
    }

    public static string Show(DateTime date) => date.ToString(
        date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    /// <summary>The stored number of a time or a duration that has been written as a date near either calendar's start.</summary>
    public static double DaysOf(DateTime date) => date.Year switch
    {
        < 1900 => date.TimeOfDay.TotalDays,
        1900 => (date - Epoch1900).TotalDays,
        1904 => (date - Epoch1904).TotalDays,
        _ => date.ToOADate(),
    };

    /// <summary>Quoted and escaped text, padding, and all in brackets but elapsed time: colours, locales and conditions.</summary>
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[(?![hms]+\])[^\[\]]*\]|General|Standard", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();
}
