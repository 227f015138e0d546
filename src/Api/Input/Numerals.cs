using System.Globalization;

namespace EstimationApi.Input;

/// <summary>Reads numbers as people and spreadsheets write them.</summary>
internal static class Numerals
{
    public const int Longest = 128;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> NoLabel =
        Words("", "NA", "na", "N/A", "n/a", "#N/A", "#NA", "NaN", "nan", "NAN", "<NA>", "NULL", "null", "#NULL!", "#NV");

    // These can name a group, such as the treatment "None", but stand for no number.
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> NoNumber =
        Words(".", "-", "--", "–", "—", "None", "n.a.", "N.A.", "missing", "Missing");

    public static bool IsMissing(ReadOnlySpan<char> text) => IsMissingLabel(text) || NoNumber.Contains(text);

    public static bool IsMissingLabel(ReadOnlySpan<char> text) => NoLabel.Contains(text);

    public static bool IsNumber(ReadOnlySpan<char> text) => TryParse(text, '.', out _) || TryParse(text, ',', out _);

    /// <summary>With whichever decimal mark it has, for judging a table's shape; NaN if it is no number.</summary>
    public static double Roughly(string text) =>
        TryParse(text, text.Contains('.') ? '.' : ',', out double number) ? number : double.NaN;

    /// <summary>Prism puts a star after a value that its user has excluded.</summary>
    public static bool IsExcluded(ReadOnlySpan<char> text) =>
        text.EndsWith('*') && IsNumber(text[..^1].TrimEnd());

    /// <summary>The other mark, a space or an apostrophe may part the thousands, but only where thousands are really parted.</summary>
    /// <param name="mark">The decimal mark: a point or a comma.</param>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double number)
    {
        number = 0;
        if (text.Length is 0 or > Longest) return false;

        Span<char> plain = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++) plain[i] = Plain(text[i]);
        int start = plain[0] is '-' or '+' ? 1 : 0;
        int end = plain.IndexOfAny(mark, 'e', 'E') is >= 0 and var found ? found : plain.Length;
        if (plain[end..].Contains(mark == '.' ? ',' : '.')) return false;

        var whole = plain[start..end];
        if (whole.IndexOfAnyExceptInRange('0', '9') is >= 0 and var first)
        {
            char separator = whole[first];
            if (!IsGrouped(whole, separator)) return false;
            int kept = 0;
            foreach (char letter in plain)
                if (letter != separator) plain[kept++] = letter;
            plain = plain[..kept];
        }
        plain.Replace(',', '.');
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain, Style, CultureInfo.InvariantCulture, out number);
    }

    // 1,234,567 or, as in India, 12,34,567.
    private static bool IsGrouped(ReadOnlySpan<char> whole, char separator)
    {
        if (separator is not (',' or '.' or ' ' or '\'') || whole[0] == '0') return false;
        foreach (var range in whole.Split(separator))
        {
            var digits = whole[range];
            int fewest = range.Start.Value == 0 ? 1 : range.End.Value < whole.Length && separator == ',' ? 2 : 3;
            if (digits.Length < fewest || digits.Length > 3 || digits.ContainsAnyExceptInRange('0', '9')) return false;
        }
        return true;
    }

    /// <summary>The ASCII form of a typographic or full-width character.</summary>
    public static char Plain(char letter) => letter switch
    {
        < '\u0080' => letter,
        '−' or '–' or '‐' or '‑' => '-',
        '\u00A0' or '\u202F' or '\u2009' => ' ',
        '’' => '\'',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0), // full-width forms
        _ => letter,
    };

    private static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words(params string[] words) =>
        new HashSet<string>(words, StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
}
