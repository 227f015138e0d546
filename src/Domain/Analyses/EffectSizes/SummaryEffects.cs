using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>A sample as a paper reports it.</summary>
public sealed record SummaryInput
{
    /// <summary>The sample's mean.</summary>
    public required double Mean { get; init; }

    /// <summary>Its standard deviation (not its standard error), with the divisor n − 1.</summary>
    [Range(0, 1e300)]
    public required double StandardDeviation { get; init; }

    /// <summary>Its size.</summary>
    [Range(2, int.MaxValue)]
    public required int N { get; init; }
}

/// <summary>Effect sizes from published summaries or a t statistic, with exact intervals.</summary>
public sealed class SummaryEffects
{
    private static readonly Effect[] Standardised = [Effect.CohensD, Effect.HedgesG, Effect.CohensDz];
    private static readonly Effect[] Converted = [Effect.PointBiserialR, Effect.EtaSquared, Effect.OddsRatio, Effect.Auc];

    private readonly MeanContrast contrast;
    private readonly string source;

    // The first is the default.
    private readonly Effect[] available;

    private SummaryEffects(MeanContrast contrast, string source, Effect[] available) =>
        (this.contrast, this.source, this.available) = (contrast, source, available);

    public static SummaryEffects Of(SummaryInput x, SummaryInput y, VarianceKind variance)
    {
        var design = MeanContrast.DesignOf(oneSample: false, paired: false, variance);
        var contrast = new MeanContrast(design, x.Mean - y.Mean, x.N, x.StandardDeviation, y.N, y.StandardDeviation);
        return new(contrast, "Summaries give", [Effect.MeanDifference, .. Standardised, Effect.GlassDelta, .. Converted]);
    }

    /// <summary>From Student's t for two independent groups.</summary>
    public static SummaryEffects Of(double t, int nx, int ny)
    {
        var contrast = new MeanContrast(Design.EqualVariances, t * Math.Sqrt(1.0 / nx + 1.0 / ny), nx, 1, ny, 1);
        return new(contrast, "t with nx and ny gives", [.. Standardised, .. Converted]);
    }

    /// <summary>From the t of one sample, or of n pairs.</summary>
    public static SummaryEffects Of(double t, int n) => new(new(Design.OneSample, t / Math.Sqrt(n), n, 1), "t with n gives", Standardised);

    public Effect[] Resolve(IReadOnlyList<Effect>? effects, Warnings warnings)
    {
        string? Refusal(Effect effect) => available.Contains(effect)
            ? null
            : $"{source} {Names.All(available.Select(one => Names.Of(one)))}, but not {Names.Of(effect)}.";

        return Effects.Resolve(effects ?? [available[0]], "effects", Refusal, warnings);
    }

    public EffectResult Estimate(Effect effect, EffectOptions options, IntervalOptions intervals, Warnings warnings)
    {
        EffectRules.WarnIfSubstituted(effect, contrast.Design, warnings);
        if (!effect.IsConvertedFromD()) return EffectResult.Of(effect, ExactEffect.Of(effect, contrast, options), intervals, warnings);

        var conversion = new Conversion(((int)contrast.Nx, (int)contrast.Ny), options.BiasCorrection);
        return Estimate(Effect.CohensD, options, intervals, warnings).ConvertedTo(effect, conversion, warnings);
    }
}
