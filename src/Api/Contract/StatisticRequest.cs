using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>A request that names a statistic, with the options that some statistics take.</summary>
[PartOf(OptionSets.Statistic)]
internal abstract record StatisticRequest : ResampledRequest
{
    /// <summary>For trimmedMean and winsorizedMean: the share of values cut from each end.</summary>
    [Range(0, 0.5, MaximumIsExclusive = true)]
    public virtual double Trim { get; init; } = Statistic.UsualTrim;

    /// <summary>For quantile and harrellDavis: which quantile.</summary>
    [Range(0d, 1d, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    public double Probability { get; init; } = 0.5;

    public Statistic ToStatistic(StatisticKind kind, Warnings warnings)
    {
        var statistic = Statistic.From(kind, Trim, Probability);
        if (Trim != Statistic.UsualTrim && !statistic.TakesTrim)
            warnings.Ignored("trim", kind, "trimmedMean and winsorizedMean");
        if (Probability != 0.5 && !statistic.TakesProbability)
            warnings.Ignored("probability", kind, "quantile and harrellDavis");
        return statistic;
    }
}
