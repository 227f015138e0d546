using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Sample x against sample y, or against the value mu: any effect, with any of its intervals.</summary>
internal sealed class Comparison(Column x, Column? y, double mu, EffectOptions options)
{
    // Makes a 20% Winsorized standard deviation estimate the plain one in normal data.
    private const double RobustScale = 0.642;

    // See docs/coverage.md.
    private const int FewestForDistance = 100;

    public TwoSamples Samples { get; } = new(x.Sample, y?.Sample, x.Stream == y?.Stream);

    public Design Design => MeanContrast.DesignOf(y is null, Samples.Paired, options.Variance);

    private Conversion Conversion => new((x.Count, y!.Count), options.BiasCorrection);

    public static Statistic StatisticOf(Effect effect) =>
        Statistic.From(effect == Effect.MeanDifference ? StatisticKind.Mean : StatisticKind.Median);

    /// <param name="resampler">Null for the exact interval.</param>
    public Cost CostOf(Effect effect, Resampler? resampler)
    {
        var drawing = resampler ?? Resampler.None;
        int nx = x.Count, ny = y?.Count ?? 0;
        Cost Each(Func<int, Cost> cost) => Cost.Sum(Samples.All.Select(sample => cost(sample.Count)));
        Cost combining = drawing.CostOf(1, 40) + drawing.JackknifeCostOf(nx + ny, 40);

        return drawing.IntervalCost() + (Samples.Paired ? Cost.Nanoseconds(15.0 * nx, 8.0 * nx) : default) + effect switch
        {
            Effect.MeanDifference when Samples.Paired =>
                MomentEstimator.CostOf(nx, drawing, withSpread: false) + (resampler is null ? default : Cost.Sorting(nx)),
            Effect.MeanDifference or Effect.MedianDifference => StatisticOf(effect).CostOf(Samples, drawing),
            Effect.CliffsDelta or Effect.CommonLanguage => Dominance.CostOf(nx, ny, Samples.Paired, drawing),
            Effect.KolmogorovSmirnov => KolmogorovSmirnov.CostOf(nx, ny, Samples.Paired, drawing),
            Effect.PearsonR => Association.CostOf(Measure.Pearson, nx, drawing),
            Effect.RobustCohensD or Effect.AlginaD => Each(n => RobustMoments.CostOf(n, Samples.Paired, drawing)) + combining,
            _ => Each(n => MomentEstimator.CostOf(n, drawing, withSpread: true))
                + (resampler is null ? new Cost(Seconds: 1e-4) : combining),
        };
    }

    /// <param name="resampler">Null for the exact interval.</param>
    public EffectResult Estimate(Effect effect, IntervalOptions intervals, Resampler? resampler, Warnings warnings)
    {
        EffectRules.WarnIfSubstituted(effect, Design, warnings);
        if (effect.IsConvertedFromD())
            return Estimate(Effect.CohensD, intervals, resampler, warnings).ConvertedTo(effect, Conversion, warnings);
        if (resampler is null) return EffectResult.Of(effect, Exact(effect), intervals, warnings) with { Scale = () => ScaleOf(effect) };

        var quantity = Resample(effect, resampler);
        double? noEffect = effect switch { Effect.KolmogorovSmirnov => null, Effect.CommonLanguage => 0.5, _ => 0 };
        var estimate = resampler.Estimate(quantity, effect.Title(), noEffect, warnings);
        resampler.WarnIfSmall(Samples.SmallerCount, warnings);
        if (effect == Effect.KolmogorovSmirnov && resampler.Count > 0 && Samples.SmallerCount < FewestForDistance)
        {
            warnings.Add(WarningCode.SmallSample,
                "The Kolmogorov-Smirnov distance is biased upward. " +
                $"With fewer than {FewestForDistance} values a group, its interval often lies above the true one.");
        }
        return EffectResult.Of(effect, quantity, estimate) with { Scale = () => ScaleOf(effect) };
    }

