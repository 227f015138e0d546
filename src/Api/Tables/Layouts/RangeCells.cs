using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>A rectangle of a sheet, row by row.</summary>
internal sealed class RangeCells(Sheet sheet, CellRange range, CellRules rules) : Cells
{
    // How far away a sample's name may stand.
    private const int Reach = 200;

    public override int Count => (int)range.Size;

    /// <summary>The nearest word above its first cell.</summary>
    public Caption? Above => Nearest(range.Top, distance => sheet.At(range.Top - distance, range.Left));

    /// <summary>The nearest word to the left of its first cell.</summary>
    public Caption? Left => Nearest(range.Left, distance => sheet.At(range.Top, range.Left - distance));

    /// <summary>The nearer of the two. On a tie, a row is named from its left.</summary>
    public string? Name
    {
        get
        {
            Caption?[] captions = range.Height == 1 ? [Left, Above] : [Above, Left];
            return captions.OfType<Caption>().MinBy(caption => caption.Distance)?.Text;
        }
    }

    public override Cell this[int index] =>
        sheet.At(range.Top + index / range.Width, range.Left + index % range.Width);

    public override CellRange Address(int index) =>
        CellRange.Of(range.Top + index / range.Width, range.Left + index % range.Width);

    public override string Place(int index) => $"cell {Address(index)}";

    public override IEnumerable<CellRange> Pieces(int[] indices) => [range];

    public override DoubtText? AdviceOnWord(int index) =>
        index < range.Width ? DoubtText.Of($" If it is the sample's name, leave it out of the range.") : null;

    private Caption? Nearest(int edge, Func<int, Cell> cellAt)
    {
        for (int distance = 1; distance < Math.Min(edge, Reach); distance++)
        {
            string text = cellAt(distance).Text;
            bool isValue = rules.IsMissing(text) || Numerals.IsNumber(text) || Numerals.IsExcluded(text);
            if (!isValue && !rules.IsLevel(text)) return new(text, distance);
        }
        return null;
    }

    internal sealed record Caption(string Text, int Distance);
}
