using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.EffectSizes.Convert;

internal sealed class ConvertAnalysis : Analysis<ConvertRequest, ConvertResponse>
{
    public override string Route => "effect-sizes/convert";

    public override Topic Topic => Topic.EffectSizes;

    public override string Title => "Convert one effect size into others";

    public override string Description =>
        "Converts among Cohen's d, Hedges' g, the point-biserial r, eta squared, the odds ratio and the area under the curve, by way of d.";

    protected override Work<ConvertResponse> Plan(ConvertRequest request, Warnings warnings)
    {
        InputException.ThrowIf(request.Nx is null != request.Ny is null, request.Nx is null ? "nx" : "ny", "Give both nx and ny, or neither.");
        var conversion = new Conversion(request is { Nx: { } nx, Ny: { } ny } ? (nx, ny) : null, request.BiasCorrection);
        var effects = conversion.Convert(request.Value, request.From, request.To, warnings);
        string results = Names.All(effects.Select(effect => $"{effect.Key.Title()} = {Prose.Point(effect.Value)}"));

        return new(Cost: default, Resampled: false, _ => new ConvertResponse
        {
            Summary = $"Converting {request.From.Title()} = {Prose.Number(request.Value)} gives {results}.",
            Effects = effects,
        });
    }
}

/// <summary>An effect size to convert.</summary>
internal sealed record ConvertRequest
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
}
