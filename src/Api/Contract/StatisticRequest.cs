using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Estimators;

namespace EstimationApi.Contract;

/// <summary>A request that names a statistic, with the options that some statistics take.</summary>
internal abstract record StatisticRequest : ResampledRequest
{
    /// <summary>For trimmedMean and winsorizedMean: the share of values cut from each end.</summary>
    [Range(0, 0.5, MaximumIsExclusive = true)]
    public double Trim { get; init; } = 0.2;

    /// <summary>For quantile and harrellDavis: which quantile.</summary>
    [Range(0d, 1d, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    public double Probability { get; init; } = 0.5;

    public Statistic ToStatistic(StatisticKind kind) => Statistic.From(kind, Trim, Probability);
}
