using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The effects between samples that have no values, but only a <see cref="SampleSummary"/>.</summary>
internal static class SummarisedEffects
{
    private const double FewErrors = 5;

    private static readonly Cost OfFormula = new(Seconds: 2e-6);
    private static readonly Cost OfSearch = new(Seconds: 1e-4);

    /// <exception cref="InputException">The effect or its interval needs values.</exception>
    public static Cost CostOf(EffectSize effect, Comparison comparison, IntervalOptions intervals)
    {
        if (RefusalOf(effect, comparison) is { } reason) throw new InputException("effect", reason);
        intervals.RefuseResampling("Without plain values, intervals");
        InputException.ThrowIf(intervals.Resampling != ResamplingKind.Classic, "resampling",
            "Only plain values can be resampled. Leave resampling out.");
        bool isFormula = effect.ComparesMeans && !AreEvents(comparison);
        return isFormula ? OfFormula.Repeated(KnowsSkew(comparison) ? 5 : 1) : OfSearch;
    }

    /// <summary>Why these summaries do not give the effect; null if they do.</summary>
    public static string? RefusalOf(EffectSize effect, Comparison comparison)
    {
        if (effect.ComparesMeans) return null;
        bool isPlain = comparison.Weighted is null && comparison.X.Sample.Summary!.IsPlain && !AreEvents(comparison);
        bool Follows(EffectSize one) =>
            one.ComparesMeans || (isPlain && one.Basis is IRestsOnMeans && one.RefusalOf(comparison.Design) is null);
        if (Follows(effect)) return null;

        string served =
            $"{Names.All(EffectCatalogue.NamesOf(EffectCatalogue.All.Where(Follows)))}, but not {Names.Of(effect.Name)}";
        if (AreEvents(comparison)) return $"Events give {served}. For an odds ratio or Cohen's h, use /v1/proportions.";
        string source =
            isPlain ? "Summaries" : comparison.Weighted is null ? "Ratio metrics and covariates" : "Summaries with weights";
        return $"{source} give {served}. For that, send each group's plain values.";
    }

    /// <summary>The result of an effect's basis.</summary>
    public static EffectResult Estimate(EffectSize basis, Comparison comparison, IntervalOptions intervals, Warnings warnings)
    {
        var family = FamilyOf(basis, comparison, intervals, warnings);
        var result = EffectResult.Of(basis, family, intervals, warnings);
        return comparison.X.Sample.Summary!.Covariate is null
            ? result
            : result with { VarianceReduction = VarianceReduction(comparison) };
    }

    /// <summary>The sequential interval of two event rates' difference or ratio, which takes them as means of 0 and 1.</summary>
    public static IntervalFamily SequentialOfRates(
        Proportion x, Proportion y, bool isRatio, IntervalOptions intervals, Warnings warnings)
    {
        SummaryInput[] given = [new() { N = x.N, Events = x.Events }, new() { N = y.N, Events = y.Events }];
        var both = GroupForms.Summarise(given, i => $"groups[{i}]", intervals, repetition: null, fewest: 0);
        var basis = EffectCatalogue.Named(isRatio ? Effect.MeanRatio : Effect.MeanDifference);
        return Estimate(basis, Comparison.Of(new(both[0], both[1], Paired: false), mu: 0, new()), intervals, warnings).Family!;
    }

    /// <summary>For an effect that needs only the means and spreads. A d whose groups' spreads differ does not pool them for its error.</summary>
    public static IntervalFamily OfContrast(
        EffectSize basis, MeanContrast contrast, EffectOptions options, IntervalOptions asked, int among, Warnings warnings)
    {
        var intervals = options.IntervalsFor(basis, contrast.Design, asked);
        var doubt = basis.PoolsVariances ? contrast.DoubtOfPooling(among) : null;
        new Adviser(intervals).Raise([doubt], warnings);
        return basis is ClassicD d && doubt is not null && intervals.Widens(isInDoubt: () => true)
            ? d.Unpooled(contrast, options)
            : ((IRestsOnMeans)basis).Exact(contrast, options);
    }

