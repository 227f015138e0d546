namespace EstimationApi.Domain.Figures;

/// <summary>Okabe and Ito's hues, which stay distinct with common colour blindness, and a red.</summary>
public static class Palette
{
    public const string Ink = "#1a1a1a";
    public const string Slate = "#555555";
    public const string Grey = "#8c8c8c";
    public const string Silver = "#b0b0b0";
    public const string White = "#ffffff";

    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Red = "#cc3311";

    // Paler hues, for what lies behind black or coloured lines.
    public const string Haze = "#6aadd2";
    public const string Sand = "#c9a66b";

    private static readonly string[] Groups = [Blue, Vermilion, Green, "#cc79a7", "#e69f00", "#56b4e9"];

    /// <summary>How many groups can be told apart by colour.</summary>
    internal static int Count => Groups.Length;

    /// <summary>With more groups than colours all are blue: a repeated colour would suggest a link.</summary>
    internal static string Of(int group, int groups) => groups <= Count ? Groups[group] : Blue;

    /// <summary>Which group's colour this is, or stands in for. Null for the greys and sand.</summary>
    internal static int? PlaceOf(string color) => color switch
    {
        Haze => 0,
        Red => 1,
        _ => Groups.Contains(color) ? Array.IndexOf(Groups, color) : null,
    };
}
