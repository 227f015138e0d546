using System.Text.RegularExpressions;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>The names of columns, groups and participants.</summary>
internal static partial class LabelText
{
    private const int MostColons = 10;

    // macOS may store é as e and an accent. The service runs without ICU, where string.Normalize
    // does nothing.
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

    /// <summary>On one line, with accents in one form, and without the ".0" that pandas adds.</summary>
    public static string Clean(string cell)
    {
        string text = cell.Trim();
        bool isOneWord = !text.AsSpan().ContainsAnyExceptInRange('!', '~');
        if (isOneWord && !text.AsSpan().ContainsAny('.', ',')) return text;
        if (WholeNumber().IsMatch(text)) return text[..text.AsSpan().IndexOfAny('.', ',')];
        return Accented().Replace(Spaces().Replace(text, " "), Compose);
    }

    /// <summary>Its start and its end, with an ellipsis between them.</summary>
    public static string Shortened(string label, int longest)
    {
        int start = Math.Max(2, longest - longest / 4);
        int end = label.Length - Math.Max(0, longest - start);
        if (end < label.Length && char.IsLowSurrogate(label[end])) end++;
        return Excerpts.Clip(label, start) + label[end..];
    }

    public static bool Same(string label, string? other) =>
        label.Equals(other?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Those with exactly this name or, if there are none, with it in another case.</summary>
    public static T[] Matching<T>(IEnumerable<T> items, Func<T, string> nameOf, string name)
    {
        string wanted = Clean(name);
        T[] alike = [.. items.Where(item => Same(nameOf(item), wanted))];
        T[] exact = Array.FindAll(alike, item => nameOf(item) == wanted);
        return exact.Length > 0 ? exact : alike;
    }

    /// <summary>Each way to read the text as two names around a colon. Names may hold colons too.</summary>
    public static IEnumerable<(string Before, string After)> AroundColon(string text) => text.Index()
        .Where(letter => letter.Item == ':')
        .Take(MostColons)
        .Select(colon => (text[..colon.Index], text[(colon.Index + 1)..]));

    /// <summary>Tells apart samples that share a name.</summary>
    public static string Qualified(string name, string place) => $"{name} ({place})";

    /// <summary>The names, with their keys beside those that different keys share.</summary>
    public static string[] Distinguished(string[] names, string[] keys)
    {
        var keysOf = names.Zip(keys).Distinct().ToLookup(sample => sample.First);
        return [.. names.Zip(keys, (name, key) => keysOf[name].Count() > 1 ? Qualified(name, key) : name)];
    }

    /// <summary>What is left of a label without its case, spacing and markup, and in ordinary letters.</summary>
    public static string Gist(string label) =>
        string.Concat(Dressing().Replace(label, "").Select(Numerals.Plain)).ToUpperInvariant();

    /// <summary>A label without its numbering: "Veh" of "Veh-1".</summary>
    public static string Stem(string label) => Numbering().Replace(label, "");

    private static string Compose(Match pair)
    {
        if (!Accents.TryGetValue(pair.Value[1], out var letters)) return pair.Value;
        char letter = pair.Value[0];
        int at = letters.Plain.IndexOf(char.ToLowerInvariant(letter));
        if (at < 0) return pair.Value;
        char accented = letters.Accented[at];
        return (char.IsUpper(letter) ? char.ToUpperInvariant(accented) : accented).ToString();
    }

    [GeneratedRegex(@"^[0-9]+[ _.#-]+(?=\p{L}+$)|[ _.#(-]*[0-9]+\)?$")]
    private static partial Regex Numbering();

    [GeneratedRegex(@"</?[a-z]+>|&nbsp;|\[[0-9;]+m|[ _*]|(?<=\p{L})-(?=\p{L})|\.$")]
    private static partial Regex Dressing();

    [GeneratedRegex(@"\p{L}[\u0300-\u036F]")]
    private static partial Regex Accented();

    [GeneratedRegex(@"^-?[0-9]+[.,]00?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"[\s\p{Cc}]{2,}|[\s\p{Cc}-[ ]]")]
    private static partial Regex Spaces();
}
