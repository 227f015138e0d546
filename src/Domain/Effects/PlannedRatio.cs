using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>exp Σw·ln(centre) over several groups: a ratio of ratios, or the geometric mean of several ratios.</summary>
/// <remarks>
/// The logarithm of a geometric mean is a mean of logarithms. That of a mean m is, to first order, the mean of
/// ln m + (value − m)/m (the delta method). Either way the result is a planned contrast of means, turned back.
/// </remarks>
internal sealed class PlannedRatio(EffectSize effect) : Ratio
{
    private static readonly PlannedContrast Difference = new(EffectCatalogue.Named(Effect.MeanDifference));

    public static IReadOnlyList<Effect> Served { get; } = [Effect.MeanRatio, Effect.PercentChange, Effect.GeometricMeanRatio];

    public override Effect Name => effect.Name;

    public override string Title => effect.Title;

    internal override bool PoolsVariances => IsGeometric;

    protected override string WhyUndefined => IsGeometric
        ? GeometricMeanRatio.NoLogarithm
        : "A group's mean is 0 or less, so it has no logarithm and this ratio is undefined. A difference is not.";

    private bool IsGeometric => Name == Effect.GeometricMeanRatio;

    internal override bool HasExactInterval(Design design) => true;

    internal override EffectRange RangeIn(Comparison comparison) => EffectRange.Positive;

    internal override IntervalFamily Exact(Comparison comparison) => Logarithms(comparison) is { } logs
        ? GeometricMeanRatio.Exponential(Difference.Exact(logs))
        : IntervalFamily.Undefined(WhyUndefined);

    internal override Cost ExactCost(Comparison comparison) => ResamplingCost(comparison, Resampler.None);

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) =>
        Difference.IsInDoubt(Logarithms(comparison)!, exact);

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact)
    {
        var logs = Logarithms(comparison)!;
        return GeometricMeanRatio.Exponential(Difference.Widened(logs, Difference.Exact(logs)));
    }

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        if (Logarithms(comparison) is not { } logs) return Quantity.Constant(double.NaN);
        Quantity LogarithmOfMean(Column column) =>
            new MeanStatistic().Of(column, resampler).Map(mean => mean > 0 ? Math.Log(mean) : double.NaN, tolerance: 0);

        var means = comparison.Weighted!;
        var sum = IsGeometric
            ? Difference.Resample(logs, resampler)
            : Quantity.WeightedSum(Array.ConvertAll(means.Columns, LogarithmOfMean), means.Weights);
        return WithTolerance(sum.Map(Math.Exp, tolerance: 0));
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Difference.ResamplingCost(comparison, resampler)
        + Cost.Sum(comparison.AllSamples.Select(sample => sample.SortingCost(withOrder: true)));

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) =>
        Difference.Doubts(Logarithms(comparison)!, estimate, resampler);

    internal override EffectResult FromBasis(EffectResult basis, Conversion conversion, Warnings warnings) =>
        effect.FromBasis(basis with { Effect = effect.Basis }, conversion, warnings);

    private static Sample? Linearised(Sample sample)
    {
        double mean = SampleMeans.MeanBeyondRounding(sample);
        double logarithm = Math.Log(mean);
        if (mean > 0 && sample.Summary is { } summary)
            return new(summary with { Moments = new(sample.N, logarithm, Offset: 0, summary.Moments.StandardDeviation / mean) });
        return mean > 0 ? sample.Map(value => logarithm + (value - mean) / mean) : null;
    }

    /// <summary>The comparison whose contrast of means is this one's logarithm; null if there is no such logarithm.</summary>
    private Comparison? Logarithms(Comparison comparison)
    {
        // Like Fieller's interval, that of a ratio of means never pools the variances.
        var options = IsGeometric ? comparison.Options : comparison.Options with { Variance = VarianceKind.Unequal };
        var logs = comparison.Weighted!.Transformed(IsGeometric ? sample => sample.Logarithms : Linearised);
        return logs is null ? null : Comparison.Of(logs, options, comparison.Among);
    }
}
