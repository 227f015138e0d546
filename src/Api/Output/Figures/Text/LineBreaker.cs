using System.Text.RegularExpressions;
using EstimationApi.Domain.Execution;

namespace EstimationApi.Output.Figures.Text;

/// <summary>Breaks text into lines. It never drops a character, but for a space at a break.</summary>
/// <param name="Room">The width of a line.</param>
internal sealed partial record LineBreaker(float Room, float Size = Lettering.Size, bool Bold = false)
{
    /// <summary>Whether the lines must fit in the widest font that a viewer is likely to use.</summary>
    public bool AtWorst { get; init; }

    /// <summary>
    /// The parts that are broken only as a last resort: "n = 12", "2.3 [1.2, 3.4]", "high-".
    /// </summary>
    public static IEnumerable<string> Words(string? text) => Paragraphs(text)
        .SelectMany(Parts)
        .SelectMany(part => AfterHyphens().Split(part))
        .Select(part => part.TrimEnd(' '));

    public string[] Break(string? text) => [.. Paragraphs(text).SelectMany(BreakParagraph)];

    /// <summary>In as many lines as <see cref="Break"/>, but of about one length.</summary>
    public string[] BreakEvenly(string? text) => [.. Paragraphs(text).SelectMany(BreakParagraphEvenly)];

    private static string[] Paragraphs(string? text) => (text ?? "").Split('\n');

    /// <summary>Each ends with the space after it, if there is one.</summary>
    private static string[] Parts(string paragraph) => Breaks().Split(Tidy(paragraph));

    private static string Tidy(string paragraph) =>
        string.Join(
            ' ', Lettering.Printable(paragraph).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private List<string> BreakParagraph(string paragraph)
    {
        Compute.Current.Cancellation.ThrowIfCancellationRequested();
        string whole = Tidy(paragraph);
        if (whole == "") return [];
        if (Fits(whole)) return [whole];

        var lines = new List<string>();
        int start = 0;
        int end = 0;
        float used = 0;
        foreach (string piece in Breaks().Split(whole).SelectMany(Pieces))
        {
            bool overflows = piece != " " && used + WidthOf(piece.AsSpan().TrimEnd(' ')) > Room;
            if (overflows && end > start)
            {
                lines.Add(whole[start..end].TrimEnd(' '));
                start = end;
                used = 0;
            }
            end += piece.Length;
            used += WidthOf(piece);
        }
        lines.Add(whole[start..]);
        return lines;
    }

    private List<string> BreakParagraphEvenly(string paragraph)
    {
        var lines = BreakParagraph(paragraph);
        if (lines.Count < 2) return lines;

        float widestPart = Lettering.Widest(Parts(paragraph), Size);
        float least = Math.Max(widestPart, Lettering.Width(paragraph, Size) / lines.Count);
        for (float room = least; room < Room; room += Size)
        {
            var even = (this with { Room = room }).BreakParagraph(paragraph);
            if (even.Count <= lines.Count) return even;
        }
        return lines;
    }

    /// <summary>
    /// A part too long for any line comes apart at its hyphens or spaces, or else at any letter.
    /// </summary>
    private IEnumerable<string> Pieces(string part)
    {
        if (Fits(part)) return [part];
        return AfterSpaces().Split(part)
            .SelectMany(piece => AfterHyphens().Split(piece))
            .SelectMany(piece => Fits(piece) ? [piece] : Lettering.Letters(piece));
    }

    private bool Fits(string line) => WidthOf(line.AsSpan().TrimEnd(' ')) <= Room;

    private float WidthOf(ReadOnlySpan<char> text) =>
        AtWorst ? Lettering.WidthAtWorst(text, Size, Bold) : Lettering.Width(text, Size, Bold);

    // After a space, but not around "=", after "Bars:", within an estimate and its bounds, or before
    // the unit of "10 nM". And between Chinese or Japanese characters.
    [GeneratedRegex("""
        (?<=\ )(?<![=<≤:]\ )(?<!\[[^\]\ ]*,\ )(?![=<≤]|\[[−\d])(?!(?<=\d\ )(\p{L}{1,2}\b|\p{L}+/))
        | (?<=[\u3041-\u9FFF])(?=[\u3041-\u3096\u30A1-\u9FFF])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Breaks();

    [GeneratedRegex(@"(?<=\w{2}[-_])(?=\p{L}{2})")]
    private static partial Regex AfterHyphens();

    [GeneratedRegex("(?<= )")]
    private static partial Regex AfterSpaces();
}
