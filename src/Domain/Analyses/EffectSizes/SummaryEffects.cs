using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Effect sizes from published summaries or from t or d, with exact intervals.</summary>
public sealed class SummaryEffects
{
    private readonly MeanContrast contrast;
    private readonly EffectOptions options;

    // How a refusal starts: "Summaries give".
    private readonly string source;

    private SummaryEffects(MeanContrast contrast, EffectOptions options, string source)
    {
        this.contrast = contrast;
        this.options = options;
        this.source = source;
    }

    public Design Design => contrast.Design;

    public string Sizes => Design == Design.OneSample
        ? Prose.Sizes([(long)contrast.X.N])
        : Prose.Sizes([(long)contrast.X.N, (long)contrast.Y.N]);

    // Null when only t or d is known.
    private Comparison? Summaries { get; init; }

    private bool KnowsSpreads => Summaries is not null;

    public static SummaryEffects OfSummaries(SummaryInput x, SummaryInput y, EffectOptions options, IntervalOptions intervals)
    {
        var both = GroupForms.Summarise([x, y], i => i == 0 ? "x" : "y", intervals, repetition: null, fewest: 2);
        var comparison = Comparison.Of(new(both[0], both[1], Paired: false), mu: 0, options);
        return new(comparison.ContrastOfMeans(), options, "Summaries give") { Summaries = comparison };
    }

    /// <summary>From Student's t for two independent groups.</summary>
    public static SummaryEffects OfT(double t, long nx, long ny, EffectOptions options) =>
        OfD(t * Math.Sqrt(1.0 / nx + 1.0 / ny), nx, ny, options, given: "t");

    /// <summary>From the t of one sample, or of n pairs.</summary>
    public static SummaryEffects OfT(double t, long n, EffectOptions options) =>
        OfD(t / Math.Sqrt(n), n, options, given: "t");

    /// <summary>From Cohen's d for two independent groups, by their pooled standard deviation.</summary>
    /// <param name="given">The field that the caller sent.</param>
    public static SummaryEffects OfD(double d, long nx, long ny, EffectOptions options, string given = "d") =>
        new(new MeanContrast(Design.EqualVariances, d, Standard(nx), Standard(ny)), options, $"{given} with nx and ny gives");

    /// <summary>From the d of one sample, or the dz of n pairs.</summary>
    /// <param name="given">The field that the caller sent.</param>
    public static SummaryEffects OfD(double d, long n, EffectOptions options, string given = "d") =>
        new(new MeanContrast(Design.OneSample, d, Standard(n)), options, $"{given} with n gives");

    public EffectSize[] Resolve(IReadOnlyList<Effect>? effects, Warnings warnings)
    {
        var usual = KnowsSpreads ? Effect.MeanDifference : Effect.CohensD;
        return EffectCatalogue.Resolve(effects ?? [usual], "effects", Refusal, warnings);
    }

    /// <summary>Checks the margin, and gives the function that estimates the effects.</summary>
    public Func<EffectResult[]> Plan(EffectSize[] effects, CompareOptions asked, Warnings warnings)
    {
        var intervals = asked.Intervals;
        foreach (var effect in effects) effect.CheckSequential(intervals);
        var compare = new Compare(effects[0], count: 1, asked, warnings);
        EffectResult EstimateBasis(EffectSize effect, Warnings own)
        {
            effect.WarnIfSubstituted(Design, own);
            if (Summaries is not null) return SummarisedEffects.Estimate(effect.Basis, Summaries, intervals, own);
            var family = SummarisedEffects.OfContrast(effect.Basis, contrast, options, intervals, among: 1, own);
            return EffectResult.Of(effect.Basis, family, intervals, own);
        }

        EffectResult Judge(EffectResult first, Warnings own) => compare.Judged(first, own);

        var conversion = new Conversion(new GroupSizes(contrast.X.N, contrast.Y.N), options.BiasCorrection);
        return () => SharedBases.Estimate(effects, EstimateBasis, Judge, conversion, warnings);
    }

    private static Scatter Standard(long n) => new(n, Spread: 1);

    private bool IsAvailable(EffectSize effect) =>
        effect.Basis is IRestsOnMeans { FollowsFromT: true } && effect.RefusalOf(Design) is null;

    private string? Refusal(EffectSize effect)
    {
        if (Summaries is not null) return SummarisedEffects.RefusalOf(effect, Summaries);
        if (IsAvailable(effect)) return null;
        var available = EffectCatalogue.NamesOf(EffectCatalogue.All.Where(IsAvailable));
        return $"{source} {Names.All(available)}, but not {Names.Of(effect.Name)}.";
    }
}
