using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Input.Tables;

/// <summary>Works out what parts the cells of a text table.</summary>
internal static partial class Delimiters
{
    /// <summary>For a single column: a control character that no table holds.</summary>
    public const char None = '\u001F';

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
        foreach (var (delimiter, name) in Called)
            if (given == delimiter.ToString() || given.Equals(name, StringComparison.OrdinalIgnoreCase)) return delimiter;
        return given == @"\t" ? '\t' : throw new InputException("delimiter", $"Unknown delimiter. {Choices.Advice(given, Offered)}");
    }

    /// <param name="head">The first whole lines.</param>
    /// <param name="mark">The decimal mark, if the caller gave one.</param>
    /// <param name="mayBeOneColumn">Whether the analysis could use a single column.</param>
    public static char Detect(string head, char? mark, bool mayBeOneColumn)
    {
        var all = Quoted().Replace(head, "q").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string[] lines = [.. all.Where(line => !string.IsNullOrWhiteSpace(line)).Take(MostLines)];

        // The right delimiter leaves no other inside a cell, but for the comma in a number. Ties go to the one that is rarer in text.
        char best = Usual.Where(delimiter => lines.Any(line => line.Contains(delimiter))).Append(None)
            .OrderByDescending(delimiter => lines.Count(line => line.Split(delimiter, StringSplitOptions.TrimEntries).All(IsClean)))
            .First();

        string[] body =
            [.. lines.Select(line => line.Trim()).SkipWhile((line, i) => i < lines.Length - 1 && !IsValue(line) && !IsSpacedRow(line))];
        bool isOneColumn = body.All(IsValue);
        if (best is ',' or None && isOneColumn && body.Any(line => line.Contains(',')))
        {
            // 1,5 is one number or two, and only a header can tell. "Weight, kg" cannot.
            string? header = body.Length < lines.Length ? lines[^(body.Length + 1)] : null;
            if (header is not null && !header.Contains(',')) return None;
            if (!mayBeOneColumn || mark == '.' || header?.Contains(", ", StringComparison.Ordinal) == false) return ',';
            return mark == ',' ? None : throw Ambiguous(body.First(line => line.Contains(',')), "comma");
        }
        if (best != None || 2 * body.Count(IsSpacedRow) <= body.Length) return best;
        return !isOneColumn || !mayBeOneColumn ? ' ' : body.Length < lines.Length && !lines[^(body.Length + 1)].Trim().Contains(' ') ? None
            : throw Ambiguous(body.First(IsSpacedRow), "space");
    }

    private static bool IsClean(string cell) => !cell.AsSpan().ContainsAny(Usual) || Numerals.IsNumber(cell);

    private static bool IsValue(string cell) => Numerals.IsNumber(cell) || Numerals.IsMissing(cell);

    private static bool IsSpacedRow(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, .., var last] && IsValue(last);

    private static InputException Ambiguous(string line, string delimiter) => new(
        "delimiter",
        $"{Excerpts.Quote(line)} could be one number or two. Give delimiter=none for one column, or delimiter={delimiter} for two.");

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
