using System.Globalization;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Gathers the cells that cannot be read, so that one refusal lists them all.</summary>
internal sealed class BadCells
{
    private readonly List<InputError> errors = [];
    private readonly List<Doubt> doubts = [];

    public bool IsEmpty => errors.Count == 0;

    public bool IsFull => errors.Count >= Doubt.MostCells;

    /// <summary>Why a cell is no number in its column's notation.</summary>
    public static DoubtText Cause(Cells cells, int index, Notation notation, char mark, CellRules rules)
    {
        string cell = cells[index].Text;
        if (notation == rules.Levels)
            return $"{Quote(cell)} is not among levels. Add it there, or give {Missing(cell, rules)}.";
        if (Numerals.IsNumber(notation.NumeralOf(cell)))
        {
            string reason = rules.Mark is null
                ? "which the rest of the column has. Write them all alike."
                : "which decimal asks for.";
            string name = mark == '.' ? "point" : "comma";
            return $"{Quote(cell)} is not a number with a decimal {name}, {reason}";
        }
        if (notation.Unit is { } unit)
            return $"{Quote(cell)} is not a number in {Quote(unit)}, as the rest of the column is.";

        // To call a heading missing would pool the panels that it parts.
        var asValue = cells.IsHeading(index) ? null : DoubtText.Of($" {Advice(cell, rules)}");
        return $"{Quote(cell)} is not a number.{asValue}{cells.AdviceOnWord(index)}";
    }

    public void Add(Cells cells, int index, DoubtText cause)
    {
        if (IsFull) return;
        var doubt = cause.ToDoubt();
        errors.Add(new(cells.Place(index), doubt.Message));
        doubts.Add(doubt with { Cells = [cells.Address(index).ToString()] });
    }

    public void ThrowIfAny()
    {
        if (IsEmpty) return;
        if (IsFull) errors.Add(new("body", $"These are the first {errors.Count} bad cells."));

        // The errors say what is wrong with each. One doubt lets a page outline them all.
        string[] queries = [.. doubts.SelectMany(doubt => doubt.Queries).Distinct().Take(Suggestion.MostOffered)];
        string[] cells = [.. doubts.SelectMany(doubt => doubt.Cells)];
        throw new DoubtException(errors, [doubts[0] with { Cells = cells, Queries = queries }]);
    }

    private static Suggestion Missing(string cell, CellRules rules) => Suggestion.Adding(rules.Query, "missing", cell);

    private static DoubtText Advice(string cell, CellRules rules)
    {
        if (cell == StoredCell.Uncalculated) return $"It is a formula without a result. {UnseenCells.HowToCalculate}";
        if (cell.StartsWith('#'))
            return $"It is a spreadsheet's error: mend the formula, or give {Missing(cell, rules)}.";

        bool isBracketed = cell.StartsWith('(') && cell.EndsWith(')');
        if ((isBracketed || cell.EndsWith('-')) && Numerals.IsNumber(cell.Trim('(', ')', '-')))
            return $"Write a negative number with its minus sign in front.";
        if (DateTime.TryParse(cell, CultureInfo.InvariantCulture, out _))
            return $"It is a date or a time: format the cell as a number or, for a duration, as [h]:mm:ss.";
        if (cell.Any(char.IsAsciiDigit))
            return $"Write the number alone, without units or signs such as % and <.";

        const int LongestMark = 16;
        if (cell.Length > LongestMark || cell.Contains(',')) return $"Clear the cell, or write NA.";
        return $"If it marks a missing value, give {Missing(cell, rules)}; words on a scale need levels.";
    }
}
