namespace EstimationApi.Domain.Figures;

/// <summary>The values of <see cref="Layer.Mark"/>.</summary>
public static class Mark
{
    public const string Points = "points";
    public const string Line = "line";
    public const string Segments = "segments";
    public const string Boxes = "boxes";
    public const string Band = "band";
    public const string Rule = "rule";
    public const string Text = "text";
    public const string Arrows = "arrows";
}

/// <summary>The values of <see cref="Layer.Role"/>.</summary>
public static class Role
{
    public const string Sample = "sample";
    public const string Outlier = "outlier";
    public const string Increased = "increased";
    public const string Decreased = "decreased";
    public const string Unchanged = "unchanged";
    public const string Estimate = "estimate";
    public const string Interval = "interval";
    public const string Density = "density";
    public const string Replicate = "replicate";
    public const string Summary = "summary";
    public const string Spread = "spread";
    public const string Quantile = "quantile";
    public const string Weight = "weight";
    public const string Fit = "fit";
    public const string Cluster = "cluster";
    public const string Reference = "reference";
    public const string Margin = "margin";
    public const string Equivalence = "equivalence";
    public const string Label = "label";
    public const string Beyond = "beyond";
}

/// <summary>The values of <see cref="Layer.Side"/>.</summary>
public static class Side
{
    public const string Above = "above";
    public const string Below = "below";
    public const string Left = "left";
    public const string Right = "right";
}

/// <summary>The values of <see cref="Layer.Shape"/>.</summary>
public static class PointShape
{
    public const string Square = "square";
    public const string Diamond = "diamond";

    // Only a figure in grey has these.
    public const string Triangle = "triangle";
    public const string Cross = "cross";
    public const string TriangleDown = "triangle-down";
}
