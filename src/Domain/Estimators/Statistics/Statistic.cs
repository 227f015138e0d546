using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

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

/// <summary>A statistic of one sample that a request can name.</summary>
public abstract class Statistic
{
    public const double UsualTrim = 0.2;

    public StatisticKind Kind { get; private set; }

    /// <summary>Which quantile it is, if it is one.</summary>
    internal double? Probability { get; private set; }

    /// <summary>Its name inside a sentence: "20% trimmed mean".</summary>
    public string Title { get; private set; } = "";

    /// <summary>Also true of a trimmed mean that trims nothing.</summary>
    internal bool IsPlainMean { get; private set; }

    public static Statistic From(StatisticKind kind, double trim = UsualTrim, double probability = 0.5)
    {
        double p = kind == StatisticKind.Median ? 0.5 : probability;
        string quantile = p == 0.5 ? "median" : $"{p} quantile", share = $"{100 * trim:0.####}%";
        (Statistic Statistic, string Title) made = kind switch
        {
            StatisticKind.Mean => (new MeanStatistic(), "mean"),
            StatisticKind.Median or StatisticKind.Quantile =>
                (new QuantileStatistic(new QuantileSet(QuantileEstimator.Sample, [p])), quantile),
            StatisticKind.HarrellDavis =>
                (new QuantileStatistic(new QuantileSet(QuantileEstimator.HarrellDavis, [p])), $"Harrell-Davis {quantile}"),
            StatisticKind.TrimmedMean => (new TrimmedStatistic(trim, winsorized: false), $"{share} trimmed mean"),
            StatisticKind.WinsorizedMean => (new TrimmedStatistic(trim, winsorized: true), $"{share} Winsorized mean"),
            StatisticKind.MEstimator => (new RankedStatistic(huber: true), "Huber M-estimate"),
            StatisticKind.StandardDeviation => (new SpreadStatistic(squared: false), "standard deviation"),
            StatisticKind.Variance => (new SpreadStatistic(squared: true), "variance"),
            StatisticKind.Mad => (new RankedStatistic(huber: false), "scaled median absolute deviation"),
            _ => (new InterquartileRange(), "interquartile range"),
        };
        (made.Statistic.Kind, made.Statistic.Title) = (kind, made.Title);
        made.Statistic.Probability = made.Statistic is QuantileStatistic ? p : null;
        made.Statistic.IsPlainMean = kind == StatisticKind.Mean || (made.Statistic is TrimmedStatistic && trim == 0);
        return made.Statistic;
    }

    /// <summary>What stands in for z in the standard-error interval of one sample, if anything does.</summary>
    internal double? Multiplier(int n, IntervalOptions intervals, Warnings warnings) =>
        Kind == StatisticKind.HarrellDavis ? QuantileSet.HarrellDavisMultiplier(n, Probability!.Value, intervals, warnings) : null;

    /// <summary>Refuses the ways of resampling that this statistic does not have.</summary>
    internal void Check(Resampler resampler, bool paired, string intervalPlace = "interval")
    {
        string name = Names.Of(Kind);
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Wild && Kind != StatisticKind.Mean,
            "resampling", $"Wild resampling serves means and slopes, not {name}. Use classic.");
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Bayesian && this is RankedStatistic,
            "resampling", $"Bayesian resampling does not serve {name}. Use classic.");
        InputException.ThrowIf(resampler.NeedsErrors && this is RankedStatistic or InterquartileRange,
            intervalPlace, $"A studentized interval needs a formula for the standard error, and {name} has none. Use percentile or bca.");
        InputException.ThrowIf(resampler.NeedsErrors && paired && this is QuantileStatistic,
            intervalPlace,
            "A studentized interval needs a formula for the standard error, and paired quantiles have none. Use percentile or bca.");
    }

    /// <summary>What is worked out once for all columns of n values.</summary>
    internal virtual Cost SetUpCost(int n, Resampler resampler) => default;

    internal abstract Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false);

    internal Cost CostOf(TwoSamples samples, Resampler resampler) =>
        Cost.Sum(samples.All.Select(sample => SetUpCost(sample.Count, resampler) + CostOf(sample.Count, samples.Paired, resampler)));

    /// <param name="origin">Subtracted from a location before it is rounded, so that a large offset costs a difference no digits.</param>
    internal abstract Quantity Of(Column column, Resampler resampler, double origin = 0);

    /// <summary>The statistic of x minus that of y, also when they are paired.</summary>
    internal virtual Quantity Difference(Column x, Column y, Resampler resampler) =>
        Of(x, resampler, y.Sample.Median).Minus(Of(y, resampler, y.Sample.Median));
}
