using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Figures;

/// <summary>Plot-ready series: any chart library can draw the figure from them with no statistics of its own.</summary>
public sealed record Figure
{
    /// <summary>The caller's title, if any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Title { get; init; }

    /// <summary>What the figure shows, for a screen reader.</summary>
    public required string Description { get; init; }

    /// <summary>What the bars and curves are, and what was left out. Print it under the figure.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Caption { get; init; }

    /// <summary>The panels, row by row. They fill a grid: those of a row have one height, those of a column one width.</summary>
    public required IReadOnlyList<Panel> Panels { get; init; }
}

/// <summary>Two axes and the layers drawn between them.</summary>
public sealed record Panel
{
    /// <summary>The panel's heading, if it has one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Title { get; init; }

    /// <summary>Present if the heading prints estimates: the heading without them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? PlainTitle { get; init; }

    /// <summary>The panel's row in the grid, from 0 at the top.</summary>
    public required int Row { get; init; }

    /// <summary>The panel's column in the grid, from 0 at the left.</summary>
    public required int Column { get; init; }

    /// <summary>The length of the x axis in pixels. At this size or larger, no two points of a swarm overlap.</summary>
    public required int Width { get; init; }

    /// <summary>The length of the y axis in pixels.</summary>
    public required int Height { get; init; }

    /// <summary>The horizontal axis.</summary>
    public required Axis XAxis { get; init; }

    /// <summary>The vertical axis.</summary>
    public required Axis YAxis { get; init; }

    /// <summary>The layers, from the back to the front.</summary>
    public required IReadOnlyList<Layer> Layers { get; init; }
}
