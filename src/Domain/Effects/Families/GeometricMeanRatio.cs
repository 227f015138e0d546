using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>exp(mean ln x − mean ln y): the mean difference of the logarithms, with its intervals and checks.</summary>
internal sealed class GeometricMeanRatio : Ratio, ISumOfMeans
{
    public const string NoLogarithm =
        "A value is 0 or less, so it has no logarithm and the ratio of geometric means is undefined. " +
        "No constant is added; meanRatio allows such values.";

    private const double NanosecondsPerLogarithm = 8;

    public override Effect Name => Effect.GeometricMeanRatio;

    public override string Title => "ratio of geometric means";

    internal override EffectRange? Range => EffectRange.Positive;

    internal override bool PoolsVariances => true;

    internal override Centre MarkedCentre => Centre.GeometricMean;

    protected override string WhyUndefined => NoLogarithm;

    private static MeanDifference Difference => (MeanDifference)EffectCatalogue.Named(Effect.MeanDifference);

    public MeanTerm[] TermsOf(Comparison comparison) => Logarithms(comparison) is { } logs ? Difference.TermsOf(logs) : [];

    internal override Column[] AveragedIn(Comparison comparison) =>
        Logarithms(comparison) is { } logs ? Difference.AveragedIn(logs) : [];

    internal override bool HasExactInterval(Design design) => true;

    internal override IntervalFamily Exact(Comparison comparison) =>
        Logarithms(comparison) is { } logs ? Exponential(Difference.Exact(logs)) : IntervalFamily.Undefined(WhyUndefined);

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) => Difference.IsInDoubt(Logarithms(comparison)!, exact);

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact)
    {
        var logs = Logarithms(comparison)!;
        return Exponential(Difference.Widened(logs, Difference.Exact(logs)));
    }

    internal override Quantity Resample(Comparison comparison, Resampler resampler) => Logarithms(comparison) is { } logs
        ? WithTolerance(Difference.Resample(logs, resampler).Map(Math.Exp, tolerance: 0))
        : Quantity.Constant(double.NaN);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Difference.ResamplingCost(comparison, resampler)
        + comparison.CostOfEach(sample => Cost.Sorting(sample.RowCount))
        + comparison.RowCount * Cost.Nanoseconds(NanosecondsPerLogarithm, sizeof(double));

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MeanPermutations.Of(comparison.Samples, mu: 0) with
        {
            Prepare = () => Logarithms(comparison) is { } logs ? MeanPermutations.Of(logs.Samples, mu: 0).Prepare() : null,
        };

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        foreach (var doubt in Difference.Doubts(Logarithms(comparison)!, estimate, resampler).OfType<IntervalDoubt>())
        {
            bool isOfValues = doubt.Code != WarningCode.SmallSample;
            yield return isOfValues ? doubt with { Seen = $"{doubt.Seen} This was judged on the logarithms." } : doubt;
        }
    }

    internal static IntervalFamily Exponential(IntervalFamily difference) => difference.Mapped(Math.Exp, Math.Log) with
    {
        Method = difference.Method with { Title = $"{difference.Method.Title} on logarithms" },
        StandardError = Math.Exp(difference.Estimate) * difference.StandardError,
        WhyNull = "The ratio or its upper bound is too large to be represented.",
    };

    private static Comparison? Logarithms(Comparison comparison)
    {
        if (comparison.X.Sample.Logarithms is not { } x || comparison.Y.Sample.Logarithms is not { } y) return null;
        return new(comparison.X with { Sample = x }, comparison.Y with { Sample = y }, mu: 0, comparison.Options)
        {
            Among = comparison.Among,
        };
    }
}
