using System.Text.RegularExpressions;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>How a column writes its numbers: plainly, with a unit, or as words.</summary>
internal abstract record Notation
{
    public static Notation Plain { get; } = new PlainNotation();

    public static Notation Boolean { get; } = new WordNotation(["false", "true"], first: 0);

    /// <summary>What stands beside each number, such as kg, % or $.</summary>
    public virtual string? Unit => null;

    /// <summary>The number alone; null if the cell is not written in this way.</summary>
    public abstract string? NumeralOf(string cell);

    private sealed record PlainNotation : Notation
    {
        public override string NumeralOf(string cell) => cell;
    }
}

/// <summary>Words that stand for consecutive numbers.</summary>
internal sealed record WordNotation : Notation
{
    private readonly Dictionary<string, string> numerals = new(StringComparer.OrdinalIgnoreCase);

    public WordNotation(IEnumerable<string> words, int first)
    {
        foreach (string word in words) numerals.TryAdd(word, $"{first + numerals.Count}");
    }

    public override string? NumeralOf(string cell) =>
        numerals.GetValueOrDefault(cell) ?? numerals.GetValueOrDefault(LabelText.Clean(cell));
}

/// <summary>A unit after the number, or a currency sign before it.</summary>
internal sealed partial record UnitNotation(string Symbol, bool Leads) : Notation
{
    private const int LongestCell = 64;

    public override string Unit => Symbol;

    public static UnitNotation? Of(string cell)
    {
        if (cell.Length > LongestCell) return null;
        var parts = Quantity().Match(cell).Groups;
        if (!parts["number"].Success || !Numerals.IsNumber(parts["number"].ValueSpan)) return null;
        bool leads = parts["currency"].Success;
        return new(parts[leads ? "currency" : "unit"].Value, leads);
    }

    public override string? NumeralOf(string cell)
    {
        if (!Leads)
            return cell.EndsWith(Symbol, StringComparison.Ordinal) ? cell[..^Symbol.Length].TrimEnd() : null;

        // The sign may stand on either side: -$5 or $-5.
        int at = cell.IndexOf(Symbol, StringComparison.Ordinal);
        if (at is not (0 or 1) || char.IsAsciiDigit(cell[0])) return null;
        return cell[..at] + cell[(at + Symbol.Length)..].TrimStart();
    }

    [GeneratedRegex(
        @"^([-+−]?(?<currency>\p{Sc})\s?(?<number>[-+−]?[0-9.,'\s]+)" +
        @"|(?<number>[-+−]?[0-9.,'\s]*[0-9])\s?(?<unit>[%‰\p{Sc}]|[°\p{L}][\p{L}/·²³]{0,9}((?<=m)[23])?))$")]
    private static partial Regex Quantity();
}
