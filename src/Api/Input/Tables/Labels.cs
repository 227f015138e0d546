using System.Text.RegularExpressions;

namespace EstimationApi.Input.Tables;

/// <summary>The names of columns, groups and participants.</summary>
internal static partial class Labels
{
    /// <summary>On one line, and without the ".0" that pandas adds to whole numbers.</summary>
    public static string Clean(ReadOnlySpan<char> cell, int longest)
    {
        string text = cell[..Math.Min(cell.Length, 4 * longest)].ToString();
        if (WholeNumber().IsMatch(text)) return Excerpts.Clip(text[..text.AsSpan().IndexOfAny('.', ',')], longest);
        return Excerpts.Clip(Spaces().Replace(text, " "), longest);
    }

    public static bool Same(string a, string b) => a.Equals(b.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Those with exactly this name or, if there are none, with this name in another letter case.</summary>
    public static IEnumerable<T> Matching<T>(IEnumerable<T> items, Func<T, string> nameOf, string name)
    {
        string wanted = Clean(name.AsSpan().Trim(), short.MaxValue);
        T[] alike = [.. items.Where(item => Same(nameOf(item), wanted))];
        return alike.Any(item => nameOf(item) == wanted) ? alike.Where(item => nameOf(item) == wanted) : alike;
    }

    [GeneratedRegex(@"^-?[0-9]+[.,]00?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"[\s\p{Cc}]{2,}|[\s\p{Cc}-[ ]]")]
    private static partial Regex Spaces();
}
