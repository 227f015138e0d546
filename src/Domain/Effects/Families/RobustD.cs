using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>A difference of trimmed means over a Winsorized standard deviation.</summary>
internal abstract class RobustD(RobustMoments moments) : StandardisedDifference
{
    // Makes a 20% Winsorized standard deviation estimate the plain one in normal data.
    protected override double Multiplier => 0.642;

    protected override string CentreName => "trimmed mean";

    // For pairs, BCa covers about 93% of normal samples under this size.
    internal override Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler) =>
        SmallSample.Widen(quantity, comparison.IndependentSizes, resampler.Options, limit: 100);

    protected override (Quantity Centre, Quantity Spread) Summarise(
        Column column, double origin, Resampler resampler) => moments.Of(column, origin, resampler);

    protected override Cost SummaryCost(Sample sample, bool linked, Resampler resampler) =>
        RobustMoments.CostOf(sample, linked, resampler);
}

/// <summary>What MATLAB's meanEffectSize computes.</summary>
internal sealed class RobustCohensD() : RobustD(RobustMoments.Matlab)
{
    public override Effect Name => Effect.RobustCohensD;

    public override string Title => "robust Cohen's d";

    protected override bool IsCorrected => true;
}

/// <summary>Algina, Keselman and Penfield (2005).</summary>
internal sealed class AlginaD() : RobustD(RobustMoments.Algina)
{
    public override Effect Name => Effect.AlginaD;

    public override string Title => "Algina's robust d";
}
