using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;

namespace EstimationApi.Domain.Analyses.Contrasts;

public sealed record ContrastsResult : ComparisonsResult
{
    internal ContrastsResult(ComparisonsResult comparisons, Combine combine, EffectResult? combined)
        : base(comparisons)
    {
        Combine = combine;
        Combined = combined;
    }

    public Combine Combine { get; }

    public EffectResult? Combined { get; }

    public bool Disagree => Combine.Disagree(Comparisons, ComparisonLevel);

    /// <summary>Whether the combined effect is one percentage minus another.</summary>
    public bool DiffersInPoints => Combine == Combine.Difference && Comparisons[0].Unit == "%";
}
