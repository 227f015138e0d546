using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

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
        var from = CohenAsD(request.From, warnings);

        // With the sizes, cohen gives g too, as it does everywhere else.
        Effect[] to = sizes is null ? [.. request.To.Select(name => CohenAsD(name, warnings))] : request.To;
        var effects = Converter.Convert(request.Value, from, to, conversion, warnings);

        string given = Describe(from, request.Value);
        string results = Names.All(effects.Select(effect => Describe(effect.Key, effect.Value.Estimate)));
        var response = new ConvertResponse
        {
            Summary = $"Converting {given} gives {results}.",
            Effects = effects,
            Notes = new() { Approach = $"The values were converted by formula from {given}, and have no intervals." },
        };
        return new(Cost: default, Resampled: false, _ => response);
    }

    private static Effect CohenAsD(Effect name, Warnings warnings)
    {
        if (name != Effect.Cohen) return name;
        warnings.Add(WarningCode.AmbiguousName,
            "cohen was read as Cohen's d, as in Pingouin. In MATLAB it means Hedges' g: for that write hedgesG.");
        return Effect.CohensD;
    }

    private static string Describe(Effect name, double? value) =>
        $"{EffectCatalogue.Named(name).Title} = {Prose.Number(value)}";
}
