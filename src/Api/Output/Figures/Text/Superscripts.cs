namespace EstimationApi.Output.Figures.Text;

/// <summary>
/// The embedded font has ¹ to ⁹, but not the other signs of 10⁻²⁰ or kg⁻¹. Those are made from its
/// ordinary ones, shrunk and raised to match.
/// </summary>
internal static class Superscripts
{
    // As shares of the font size.
    public const float Size = 0.6f;
    public const float Rise = 0.275f;

    private const string Missing = "⁰⁺⁻⁼⁽⁾ⁱ";
    private const string Ordinary = "0+−=()i";

    /// <summary>The ordinary sign to make this one from, or null if it needs none.</summary>
    public static char? MadeFrom(int codePoint)
    {
        int place = codePoint > char.MaxValue ? -1 : Missing.IndexOf((char)codePoint);
        return place < 0 ? null : Ordinary[place];
    }
}
