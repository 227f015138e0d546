using System.Text;

namespace EstimationApi.Output.Figures.Text;

/// <summary>Orders a line that mixes right-to-left scripts with numbers and Latin.</summary>
/// <remarks>
/// The implicit rules of Unicode's bidirectional algorithm (UAX #9), by their names there. Explicit
/// embeddings and isolates are not honoured.
/// </remarks>
internal static class Directions
{
    private enum Kind { Left, Right, Arabic, Digit, ArabicDigit, Sign, Separator, Unit, Neutral }

    /// <summary>P2: by the first letter that has a direction.</summary>
    public static bool StartsOnTheRight(IEnumerable<string> lines) =>
        lines.SelectMany(line => line.EnumerateRunes()).Select(KindOf).FirstOrDefault(IsStrong) != Kind.Left;

    public static bool HasRightToLeft(string text) =>
        text.EnumerateRunes().Any(rune => KindOf(rune) is Kind.Right or Kind.Arabic);

    /// <summary>Each letter's level of embedding. Those at an odd level run from right to left.</summary>
    public static int[] Levels(string[] letters, bool isRightToLeft)
    {
        var own = isRightToLeft ? Kind.Right : Kind.Left;
        Kind[] kinds = Array.ConvertAll(letters, letter => KindOf(Rune.GetRuneAt(letter, 0)));
        ResolveNumbers(kinds, own);
        ResolveBrackets(letters, kinds, own);
        ResolveNeutrals(kinds, own);

        // I1 and I2.
        return Array.ConvertAll(kinds, kind => kind switch
        {
            Kind.Left when !isRightToLeft => 0,
            Kind.Right => 1,
            _ => 2,
        });
    }

    /// <summary>L2: from the highest level down, each stretch at that level or above is reversed.</summary>
    public static void Reorder<T>(Span<T> runs, Func<T, int> levelOf)
    {
        for (int level = 2; level >= 1; level--)
        {
            int start = 0;
            for (int end = 0; end <= runs.Length; end++)
            {
                if (end < runs.Length && levelOf(runs[end]) >= level) continue;
                runs[start..end].Reverse();
                start = Math.Min(end + 1, runs.Length);
            }
        }
    }

    private static bool IsStrong(Kind kind) => kind is Kind.Left or Kind.Right or Kind.Arabic;

    private static Kind KindOf(Rune rune) => rune.Value switch
    {
        (>= '0' and <= '9') or '¹' or '²' or '³' or '⁰' or (>= '⁴' and <= '⁹') => Kind.Digit,
        (>= '₀' and <= '₉') or (>= 0x6F0 and <= 0x6F9) => Kind.Digit,
        (>= 0x660 and <= 0x669) or 0x66B or 0x66C => Kind.ArabicDigit,
        '+' or '-' or '−' or '⁺' or '⁻' => Kind.Sign,
        ',' or '.' or '/' or ':' or '\u00A0' or 0x60C => Kind.Separator,
        '#' or '$' or '%' or '°' or '±' or '‰' or 0x66A or (>= '¢' and <= '¥') or (>= '₠' and <= '₿') =>
            Kind.Unit,
        0x200E => Kind.Left,
        0x200F or (>= 0x590 and < 0x600) or (>= 0x7C0 and < 0x860) or (>= 0xFB1D and < 0xFB50) =>
            Kind.Right,
        (>= 0x600 and < 0x900) or (>= 0xFB50 and < 0xFE00) or (>= 0xFE70 and < 0xFEFF) => Kind.Arabic,
        _ => Rune.IsLetterOrDigit(rune) ? Kind.Left : Kind.Neutral,
    };

    /// <summary>W2 to W7: a number takes in its separators and its unit.</summary>
    private static void ResolveNumbers(Kind[] kinds, Kind own)
    {
        AfterStrong(kinds, own, Kind.Arabic, digitsBecome: Kind.ArabicDigit);
        for (int i = 1; i < kinds.Length - 1; i++)
        {
            var before = kinds[i - 1];
            bool joinsDigits = before == Kind.Digit && kinds[i] is Kind.Sign or Kind.Separator;
            bool joinsArabicDigits = before == Kind.ArabicDigit && kinds[i] == Kind.Separator;
            if (before == kinds[i + 1] && (joinsDigits || joinsArabicDigits)) kinds[i] = before;
        }
        for (int i = 1; i < kinds.Length; i++)
        {
            if (kinds[i] == Kind.Unit && kinds[i - 1] == Kind.Digit) kinds[i] = Kind.Digit;
        }
        for (int i = kinds.Length - 2; i >= 0; i--)
        {
            if (kinds[i] == Kind.Unit && kinds[i + 1] == Kind.Digit) kinds[i] = Kind.Digit;
        }
        for (int i = 0; i < kinds.Length; i++)
        {
            if (kinds[i] == Kind.Arabic) kinds[i] = Kind.Right;
            if (kinds[i] is Kind.Sign or Kind.Separator or Kind.Unit) kinds[i] = Kind.Neutral;
        }
        AfterStrong(kinds, own, Kind.Left, digitsBecome: Kind.Left);
    }

    private static void AfterStrong(Kind[] kinds, Kind own, Kind strong, Kind digitsBecome)
    {
        var last = own;
        for (int i = 0; i < kinds.Length; i++)
        {
            if (IsStrong(kinds[i])) last = kinds[i];
            else if (kinds[i] == Kind.Digit && last == strong) kinds[i] = digitsBecome;
        }
    }

    /// <summary>N0: a pair of brackets has one direction.</summary>
    private static void ResolveBrackets(string[] letters, Kind[] kinds, Kind own)
    {
        foreach (var (open, close) in BracketPairs(letters))
        {
            Kind[] inside =
                [.. kinds[(open + 1)..close].Where(kind => kind != Kind.Neutral).Select(SideOf)];
            if (inside.Length == 0) continue;

            var before = kinds[..open].LastOrDefault(kind => kind != Kind.Neutral, own);
            kinds[open] = inside.Contains(own) ? own : SideOf(before);
            kinds[close] = kinds[open];
        }
    }

    private static IEnumerable<(int Open, int Close)> BracketPairs(string[] letters)
    {
        string[] openers = ["(", "[", "{"];
        string[] closers = [")", "]", "}"];
        var pairs = new List<(int Open, int Close)>();
        var unclosed = new List<int>();
        foreach (var (place, letter) in letters.Index())
        {
            if (openers.Contains(letter)) unclosed.Add(place);
            int kind = Array.IndexOf(closers, letter);
            int match = kind < 0 ? -1 : unclosed.FindLastIndex(open => letters[open] == openers[kind]);
            if (match < 0) continue;

            pairs.Add((unclosed[match], place));
            unclosed.RemoveRange(match, unclosed.Count - match);
        }
        return pairs.Order();
    }

    /// <summary>
    /// N1 and N2: spaces and signs follow their neighbours if those agree, or else the line.
    /// </summary>
    private static void ResolveNeutrals(Kind[] kinds, Kind own)
    {
        int start = 0;
        for (int end = 0; end <= kinds.Length; end++)
        {
            if (end < kinds.Length && kinds[end] == Kind.Neutral) continue;

            var before = start == 0 ? own : SideOf(kinds[start - 1]);
            var after = end == kinds.Length ? own : SideOf(kinds[end]);
            Array.Fill(kinds, before == after ? before : own, start, end - start);
            start = end + 1;
        }
    }

    // Numbers act on their neighbours as right-to-left letters do.
    private static Kind SideOf(Kind kind) => kind == Kind.Left ? Kind.Left : Kind.Right;
}
