using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Contract;

/// <summary>A request that names a statistic, with the options that some statistics take.</summary>
internal abstract record StatisticRequest : ResampledRequest
{
    /// <summary>For trimmedMean and winsorizedMean: the share of values cut from each end.</summary>
    [Range(0, 0.5, MaximumIsExclusive = true)]
    public double Trim { get; init; } = Statistic.UsualTrim;

    /// <summary>For quantile and harrellDavis: which quantile.</summary>
    [Range(0d, 1d, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    public double Probability { get; init; } = 0.5;

    public Statistic ToStatistic(StatisticKind kind, Warnings warnings)
    {
        if (Trim != Statistic.UsualTrim && kind is not (StatisticKind.TrimmedMean or StatisticKind.WinsorizedMean))
            warnings.Ignored("trim", kind, "trimmedMean and winsorizedMean");
        if (Probability != 0.5 && kind is not (StatisticKind.Quantile or StatisticKind.HarrellDavis))
            warnings.Ignored("probability", kind, "quantile and harrellDavis");
        return Statistic.From(kind, Trim, Probability);
    }
}
