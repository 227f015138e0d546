using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>exp(mean ln x − mean ln y): the mean difference of the logarithms, with its intervals and checks.</summary>
internal sealed class GeometricMeanRatio : Ratio, ISumOfMeans
{
    private const double NanosecondsPerLogarithm = 8;

    public override Effect Name => Effect.GeometricMeanRatio;

    public override string Title => "ratio of geometric means";

    internal override EffectRange? Range => EffectRange.Positive;

    internal override Centre MarkedCentre => Centre.GeometricMean;

    protected override string WhyUndefined =>
        "A value is 0 or less, so it has no logarithm and the ratio of geometric means is undefined. " +
        "No constant is added; meanRatio allows such values.";

    private static MeanDifference Difference => (MeanDifference)EffectCatalogue.Named(Effect.MeanDifference);

    public override string ExactMethodIn(Design design) => $"{Difference.ExactMethodIn(design)} on logarithms";

    public Term[] TermsOf(Comparison comparison) => Logarithms(comparison) is { } logs ? Difference.TermsOf(logs) : [];

    internal override Column[] AveragedIn(Comparison comparison) =>
        Logarithms(comparison) is { } logs ? Difference.AveragedIn(logs) : [];

    internal override bool HasExactInterval(Design design) => true;

    internal override ExactEffect Exact(Comparison comparison)
    {
        if (Logarithms(comparison) is not { } logs) return ExactEffect.Undefined(WhyUndefined);
        var difference = Difference.Exact(logs);
        double ratio = Math.Exp(difference.Estimate);
        return new(ratio, tail => Exponentials(difference.Bounds(tail)))
        {
            StandardError = ratio * difference.StandardError,
            PValue = difference.PValue,
            TailsAt = value => difference.TailsAt!(Math.Log(value)),
            WhyNull = "The ratio of geometric means or its upper bound is too large to be represented.",
        };
    }

    internal override Resampler RobustResampler(IntervalOptions intervals) => GuardedT.ResamplerFor(intervals);

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        if (Logarithms(comparison) is not { } logs)
            return Quantity.Constant(double.NaN) with { Robust = new OfLogarithm(Quantity.Constant(double.NaN)) };

        var difference = Difference.Resample(logs, resampler);
        var ratio = WithTolerance(difference.Map(Math.Exp, tolerance: 0));
        return resampler.IsRobust ? ratio with { Robust = new OfLogarithm(difference) } : ratio;
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Difference.ResamplingCost(comparison, resampler)
        + comparison.CostOfEach(sample => Cost.Sorting(sample.RowCount))
        + comparison.RowCount * Cost.Nanoseconds(NanosecondsPerLogarithm, sizeof(double));

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MeanPermutations.Of(comparison.Samples, mu: 0) with
        {
            Prepare = () => Logarithms(comparison) is { } logs ? MeanPermutations.Of(logs.Samples, mu: 0).Prepare() : null,
        };

    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        foreach (var doubt in Difference.Doubts(Logarithms(comparison)!, estimate, resampler).OfType<Doubt>())
        {
            bool isOfValues = doubt.Code != WarningCode.SmallSample;
            yield return isOfValues ? doubt with { Seen = $"{doubt.Seen} This was judged on the logarithms." } : doubt;
        }
    }

    private static (double, double) Exponentials((double Lower, double Upper) bounds) =>
        (Math.Exp(bounds.Lower), Math.Exp(bounds.Upper));

    private static Comparison? Logarithms(Comparison comparison)
    {
        if (comparison.X.Sample.Logarithms is not { } x || comparison.Y.Sample.Logarithms is not { } y) return null;
        return new(comparison.X with { Sample = x }, comparison.Y with { Sample = y }, mu: 0, comparison.Options)
        {
            Among = comparison.Among,
        };
    }

    /// <summary>The robust interval of the logarithms' difference, turned back into ratios.</summary>
    private sealed class OfLogarithm(Quantity difference) : RobustInterval
    {
        public override string Method => Methods.GuardedT;

        public override (double Lower, double Upper)? Find(BootstrapDistribution distribution, ConfidenceLevel level) =>
            difference.Robust!.Find(new BootstrapDistribution(difference), level) is { } bounds ? Exponentials(bounds) : null;
    }
}
