using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Estimators;

public enum StatisticKind
{
    Mean,
    Median,
    TrimmedMean,
    WinsorizedMean,
    HarrellDavis,
    Quantile,
    MEstimator,
    StandardDeviation,
    Variance,
    Mad,
    Iqr,
}

/// <summary>A statistic of one sample that a request can name. It says for itself what it serves.</summary>
public abstract class Statistic
{
    public const double UsualTrim = 0.2;

    public abstract StatisticKind Kind { get; }

    /// <summary>Its name inside a sentence: "20% trimmed mean".</summary>
    public abstract string Title { get; }

    public virtual bool TakesTrim => false;

    public virtual bool TakesProbability => false;

    /// <summary>One value is its own location, but has no spread.</summary>
    public int FewestValues => IsSpread ? 2 : 1;

    internal bool IsSpread =>
        Kind is StatisticKind.StandardDeviation or StatisticKind.Variance or StatisticKind.Mad or StatisticKind.Iqr;

    /// <summary>Which quantile it is, if it is one.</summary>
    internal virtual double? Probability => null;

    /// <summary>Null unless it is a weighted mean of the sorted values.</summary>
    internal virtual OrderStatistic? OrderStatistic => null;

    /// <summary>Also true of a trimmed mean that trims nothing.</summary>
    internal virtual bool IsPlainMean => false;

    /// <summary>Whether it is a location with a standard error, as a cluster test needs.</summary>
    internal virtual bool ServesClusters => false;

    public static Statistic From(StatisticKind kind, double trim = UsualTrim, double probability = 0.5) =>
        kind switch
        {
            StatisticKind.Mean => new MeanStatistic(),
            StatisticKind.Median => new MedianStatistic(),
            StatisticKind.Quantile => new SampleQuantileStatistic(probability),
            StatisticKind.HarrellDavis => new HarrellDavisStatistic(probability),
            StatisticKind.TrimmedMean => new TrimmedMeanStatistic(trim),
            StatisticKind.WinsorizedMean => new WinsorizedMeanStatistic(trim),
            StatisticKind.MEstimator => new HuberStatistic(),
            StatisticKind.StandardDeviation => new StandardDeviationStatistic(),
            StatisticKind.Variance => new VarianceStatistic(),
            StatisticKind.Mad => new MadStatistic(),
            StatisticKind.Iqr => new InterquartileRange(),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>What multiplies z in the standard-error interval of one sample, if anything does.</summary>
    internal virtual double? Stretch(long n, IntervalOptions intervals, Warnings warnings) => null;

    /// <summary>How this statistic, or its difference, is resampled for the interval that was asked for.</summary>
    /// <param name="usual">What auto and bootstrap mean.</param>
    internal Resampler ResamplerFor(
        IntervalOptions intervals, bool paired, IntervalKind usual = IntervalKind.Percentile, string place = "interval")
    {
        var resampler = Resampler.For(intervals, usual, place);
        Check(resampler, paired, place);
        return resampler;
    }

    /// <summary>What in these data may keep its interval, or that of its difference, from holding.</summary>
    /// <param name="resampler">Draws nothing if the interval comes from a formula.</param>
    /// <param name="among">How many estimates of the request are judged.</param>
    internal virtual IEnumerable<IntervalDoubt?> Doubts(TwoSamples samples, Resampler resampler, int among = 1)
    {
        if (!IsPlainMean) yield break;
        yield return SkewCheck.Of(WeightedSample.PartsOf(samples), samples.Paired ? "The paired differences" : "The data", among);
        yield return SizeCheck.OfMean(samples.SmallerCount, resampler);
    }

    /// <summary>Gives the statistic of x, or its difference from that of y, the interval that these data need.</summary>
    /// <param name="origin">What was subtracted from one sample's statistic.</param>
    internal virtual Quantity Widened(Quantity quantity, Column x, Column? y, Resampler resampler, double origin = 0)
    {
        var samples = Column.SamplesOf(x, y);
        if (IsPlainMean) return WidenedMeans(quantity, () => WeightedSample.PartsOf(samples), resampler.Options);

        var widened = SmallSample.Widen(quantity, samples.IndependentSizes, resampler.Options);
        return IsSpread && y is null ? widened.Within(EffectRange.Positive, resampler.Options) : widened;
    }

    /// <summary>The same for its ratio between two samples.</summary>
    internal virtual Quantity WidenedRatio(Quantity ratio, Column x, Column y, IntervalOptions intervals) =>
        SmallSample.Widen(ratio, Column.SamplesOf(x, y).IndependentSizes, intervals);

    /// <summary>As <see cref="Of"/>, but with replicates that can land on a tied value where the data need that.</summary>
    internal virtual Quantity KeepingTies(Column column, Resampler resampler) => Of(column, resampler);

    /// <summary>Gives a weighted sum of means the interval that these data need.</summary>
    internal static Quantity WidenedMeans(Quantity sum, Func<WeightedSample[]> findParts, IntervalOptions intervals)
    {
        if (intervals.IsNamed) return sum;

        var parts = findParts();
        return intervals.Widens(() => SkewCheck.IsSkewed(parts))
            ? sum.Holding(new SumOfMeans(sum.Estimate, parts).AllowingForSkew())
            : SmallSample.Widen(sum, [.. parts.Select(part => (double)part.Sample.N)], intervals, SmallSample.LimitOfMean);
    }

    /// <summary>Refuses the ways of resampling that this statistic does not have.</summary>
    internal void Check(Resampler resampler, bool paired, string intervalPlace = "interval")
    {
        string name = Names.Of(Kind);
        if (!Serves(resampler.Kind))
        {
            throw new InputException("resampling", resampler.Kind == ResamplingKind.Wild
                ? $"Wild resampling serves means and slopes, not {name}. Use classic."
                : $"Bayesian resampling does not serve {name}. Use classic.");
        }
        if (resampler.NeedsErrors && WhatLacksAnError(paired) is { } lack)
        {
            throw new InputException(intervalPlace,
                $"A studentized interval needs a formula for the standard error, and {lack}. Use percentile or bca.");
        }
    }

    /// <summary>What is worked out once for all columns of n values.</summary>
    internal virtual Cost SetUpCost(int n, Resampler resampler) => default;

    internal abstract Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false);

    internal Cost CostOf(Sample sample, bool linked, Resampler resampler) => sample.IsCounted
        ? CountedCost(sample, linked, resampler)
        : SetUpCost(sample.Count, resampler) + CostOf(sample.Count, linked, resampler);

    internal Cost CostOf(TwoSamples samples, Resampler resampler) =>
        Cost.Sum(samples.All.Select(sample => CostOf(sample, samples.Paired, resampler)));

    /// <param name="origin">
    /// Subtracted from a location before it is rounded, so that a large offset costs a difference no digits.
    /// </param>
    internal abstract Quantity Of(Column column, Resampler resampler, double origin = 0);

    /// <summary>The statistic of x minus that of y, also when they are paired.</summary>
    internal virtual Quantity Difference(Column x, Column y, Resampler resampler)
    {
        double origin = y.Sample.Median;
        return Of(x, resampler, origin).Minus(Of(y, resampler, origin));
    }

    private protected abstract Cost CountedCost(Sample sample, bool linked, Resampler resampler);

    private protected virtual bool Serves(ResamplingKind resampling) => resampling != ResamplingKind.Wild;

    /// <summary>"mad has none", or null if there is a formula for the standard error.</summary>
    private protected virtual string? WhatLacksAnError(bool paired) => $"{Names.Of(Kind)} has none";
}
