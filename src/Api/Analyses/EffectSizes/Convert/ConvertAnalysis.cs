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
        InputException.ThrowIf(
            request.Nx.HasValue != request.Ny.HasValue, request.Nx is null ? "nx" : "ny", "Give both nx and ny, or neither.");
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
