using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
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
        ? Prose.Sizes([(int)contrast.X.N])
        : Prose.Sizes([(int)contrast.X.N, (int)contrast.Y.N]);

    // Null when only t or d is known.
    private MeanPair? Means { get; init; }

    private bool KnowsSpreads => Means is not null;

    public static SummaryEffects OfSummaries(SummaryInput x, SummaryInput y, EffectOptions options)
    {
        var contrast = new MeanContrast(
            options.IndependentDesign, x.Mean - y.Mean,
            new Scatter(x.N, x.StandardDeviation), new Scatter(y.N, y.StandardDeviation));
        return new(contrast, options, "Summaries give") { Means = SampleMeans.OfSummaries(x.Mean, y.Mean, contrast) };
    }

    /// <summary>From Student's t for two independent groups.</summary>
    public static SummaryEffects OfT(double t, int nx, int ny, EffectOptions options) =>
        OfD(t * Math.Sqrt(1.0 / nx + 1.0 / ny), nx, ny, options, given: "t");

    /// <summary>From the t of one sample, or of n pairs.</summary>
    public static SummaryEffects OfT(double t, int n, EffectOptions options) =>
        OfD(t / Math.Sqrt(n), n, options, given: "t");

    /// <summary>From Cohen's d for two independent groups, by their pooled standard deviation.</summary>
    /// <param name="given">The field that the caller sent.</param>
    public static SummaryEffects OfD(double d, int nx, int ny, EffectOptions options, string given = "d") =>
        new(new MeanContrast(Design.EqualVariances, d, Standard(nx), Standard(ny)), options, $"{given} with nx and ny gives");

    /// <summary>From the d of one sample, or the dz of n pairs.</summary>
    /// <param name="given">The field that the caller sent.</param>
    public static SummaryEffects OfD(double d, int n, EffectOptions options, string given = "d") =>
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
        var compare = new Compare(effects[0], count: 1, asked, warnings);
        EffectResult EstimateBasis(EffectSize effect, Warnings own)
        {
            effect.WarnIfSubstituted(Design, own);
            return EffectResult.Of(effect.Basis, IntervalOf(effect.Basis, intervals, own), intervals, own);
        }

        EffectResult Judge(EffectResult first, Warnings own) => compare.Judged(first, own);

        var conversion = new Conversion(new GroupSizes(contrast.X.N, contrast.Y.N), options.BiasCorrection);
        return () => SharedBases.Estimate(effects, EstimateBasis, Judge, conversion, warnings);
    }

    private IntervalFamily IntervalOf(EffectSize basis, IntervalOptions asked, Warnings warnings)
    {
        if (basis is not IRestsOnMeans ofMeans) return ((IComparesMeans)basis).Exact(Means!);

        var intervals = options.IntervalsFor(basis, Design, asked);
        bool pools = basis.PoolsVariances && (basis is ClassicD || options.AssumesEqualVariances);
        var doubt = pools ? contrast.DoubtOfPooling(among: 1) : null;
        new Adviser(intervals).Raise([doubt], warnings);
        return basis is ClassicD d && doubt is not null && intervals.Widens(isInDoubt: () => true)
            ? d.Unpooled(contrast, options)
            : ofMeans.Exact(contrast, options);
    }

    private static Scatter Standard(int n) => new(n, Spread: 1);

    private bool IsAvailable(EffectSize effect)
    {
        bool follows = KnowsSpreads
            ? effect.Basis is IRestsOnMeans or IComparesMeans
            : effect.Basis is IRestsOnMeans { FollowsFromT: true };
        return follows && effect.RefusalOf(Design) is null;
    }

    private string? Refusal(EffectSize effect)
    {
        if (IsAvailable(effect)) return null;
        var available = EffectCatalogue.NamesOf(EffectCatalogue.All.Where(IsAvailable));
        return $"{source} {Names.All(available)}, but not {Names.Of(effect.Name)}.";
    }
}
