using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Figures;

/// <summary>A linear axis. One without ticks is not drawn.</summary>
public sealed record Axis
{
    /// <summary>What the axis measures.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Label { get; init; }

    /// <summary>The value at the left or bottom end. Use both ends as they are: they are what lines panels up.</summary>
    public required double Min { get; init; }

    /// <summary>The value at the right or top end.</summary>
    public required double Max { get; init; }

    /// <summary>Where the ticks go, in ascending order.</summary>
    public required double[] Ticks { get; init; }

    /// <summary>The text of each tick. It may have several lines.</summary>
    public required string[] TickLabels { get; init; }

    /// <summary>Whether the ticks name groups or comparisons, one unit apart, and not amounts.</summary>
    public bool Categorical { get; init; }

    /// <summary>
    /// Whether this y axis is on the right. Its panel then touches the one before it, and lines run on from one to the other.
    /// </summary>
    public bool Opposite { get; init; }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value) => (value / 2 - Min / 2) / (Max / 2 - Min / 2); // In halves, which cannot overflow.

    /// <summary>The value that lies this share of the way along the axis.</summary>
    public double At(double share) => Min + share * (Max / 2 - Min / 2) + share * (Max / 2 - Min / 2);

    public bool Holds(double value) => value >= Min && value <= Max;
}
