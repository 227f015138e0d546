using System.Globalization;
using System.Text.RegularExpressions;

namespace EstimationApi.Tables;

/// <summary>A rectangle of a file's cells. Rows and columns count from 1, as in B3:H20.</summary>
internal readonly partial record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    /// <summary>The bottom of a range that runs to the sheet's end, as B3:H does.</summary>
    public const int End = int.MaxValue;

    private const int Letters = 26;

    public int Height => Bottom - Top + 1;

    public int Width => Right - Left + 1;

    public long Size => (long)Height * Width;

    public static CellRange Of(int row, int column) => new(row, column, row, column);

    /// <summary>Null if the text is no range.</summary>
    public static CellRange? Parse(string text)
    {
        var parts = Pattern().Match(text.Trim()).Groups;
        if (!parts["left"].Success) return null;

        int left = NumberOfColumn(parts["left"].Value);
        int right = NumberOfColumn(parts["right"].Value);
        int top = NumberOfRow(parts["top"]) ?? 1;
        int bottom = NumberOfRow(parts["bottom"]) ?? End;
        return Of(top, left).To(Of(bottom, right));
    }

    public static string NameOfColumn(int number)
    {
        string name = "";
        for (; number > 0; number = (number - 1) / Letters)
            name = (char)('A' + (number - 1) % Letters) + name;
        return name;
    }

    public static int NumberOfColumn(ReadOnlySpan<char> name)
    {
        int number = 0;
        foreach (char letter in name) number = checked(number * Letters + char.ToUpperInvariant(letter) - 'A' + 1);
        return number;
    }

    /// <summary>The smallest range that holds both.</summary>
    public CellRange To(CellRange other) => new(
        Math.Min(Top, other.Top),
        Math.Min(Left, other.Left),
        Math.Max(Bottom, other.Bottom),
        Math.Max(Right, other.Right));

    public bool Overlaps(CellRange other) =>
        Top <= other.Bottom && other.Top <= Bottom && Left <= other.Right && other.Left <= Right;

    /// <summary>As a query takes it: with both corners, even for one cell.</summary>
    public string ToCorners() =>
        $"{NameOfColumn(Left)}{Top}:{NameOfColumn(Right)}{(Bottom == End ? null : Bottom)}";

    public override string ToString() => Size == 1 ? $"{NameOfColumn(Left)}{Top}" : ToCorners();

    private static int? NumberOfRow(Group digits) =>
        digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(
        @"^\$?(?<left>[A-Za-z]{1,3})\$?(?<top>[1-9][0-9]{0,8})?" +
        @":\$?(?<right>[A-Za-z]{1,3})\$?(?<bottom>[1-9][0-9]{0,8})?$")]
    private static partial Regex Pattern();
}
