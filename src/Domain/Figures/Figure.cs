namespace EstimationApi.Domain.Figures;

/// <summary>Plot-ready series: any chart library can draw the figure from them with no statistics of its own.</summary>
public sealed record Figure
{
    /// <summary>The caller's title, if any.</summary>
    public string? Title { get; init; }

    /// <summary>What the figure shows, for a screen reader.</summary>
    public required string Description { get; init; }
}
