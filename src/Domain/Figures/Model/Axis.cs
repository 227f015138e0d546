using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Figures;

/// <summary>An axis. One without ticks is not drawn.</summary>
public sealed record Axis
{
    internal const string LogScale = "log";

    /// <summary>What the axis measures, with the power of ten that its ticks share, if any.</summary>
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

    /// <summary>log on a logarithmic axis; absent on a linear one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Scale { get; init; }

    [JsonIgnore]
    public bool IsLog => Scale == LogScale;

    /// <summary>The tick labels are in units of ten to this power.</summary>
    internal int Power { get; init; }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value)
    {
        if (IsLog) return (Math.Log10(Math.Max(value, 0)) - Math.Log10(Min)) / Decades;
        return (value / 2 - Min / 2) / HalfSpan;
    }

    /// <summary>The value that lies this share of the way along the axis.</summary>
    public double At(double share)
    {
        if (IsLog) return Math.Pow(10, Math.Log10(Min) + share * Decades);
        return Min + share * HalfSpan + share * HalfSpan;
    }

    public bool Holds(double value) => value >= Min && value <= Max;

    /// <summary>Only the ticks whose index passes.</summary>
    public Axis WithTicks(Func<int, bool> keep) => this with
    {
        Ticks = [.. Ticks.Where((_, i) => keep(i))],
        TickLabels = [.. TickLabels.Where((_, i) => keep(i))],
    };

    /// <summary>With another label, or none. The ticks' power of ten is always said.</summary>
    internal Axis Titled(string? label)
    {
        if (Power == 0) return this with { Label = label };
        string factor = FigureNotation.Factor(Power);
        return this with { Label = label is null ? factor : $"{label} ({factor})" };
    }

    // Halves cannot overflow.
    private double HalfSpan => Max / 2 - Min / 2;

    private double Decades => Math.Log10(Max) - Math.Log10(Min);
}
