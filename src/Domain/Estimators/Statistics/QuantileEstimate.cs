using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Estimators;

/// <summary>A quantile with its interval.</summary>
public sealed record QuantileEstimate : IntervalEstimate
{
    public QuantileEstimate()
    {
    }

    [SetsRequiredMembers]
    internal QuantileEstimate(double probability, IntervalEstimate estimate) : base(estimate) =>
        Probability = probability;

    /// <summary>Which quantile it is.</summary>
    [JsonPropertyOrder(-1)]
    public required double Probability { get; init; }

    /// <summary>The weight of each value, from the smallest to the largest; absent unless includeWeights is true.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Weights { get; init; }
}
