using System.Text.RegularExpressions;

namespace EstimationApi.Input.Tables;

/// <summary>The names of columns, groups and participants.</summary>
internal static partial class Labels
{
    // macOS may store é as e and an accent. The service runs without ICU, where string.Normalize does nothing.
    private static readonly Dictionary<char, (string Plain, string Accented)> Accents = new()
    {
        ['\u0300'] = ("aeiou", "àèìòù"),
        ['\u0301'] = ("aeiouycnsz", "áéíóúýćńśź"),
        ['\u0302'] = ("aeiou", "âêîôû"),
        ['\u0303'] = ("ano", "ãñõ"),
        ['\u0306'] = ("agи", "ăğй"),
        ['\u0308'] = ("aeiouyе", "äëïöüÿё"),
        ['\u030A'] = ("au", "åů"),
        ['\u030C'] = ("cdenrstz", "čďěňřšťž"),
        ['\u0327'] = ("cs", "çş"),
    };

    /// <summary>On one line, with accents in one form, and without the ".0" that pandas adds to whole numbers.</summary>
    public static string Clean(ReadOnlySpan<char> cell, int longest)
    {
        string text = cell[..Math.Min(cell.Length, 4 * longest)].ToString();
        if (WholeNumber().IsMatch(text)) return Excerpts.Clip(text[..text.AsSpan().IndexOfAny('.', ',')], longest);
        return Excerpts.Clip(Accented().Replace(Spaces().Replace(text, " "), Compose), longest);
    }

    public static bool Same(string a, string b) => a.Equals(b.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Those with exactly this name or, if there are none, with this name in another letter case.</summary>
    public static IEnumerable<T> Matching<T>(IEnumerable<T> items, Func<T, string> nameOf, string name)
    {
        string wanted = Clean(name.AsSpan().Trim(), short.MaxValue);
        T[] alike = [.. items.Where(item => Same(nameOf(item), wanted))];
        return alike.Any(item => nameOf(item) == wanted) ? alike.Where(item => nameOf(item) == wanted) : alike;
    }

    private static string Compose(Match pair)
    {
        char letter = pair.Value[0];
        int at = Accents.TryGetValue(pair.Value[1], out var letters) ? letters.Plain.IndexOf(char.ToLowerInvariant(letter)) : -1;
        if (at < 0) return pair.Value;
        return (char.IsUpper(letter) ? char.ToUpperInvariant(letters.Accented[at]) : letters.Accented[at]).ToString();
    }

    [GeneratedRegex(@"\p{L}[\u0300-\u036F]")]
    private static partial Regex Accented();

    [GeneratedRegex(@"^-?[0-9]+[.,]00?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"[\s\p{Cc}]{2,}|[\s\p{Cc}-[ ]]")]
    private static partial Regex Spaces();
}
