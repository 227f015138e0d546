namespace EstimationApi.Domain.Figures;

/// <summary>The values of <see cref="Layer.Mark"/>.</summary>
public static class Mark
{
    public const string Points = "points", Line = "line", Segments = "segments", Boxes = "boxes";
    public const string Band = "band", Rule = "rule", Text = "text";
}

/// <summary>The values of <see cref="Layer.Role"/>.</summary>
public static class Role
{
    public const string Sample = "sample", Increased = "increased", Decreased = "decreased", Unchanged = "unchanged", Outlier = "outlier";
    public const string Estimate = "estimate", Interval = "interval", Density = "density", Replicate = "replicate", Summary = "summary";
    public const string Reference = "reference", Quantile = "quantile", Weight = "weight";
    public const string Fit = "fit", Cluster = "cluster", Label = "label";
}

/// <summary>The values of <see cref="Layer.Side"/>.</summary>
public static class Side
{
    public const string Above = "above", Right = "right";
}

/// <summary>Hues from Okabe and Ito's palette, which stay distinct with every common kind of colour blindness, and a red.</summary>
public static class Palette
{
    public const string Ink = "#1a1a1a", Slate = "#555555", Grey = "#8c8c8c", Silver = "#b0b0b0", White = "#ffffff";
    public const string Blue = "#0072b2", Vermilion = "#d55e00", Green = "#009e73", Red = "#cc3311";

    /// <summary>Paler hues, for what lies behind black or coloured lines.</summary>
    public const string Haze = "#6aadd2", Sand = "#c9a66b";

    private static readonly string[] Groups = [Blue, Vermilion, Green, "#cc79a7", "#e69f00", "#56b4e9"];

    /// <summary>How many groups can be told apart by colour.</summary>
    internal static int Count => Groups.Length;

    /// <summary>With more groups than colours all are blue: a repeated colour would suggest a link.</summary>
    internal static string Of(int group, int groups) => groups <= Count ? Groups[group] : Blue;
}
