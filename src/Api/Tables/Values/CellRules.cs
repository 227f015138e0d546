using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>What cells mean, by the usual conventions and by what the query adds to them.</summary>
internal sealed class CellRules
{
    private static readonly string[] NamingLevels =
        ["x", "y", "reference", "x2", "y2", "groups", "conditions", "comparisons", "where", "rowNames", "columnNames"];

    private readonly HashSet<string> marks;
    private readonly HashSet<double> markedNumbers = [];
    private readonly HashSet<string> askedNames;

    public CellRules(Query query, Settings settings)
    {
        Mark = ParseMark(query["decimal"]);
        Query = query;
        marks = new(query.List("missing", settings), StringComparer.OrdinalIgnoreCase);
        foreach (string mark in marks)
            if (Numerals.TryParse(mark, '.', out double number)) markedNumbers.Add(number);

        // Words may hold commas, so a repeated parameter is not split.
        bool isRepeated = query.Values("levels").Length > 1;
        string[] levels = [.. query.List("levels", settings, _ => isRepeated).Select(word => LabelText.Clean(word))];
        InputException.ThrowIf(levels.Distinct(StringComparer.OrdinalIgnoreCase).Count() < levels.Length,
            "levels", "A word is given twice. Give each once, from the lowest to the highest.");
        Levels = levels.Length > 0 ? new WordNotation(levels, first: 1) : null;

        var names = NamingLevels.SelectMany(query.Values).SelectMany(value => value.Split(',', ':'));
        askedNames = [.. names.Select(name => name.Trim()).Where(name => name != "")];
    }

    public Query Query { get; }

    /// <summary>The decimal mark, if the caller gave one.</summary>
    public char? Mark { get; }

    /// <summary>The words that the caller gave for 1, 2, 3 and so on.</summary>
    public Notation? Levels { get; }

    /// <summary>Whether the caller gave this as a mark of a missing value.</summary>
    public bool IsMarked(string cell) =>
        marks.Contains(cell)
        || (markedNumbers.Count > 0 && Numerals.TryParse(cell, Mark ?? '.', out double number) && IsMarked(number));

    public bool MarksNumbers => markedNumbers.Count > 0;

    public bool IsMarked(double number) => MarksNumbers && markedNumbers.Contains(number);

    /// <summary>Whether the query names this as a level. A region called NA is then not missing.</summary>
    public bool IsAskedFor(string label) => askedNames.Contains(label);

    /// <summary>Whether it stands for no number.</summary>
    public bool IsMissing(string cell) => IsMarked(cell) || (Numerals.IsMissing(cell) && !IsLevel(cell));

    public bool IsLevel(string cell) => Levels?.NumeralOf(cell) is not null;

    /// <summary>Null for a cell that is no number in any notation.</summary>
    public Notation? NotationOf(string cell)
    {
        if (IsLevel(cell)) return Levels;
        if (Numerals.IsNumber(cell)) return Notation.Plain;
        return Notation.Boolean.NumeralOf(cell) is null ? UnitNotation.Of(cell) : Notation.Boolean;
    }

    /// <summary>The notation that all these values share, or else the plain one.</summary>
    public Notation CommonNotation(IReadOnlyList<string> values)
    {
        if (values.Any(IsLevel)) return Levels!;
        var first = values.Count > 0 ? NotationOf(values[0]) : null;
        if (first is null || first == Notation.Plain) return Notation.Plain;
        return values.All(value => NotationOf(value) == first) ? first : Notation.Plain;
    }

    private static char? ParseMark(string? given) => given?.ToUpperInvariant() switch
    {
        null => null,
        "." or "POINT" or "DOT" or "PERIOD" => '.',
        "," or "COMMA" => ',',
        _ => throw new InputException("decimal", "Unknown decimal mark. Use point or comma."),
    };
}