    private static IntervalFamily FamilyOf(EffectSize basis, Comparison comparison, IntervalOptions intervals, Warnings warnings)
    {
        if (AreEvents(comparison) && intervals.Kind != IntervalKind.Sequential) return OfEvents(basis, comparison, intervals);
        string? reason = comparison.X.Sample.Summary!.WhyNull ?? comparison.Y.Sample.Summary!.WhyNull
            ?? comparison.Weighted?.Samples.Select(sample => sample.Summary!.WhyNull).FirstOrDefault(why => why is not null);
        if (reason is not null)
        {
            double estimate = basis.ComparesMeans ? basis.Exact(comparison).Estimate : double.NaN;
            return new(estimate, _ => IntervalFamily.NoBounds) { WhyNull = reason };
        }
        if (!basis.ComparesMeans)
            return OfContrast(basis, comparison.ContrastOfMeans(), comparison.Options, intervals, comparison.Among, warnings);

        // No textbook pools the variances of ratio metrics or adjusted means unasked.
        if (comparison.Options.Textbook && !comparison.X.Sample.Summary!.IsPlain)
        {
            var options = comparison.Options with { Textbook = false };
            comparison = new(comparison.X, comparison.Y, comparison.Mu, options)
            {
                Among = comparison.Among,
                Weighted = comparison.Weighted,
            };
        }

        var own = comparison.Options.IntervalsFor(basis, comparison.Design, intervals);
        bool isSuspect = intervals.Kind == IntervalKind.Sequential && comparison.AllSamples.Any(MayHideRareAmounts);
        bool isJudged = isSuspect || KnowsSkew(comparison) || own.Widening == WideningPolicy.Always;
        var family = isJudged ? FormulaPlan.FamilyOf(basis, comparison, own, isSuspect) : basis.Exact(comparison);
        if (own.IsNamed && double.IsFinite(family.Estimate))
            new Adviser(own).Raise(basis.Doubts(comparison, family.Estimate, Resampler.None), warnings);
        return EffectPlan.Finished(basis, family, comparison, intervals);
    }

    private static IntervalFamily OfEvents(EffectSize basis, Comparison comparison, IntervalOptions intervals)
    {
        static Proportion RateOf(Column column) => new(column.Sample.Summary!.Events!.Value, column.Sample.N);
        var risks = new IndependentRisks(RateOf(comparison.X), RateOf(comparison.Y)).For(intervals);
        var family = basis.IsRelative
            ? risks.RiskRatio() with { WhyNull = "The group that is divided by has no events, so the ratio is undefined." }
            : risks.RiskDifference();
        return risks.Textbook ? family with { PValue = risks.TextbookPValue } : family;
    }

    // A mean of amounts that is z errors above 0 may rest on only z² units. At early looks a small arm then often lacks
    // the large values, and so its variance. Without its skewness to tell, it is lent the other arm's.
    private static bool MayHideRareAmounts(Sample sample) =>
        double.IsNaN(sample.Summary!.Skewness) && sample.MayBeAmounts
            && sample.Moments.Mean <= FewErrors * sample.Moments.StandardError;

    private static bool AreEvents(Comparison comparison) =>
        comparison is { Weighted: null, X.Sample.Summary.Events: not null, Y.Sample.Summary.Events: not null };

    private static bool KnowsSkew(Comparison comparison) =>
        comparison.Weighted is not null
        || !double.IsNaN(comparison.X.Sample.Summary!.Skewness)
        || !double.IsNaN(comparison.Y.Sample.Summary!.Skewness);

    private static double? VarianceReduction(Comparison comparison)
    {
        var parts = comparison.PartsOfMeans();
        double ErrorWith(Func<Sample, double> spreadOf) => parts.Aggregate(
            0.0, (sum, part) => Elementary.Hypot(sum, part.Weight * spreadOf(part.Sample) / Math.Sqrt(part.Sample.N)));

        double share = ErrorWith(sample => sample.Moments.StandardDeviation)
            / ErrorWith(sample => sample.Summary!.Covariate!.SpreadBefore);
        return IntervalEstimate.Defined(1 - share * share);
    }
}
