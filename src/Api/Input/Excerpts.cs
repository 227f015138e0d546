using EstimationApi.Domain.Reporting;

namespace EstimationApi.Input;

/// <summary>The caller's own text, cut to a length that fits in a message.</summary>
internal static class Excerpts
{
    private const int MostListed = 8;

    public static string Clip(string text, int most = 40) =>
        text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 2]) ? most - 2 : most - 1)] + "…";

    public static string Quote(string text) => $"\"{Clip(text)}\"";

    /// <summary>The first few, in quotes: "a", "b" and 12 more.</summary>
    public static string Some(IEnumerable<string> texts)
    {
        string[] all = [.. texts];
        var listed = all.Take(MostListed).Select(Quote);
        return Names.All(all.Length > MostListed ? listed.Append($"{all.Length - MostListed} more") : listed);
    }
}
