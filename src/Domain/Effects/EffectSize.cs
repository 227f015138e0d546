using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>
/// An effect that a request can name. It answers for its own words, designs, intervals, cost and
/// place in a figure. <see cref="EffectCatalogue"/> finds every subclass.
/// </summary>
public abstract class EffectSize : EffectTerms
{
    public abstract Effect Name { get; }

    /// <summary>Whether its exact interval pools the variances of independent groups when they are taken to be equal.</summary>
    internal virtual bool PoolsVariances => false;

    /// <summary>Whether it is a difference or a ratio of means, which their standard errors are enough for.</summary>
    public bool ComparesMeans => Name is Effect.MeanDifference or Effect.MeanRatio or Effect.PercentChange;

    /// <summary>What auto means where it resamples.</summary>
    internal virtual IntervalKind UsualInterval => IntervalKind.Bca;

    /// <summary>What a resampled p-value tests; null if there is no such test.</summary>
    internal virtual double? NullValue => NoEffect;

    /// <summary>Whether medians, not means, are the centres to mark beside it.</summary>
    internal virtual bool RestsOnRanks => false;

    internal virtual Centre MarkedCentre => RestsOnRanks ? Centre.Median : Centre.Mean;

    /// <summary>Whether it is in the data's units, though it is no distance between two centres.</summary>
    internal virtual bool IsShift => false;

    internal virtual bool ServesOneSample => false;

    /// <summary>Whether its statistic is that of the pairs' differences, taken as one sample.</summary>
    internal virtual bool IsOfOwnDifferences => false;

    /// <summary>The effect whose estimate and bounds are converted into this one's; usually itself.</summary>
    internal virtual EffectSize Basis => this;

    /// <summary>A title that stands without the request or its warnings.</summary>
    public virtual string TitleIn(Design design, EffectOptions options) => Title;

    internal virtual string AxisTitle(bool paired) => Prose.Capitalised(Title);

    /// <summary>The effect of the same name that these data call for; usually itself.</summary>
    internal virtual EffectSize SuitedTo(Comparison comparison) => this;

    /// <summary>The values that it can take in the populations that these data may come from.</summary>
    internal virtual EffectRange RangeIn(Comparison comparison) => Range ?? EffectRange.Unlimited;

    /// <summary>Why this design does not have it, or null if it does.</summary>
    internal virtual string? RefusalOf(Design design)
    {
        if (design != Design.OneSample || ServesOneSample) return null;
        var others = EffectCatalogue.All.Where(effect => effect.ServesOneSample);
        string names = Names.All(EffectCatalogue.NamesOf(others));
        return $"{Names.Of(Name)} needs a second sample. One sample has {names}.";
    }

    internal void CheckSequential(IntervalOptions intervals) => InputException.ThrowIf(
        intervals.Kind == IntervalKind.Sequential && (!ComparesMeans || intervals.Resampling != ResamplingKind.Classic), "interval",
        "A sequential interval serves meanDifference, meanRatio and percentChange, without resampling.");

    /// <summary>Says so if another effect stands in for it in this design.</summary>
    internal virtual void WarnIfSubstituted(Design design, Warnings warnings)
    {
    }

    /// <summary>Says what in these data changes the estimate's meaning, whatever the interval.</summary>
    internal virtual void WarnOfData(Comparison comparison, Warnings warnings)
    {
    }

    /// <summary>Whether <see cref="Exact"/> serves this design.</summary>
    internal virtual bool HasExactInterval(Design design) => false;

    /// <summary>
    /// The statistic whose plain difference it is, if there is one. Only such an effect has
    /// studentized intervals, and Bayesian and wild resampling.
    /// </summary>
    internal virtual Statistic? CreateStatistic() => null;

    internal virtual IntervalFamily Exact(Comparison comparison) => throw new NotSupportedException();

    internal virtual Cost ExactCost(Comparison comparison) =>
        ResamplingCost(comparison, Resampler.None);

    /// <summary>Whether these data put its exact interval in doubt, so that the default is <see cref="Widened(Comparison, IntervalFamily)"/>.</summary>
    internal virtual bool IsInDoubt(Comparison comparison, IntervalFamily exact) => false;

    /// <summary>A formula that assumes less than its exact interval does.</summary>
    internal virtual IntervalFamily Widened(Comparison comparison, IntervalFamily exact) => exact;

    internal virtual Cost WideningCost(Comparison comparison) => default;

    /// <summary>Gives its resamples the interval that these data need.</summary>
    internal virtual Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler) =>
        SmallSample.Widen(quantity, comparison.IndependentSizes, resampler.Options);

    internal abstract Quantity Resample(Comparison comparison, Resampler resampler);

    internal abstract Cost ResamplingCost(Comparison comparison, Resampler resampler);

    /// <summary>The columns whose means <see cref="Resample"/> takes, so that many can be summed at once.</summary>
    internal virtual Column[] AveragedIn(Comparison comparison) => [];

    /// <summary>Whether it takes those columns' standard deviations too.</summary>
    internal virtual bool ResamplesSpreads => false;

    /// <summary>The p-value of the textbook's test of no effect, where its exact interval has none; or NaN.</summary>
    internal virtual double PValueOfTest(Comparison comparison, Warnings warnings) => double.NaN;

    internal virtual Cost TestCost(Comparison comparison) => default;

    /// <summary>Reads the interval from its resamples.</summary>
    internal virtual Inferred Read(Quantity quantity, Resampler resampler, Warnings warnings) =>
        resampler.Read(quantity, Title, NullValue, warnings);

    /// <summary>What in these data may keep its interval from holding its level.</summary>
    /// <param name="resampler">Draws nothing if the interval comes from a formula.</param>
    internal virtual IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) => [];

    /// <summary>Null if it has none for these samples. Making it takes no time; running it does.</summary>
    internal virtual PermutationTest? PermutationTestOf(Comparison comparison) => null;

    /// <summary>This effect's result, from that of its <see cref="Basis"/>.</summary>
    internal virtual EffectResult FromBasis(EffectResult basis, Conversion conversion, Warnings warnings) =>
        basis;

    /// <summary>Where it lies among the data; null unless it is a distance between two centres.</summary>
    internal virtual EffectScale? ScaleIn(Comparison comparison) => null;
}

/// <summary>An effect that means, standard deviations and sizes are enough for.</summary>
internal interface IRestsOnMeans
{
    /// <summary>Whether t and the sizes are enough too.</summary>
    bool FollowsFromT { get; }

    IntervalFamily Exact(MeanContrast contrast, EffectOptions options);
}
