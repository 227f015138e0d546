using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.EffectSizes.Convert;

/// <summary>An effect size to convert.</summary>
internal sealed record ConvertRequest : AnalysisRequest
{
    /// <summary>The effect size.</summary>
    public required double Value { get; init; }

    /// <summary>What value is: cohensD, hedgesG, pointBiserialR, etaSquared, oddsRatio or auc.</summary>
    public required Effect From { get; init; }

    /// <summary>What to convert it to, from the same six.</summary>
    public required Effect[] To { get; init; }

    /// <summary>The size of group x. Hedges' g needs both sizes; without them r assumes large equal groups.</summary>
    [Range(2, int.MaxValue)]
    public int? Nx { get; init; }

    /// <summary>The size of group y.</summary>
    [Range(2, int.MaxValue)]
    public int? Ny { get; init; }

    /// <summary>Hedges' factor: exact, or the approximation 1 − 3/(4ν − 1) that Pingouin uses.</summary>
    public BiasCorrection BiasCorrection { get; init; } = BiasCorrection.Exact;
}

/// <summary>The converted effect sizes.</summary>
internal sealed record ConvertResponse : AnalysisResponse
{
    /// <summary>Each effect that was asked for, without an interval.</summary>
    public required IReadOnlyDictionary<Effect, IntervalEstimate> Effects { get; init; }

    protected override IEnumerable<Row> ListRows() => Row.ByEffect("effects", Effects);
}
