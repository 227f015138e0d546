namespace EstimationApi.Domain.Figures;

/// <summary>The caller's words for a figure and a summary.</summary>
public sealed record Labels(
    string? Title = null, string? Value = null, string? Group = null, string X = "x", string Y = "y",
    (double Min, double Max)? ValueRange = null)
{
    public string Direction => $"{X} minus {Y}";
}
