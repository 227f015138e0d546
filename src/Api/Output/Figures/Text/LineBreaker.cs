using System.Text.RegularExpressions;

namespace EstimationApi.Output.Figures.Text;

/// <summary>Breaks text into lines. It never drops a character, but for a space at a break.</summary>
/// <param name="Room">The width of a line.</param>
internal sealed partial record LineBreaker(float Room, float Size = Lettering.Size, bool Bold = false)
{
    /// <summary>Whether the lines must fit in the widest font that a viewer is likely to use.</summary>
    public bool AtWorst { get; init; }

    /// <summary>The parts that stay on one line if they can: "n = 12", "[1.2, 3.4]", "high-".</summary>
    public static IEnumerable<string> Words(string? text) =>
        (text ?? "").Split('\n').SelectMany(Parts).Select(part => part.TrimEnd(' '));

    public string[] Break(string? text) => [.. (text ?? "").Split('\n').SelectMany(BreakParagraph)];

    /// <summary>Each ends with the space after it, if there is one.</summary>
    private static string[] Parts(string paragraph) => Breaks().Split(Tidy(paragraph));

    private static string Tidy(string paragraph) =>
        string.Join(' ', Lettering.Printable(paragraph).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private List<string> BreakParagraph(string paragraph)
    {
        string whole = Tidy(paragraph);
        if (whole == "") return [];
        if (Fits(whole)) return [whole];

        var lines = new List<string>();
        string line = "";
        foreach (string piece in Parts(whole).SelectMany(Pieces))
        {
            if (line != "" && piece != " " && !Fits(line + piece))
            {
                lines.Add(line.TrimEnd(' '));
                line = "";
            }
            line += piece;
        }
        lines.Add(line.TrimEnd(' '));
        return lines;
    }

    /// <summary>A word too long for any line comes apart at its spaces, or else at any letter.</summary>
    private IEnumerable<string> Pieces(string word)
    {
        if (Fits(word)) return [word];
        return AfterSpaces().Split(word).SelectMany(piece => Fits(piece) ? [piece] : Lettering.Letters(piece));
    }

    private bool Fits(string line)
    {
        var text = line.AsSpan().TrimEnd(' ');
        float width = AtWorst ? Lettering.WidthAtWorst(text, Size, Bold) : Lettering.Width(text, Size, Bold);
        return width <= Room;
    }

    // After a space, but not around "=", after "Bars:" or within bounds; after a hyphen or an
    // underscore within a word; and between Chinese or Japanese characters.
    [GeneratedRegex("""
        (?<=\ )(?<![=<≤:]\ )(?<!\[[^\]\ ]*,\ )(?![=<≤])
        | (?<=\p{L}{2}[-_])(?=\p{L}{2})
        | (?<=[\u3041-\u9FFF])(?=[\u3041-\u3096\u30A1-\u9FFF])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Breaks();

    [GeneratedRegex("(?<= )")]
    private static partial Regex AfterSpaces();
}
