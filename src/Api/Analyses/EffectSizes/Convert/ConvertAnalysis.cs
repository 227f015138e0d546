using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Effects;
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
        GroupSizes? sizes = request is { Nx: { } nx, Ny: { } ny } ? new(nx, ny) : null;
        var conversion = new Conversion(sizes, request.BiasCorrection);
        var effects = Converter.Convert(request.Value, request.From, request.To, conversion, warnings);

        string given = Describe(request.From, request.Value);
        string results = Names.All(effects.Select(effect => Describe(effect.Key, effect.Value.Estimate)));
        var response = new ConvertResponse { Summary = $"Converting {given} gives {results}.", Effects = effects };
        return new(Cost: default, Resampled: false, _ => response);
    }

    private static string Describe(Effect name, double? value) =>
        $"{EffectCatalogue.Named(name).Title} = {Prose.Number(value)}";
}
