using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Estimators;

/// <summary>The difference x − y at one quantile.</summary>
public sealed record QuantileShift : IntervalEstimate
{
    public QuantileShift()
    {
    }

    [SetsRequiredMembers]
    internal QuantileShift(double probability, double x, double y, IntervalEstimate shift) : base(shift)
    {
        Probability = probability;
        X = x;
        Y = y;
    }

    /// <summary>Which quantile it is.</summary>
    [JsonPropertyOrder(-1)]
    public required double Probability { get; init; }

    /// <summary>That quantile of x.</summary>
    [JsonPropertyOrder(-1)]
    public required double X { get; init; }

    /// <summary>That quantile of y.</summary>
    [JsonPropertyOrder(-1)]
    public required double Y { get; init; }

    /// <summary>The p-value after Hochberg's correction for all the quantiles tested. Simultaneous methods have none.</summary>
    [JsonPropertyOrder(1)]
    public double? AdjustedPValue { get; init; }
}
