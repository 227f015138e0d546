using System.Globalization;
using System.Text.RegularExpressions;

namespace EstimationApi.Output.Csv;

/// <summary>Keeps a spreadsheet from running a caller's label as a formula.</summary>
internal static partial class Formulas
{
    private const string Sign = "[=+@＝＋－＠-]";

    /// <summary>Puts an apostrophe wherever a reader could find a cell that begins a formula.</summary>
    public static string Defuse(string cell)
    {
        if (IsNumber(cell)) return cell;
        string defused = InnerFormula().Replace(cell, "$0'");
        return LeadingFormula().IsMatch(cell) ? "'" + defused : defused;
    }

    private static bool IsNumber(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number);

    [GeneratedRegex($@"\A([\t\r]|\s*{Sign})")]
    private static partial Regex LeadingFormula();

    // To a reader that splits at semicolons or tabs our quotes stand in mid-cell, and hold nothing
    // together: a new cell begins after each of those, and after each line break.
    [GeneratedRegex($@"[;\t\r\n](?=[\s""]*{Sign})")]
    private static partial Regex InnerFormula();
}
