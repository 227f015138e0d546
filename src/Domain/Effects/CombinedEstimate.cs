using System.Text.Json.Serialization;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>The comparisons' difference or weighted mean.</summary>
public sealed record CombinedEstimate : IntervalEstimate
{
    public CombinedEstimate()
    {
    }

    public CombinedEstimate(EffectResult effect) : base(effect.Estimate) => Equivalence = effect.Equivalence;

    internal CombinedEstimate(IntervalEstimate effect) : base(effect)
    {
    }

    /// <summary>The combined effect against the margin; absent without one.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }
}
