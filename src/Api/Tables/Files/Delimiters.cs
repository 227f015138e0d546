using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Works out what parts the cells of a text table.</summary>
internal static partial class Delimiters
{
    /// <summary>For a single column: a control character that no table holds.</summary>
    public const char None = '\u001F';

    // Those that are rarer in text come first, and win a tie.
    private const string Usual = "\t;|,";

    private const int MostLines = 500;

    private static readonly Dictionary<char, string> Called = new()
    {
        [','] = "comma",
        [';'] = "semicolon",
        ['\t'] = "tab",
        ['|'] = "pipe",
        [' '] = "space",
        [None] = "none",
    };

    public static IEnumerable<string> Offered => Called.Values;

    public static string NameOf(char delimiter) => Called[delimiter];

    /// <summary>From its name or the character itself.</summary>
    public static char Parse(string given)
    {
        if (given == @"\t") return '\t';
        foreach (var (delimiter, name) in Called)
        {
            bool isNamed = given.Equals(name, StringComparison.OrdinalIgnoreCase);
            if (isNamed || given == delimiter.ToString()) return delimiter;
        }
        throw new InputException("delimiter", $"Unknown delimiter. {Choices.Advice(given, Offered)}");
    }

    /// <param name="head">The first whole lines.</param>
    /// <param name="mark">The decimal mark, if the caller gave one.</param>
    /// <param name="mayBeOneColumn">Whether the analysis could use a single column.</param>
    public static char Detect(string head, char? mark, bool mayBeOneColumn)
    {
        string[] lines = LinesOf(head);
        char best = Cleanest(lines);

        int headings = lines.SkipLast(1).TakeWhile(line => IsHeading(line.Trim())).Count();
        string? header = headings > 0 ? lines[headings - 1] : null;
        string[] body = [.. lines.Skip(headings).Select(line => line.Trim())];
        bool isOneColumn = body.All(IsValue);

        string? withComma = Array.Find(body, line => line.Contains(','));
        if (best is ',' or None && isOneColumn && withComma is not null)
            return CommaOrNone(withComma, header, mark, mayBeOneColumn);

        bool isMostlySpaced = 2 * body.Count(IsSpacedRow) > body.Length;
        if (best != None) return best;
        if (!isMostlySpaced) return IsSpacedWithWords(lines) ? ' ' : None;
        if (!isOneColumn || !mayBeOneColumn) return ' ';
        if (header is not null && !header.Trim().Contains(' ')) return None;
        throw Ambiguous(body.First(IsSpacedRow), ' ');
    }

    private static string[] LinesOf(string head)
    {
        string[] lines = Quoted().Replace(head, "q").Split('\r', '\n');
        return [.. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(MostLines)];
    }

    // The right delimiter leaves no other inside a cell, but for the comma in a number.
    private static char Cleanest(string[] lines)
    {
        int CleanLines(char delimiter) =>
            lines.Count(line => line.Split(delimiter, StringSplitOptions.TrimEntries).All(IsClean));

        var present = Usual.Where(delimiter => lines.Any(line => line.Contains(delimiter)));
        return present.Append(None).MaxBy(CleanLines);
    }

    // 1,5 is one number or two, and only a header can tell. "Weight, kg" cannot.
    private static char CommaOrNone(string line, string? header, char? mark, bool mayBeOneColumn)
    {
        if (header is not null && !header.Contains(',')) return None;
        bool namesTwo = header is not null && !header.Contains(", ", StringComparison.Ordinal);
        if (!mayBeOneColumn || mark == '.' || namesTwo) return ',';
        return mark == ',' ? None : throw Ambiguous(line, ',');
    }

    private static bool IsClean(string cell) =>
        !cell.AsSpan().ContainsAny(Usual) || Numerals.IsNumber(cell);

    private static bool IsHeading(string line) => !IsValue(line) && !IsSpacedRow(line);

    private static bool IsValue(string cell) => Numerals.IsNumber(cell) || Numerals.IsMissing(cell);

    private static bool IsSpacedRow(string line)
    {
        string[] cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return cells.Length > 1 && IsValue(cells[^1]);
    }

    // Rows may end in a word, as in "Ames 0.9 random". But "12 kg" all the way down is one column with a unit.
    private static bool IsSpacedWithWords(string[] lines)
    {
        static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        static bool IsRow(string line) => Words(line) is { Length: > 1 } words && words.Any(word => Numerals.IsNumber(word));

        string[] rows = [.. lines.Where(IsRow).Select(line => line.Trim())];
        if (2 * rows.Length <= lines.Length || rows.All(IsValue)) return false;
        bool hasOneName = lines.TakeWhile(line => !IsRow(line)).LastOrDefault() is { } header && Words(header).Length == 1;
        return !hasOneName && rows.Select(UnitNotation.Of).Distinct().ToArray() is not [not null];
    }

    private static DoubtException Ambiguous(string line, char delimiter) => Doubts.Refusal(
        "delimiter",
        $"{Excerpts.Quote(line)} could be one number or two. " +
        $"Give {Suggestion.Of("delimiter", NameOf(None))} for one column, " +
        $"or {Suggestion.Of("delimiter", NameOf(delimiter))} for two.");

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
