using System.Text;
using System.Text.RegularExpressions;
using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>One of the numbers in cells such as "0.80 (0.61 to 1.07)" or "[0.61, 1.07]".</summary>
/// <param name="part">value, lower or upper.</param>
internal sealed partial class IntervalCells(TableColumn column, string part) : Cells
{
    public const string Value = "value";

    private const string Number = @"[-+−–]?([0-9]+([.,·][0-9]+)?|\.[0-9]+)";

    // A dash with a space only before it is a minus sign.
    private const string Between = @"(\s+[-–—]\s+|[-–—]|\s*(to|[;,])\s*)";

    public override int Count => column.Count;

    /// <summary>A cell of another kind is left whole, to be taken as missing or refused.</summary>
    public override Cell this[int index]
    {
        get
        {
            var number = Interval().Match(column[index].Text).Groups[part];
            if (!number.Success) return column[index];
            byte[] utf8 = Encoding.UTF8.GetBytes(number.Value.Replace('·', '.'));
            return new(utf8, 0, utf8.Length, isTyped: false);
        }
    }

    /// <summary>Whether any of the column's first cells has this part.</summary>
    public static bool Has(TableColumn column, string part)
    {
        const int FirstCells = 20;
        var cells = Enumerable.Range(0, Math.Min(column.Count, FirstCells)).Select(row => column[row].Text);
        return cells.Any(cell => !Numerals.IsNumber(cell) && Interval().Match(cell).Groups[part].Success);
    }

    public override CellRange Address(int index) => column.Address(index);

    public override string Place(int index) => column.Place(index);

    public override IEnumerable<CellRange> Pieces(int[] indices) => column.Pieces(indices);

    [GeneratedRegex(
        $@"^((?<value>{Number})\s*(?=[(\[]))?[(\[]?\s*([0-9]+ ?% ?CI[:,]?\s*)?" +
        $@"(?<lower>{Number}){Between}(?<upper>{Number})\s*[)\]]?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Interval();
}