    public Quantity Resample(Effect effect, Resampler resampler) => effect switch
    {
        Effect.MeanDifference or Effect.MedianDifference =>
            y is null ? StatisticOf(effect).Of(x, resampler, mu) : StatisticOf(effect).Difference(x, y, resampler),
        Effect.CliffsDelta => new Dominance(x, y!).Delta(resampler, betweenParticipants: true),
        Effect.CommonLanguage =>
            new Dominance(x, y!).Delta(resampler, betweenParticipants: false).Map(delta => (delta + 1) / 2, Quantity.Unitless),
        Effect.KolmogorovSmirnov => new KolmogorovSmirnov(x, y!).Distance(resampler),
        Effect.PearsonR => Association.Of(Measure.Pearson, 0, x, y!, resampler),
        _ when effect.IsConvertedFromD() => ConvertedFromD(effect, resampler),
        _ => Standardised(effect, resampler),
    };

    private Quantity ConvertedFromD(Effect effect, Resampler resampler)
    {
        var conversion = Conversion;
        return Standardised(Effect.CohensD, resampler).Map(d => conversion.FromD(effect, d), Quantity.Unitless);
    }

    private ExactEffect Exact(Effect effect)
    {
        if (effect == Effect.PearsonR) return ExactEffect.PearsonR(Resample(effect, Resampler.None).Estimate, x.Count);
        if (effect is not (Effect.CliffsDelta or Effect.CommonLanguage))
            return ExactEffect.Of(effect, MeanContrast.Of(Samples, mu, options.Variance), options);

        var dominance = new Dominance(x, y!);
        double delta = dominance.Delta(Resampler.None, betweenParticipants: true).Estimate;
        var cliff = ExactEffect.CliffsDelta(delta, dominance.Variance(delta), Samples.SmallerCount);
        return effect == Effect.CliffsDelta ? cliff : cliff.Rescaled(0.5, 0.5);
    }

    private static RobustMoments? RobustMomentsOf(Effect effect) =>
        effect switch { Effect.RobustCohensD => RobustMoments.Matlab, Effect.AlginaD => RobustMoments.Algina, _ => null };

    private EffectScale? ScaleOf(Effect effect)
    {
        if (effect > Effect.AlginaD) return null;
        double reference = y is null ? mu : CentreOf(y, effect);
        double unit = effect <= Effect.MedianDifference ? 1 : 1 / Standardised(effect, Resampler.None, difference: 1).Estimate;
        return double.IsFinite(unit) ? new(reference, unit) : null;
    }

    private static double CentreOf(Column column, Effect effect) => effect == Effect.MedianDifference
        ? column.Sample.Median
        : RobustMomentsOf(effect)?.Of(column, 0, Resampler.None).Mean.Estimate ?? column.Sample.Moments.Mean;

    /// <param name="difference">Stands in for the difference of the centres.</param>
    private Quantity Standardised(Effect effect, Resampler resampler, double? difference = null)
    {
        var robust = RobustMomentsOf(effect);
        (Quantity Mean, Quantity Spread) Summarise(Column column, double origin) =>
            robust?.Of(column, origin, resampler) ?? MomentEstimator.Of(column, origin, resampler, withSpread: true);

        // dz is the d of the differences, as one sample.
        bool ofDifferences = effect == Effect.CohensDz && Samples.Paired;
        var (design, second) = ofDifferences ? (Design.OneSample, null) : (Design, y);
        double origin = ofDifferences ? 0 : y?.Sample.Median ?? mu, scale = robust is null ? 1 : RobustScale;
        var (xMean, xSpread) = Summarise(ofDifferences ? x.Minus(y!) : x, origin);
        var nothing = Quantity.Constant(0);
        var (yMean, ySpread) = second is null ? (nothing, nothing) : Summarise(second, origin);

        bool corrected = effect is Effect.HedgesG or Effect.RobustCohensD;
        (double Df, double Factor) latest = (double.NaN, 1);
        var standardised = Quantity.Combine(parts =>
        {
            var contrast = new MeanContrast(design, difference ?? parts[0] - parts[1], parts[2], parts[3], parts[4], parts[5]);
            if (corrected)
            {
                // The factor is slow to work out, and most resamples have the same degrees of freedom as the last.
                double df = contrast.CorrectionDf(options.BiasCorrection);
                if (df != latest.Df) latest = (df, Hedges.Correction(df, options.BiasCorrection));
            }
            return scale * latest.Factor * contrast.Standardised(effect, options.Control);
        }, 0, xMean, yMean, Quantity.SizeOf(x), xSpread, second is null ? nothing : Quantity.SizeOf(second), ySpread);
        return standardised with { Tolerance = Quantity.Unitless * Math.Max(1, Math.Abs(standardised.Estimate)) };
    }
}
