using EstimationApi.Coverage.Studies;

namespace EstimationApi.Coverage;

/// <summary>Every default interval and test.</summary>
internal static class Tables
{
    public static Table[] All { get; } =
    [
        new("independent", Population.All, EffectStudies.Independent),
        new("paired", Population.All, EffectStudies.Paired),
        new("one-sample", Population.Alike, [.. EffectStudies.OneSample, .. DistributionStudies.OneSample]),
        new("distributions", Population.All, DistributionStudies.TwoSamples),
        new("ratios", ComparisonStudies.Positive, ComparisonStudies.Ratios),
        new("shifts", Population.All, ComparisonStudies.Shifts),
        new("factorial", ComparisonStudies.Positive, FactorialStudies.All),
        new("decisions", Population.All, ComparisonStudies.Decisions),
        new("nested", Population.All, NestedStudies.All) { Sizes = [20] },
        new("adjusted", Population.All, AdjustedStudies.All),
        new("correlations", Population.All, CorrelationStudies.All),
        new("risks", Population.OfEvents, RiskStudies.All),
        new("proportions", Population.OfEvents, ProportionStudies.All),
        new("outcomes", Population.All, OutcomeStudies.All),
        new("experiments", ExperimentStudies.Populations, ExperimentStudies.Metrics) { Sizes = [50, 500], SmallSizes = [5, 20] },
        new("sequential", ExperimentStudies.Watched, ExperimentStudies.Sequential) { Sizes = [300, 2000], SmallSizes = [] },
        new("meta-analysis", Literature.Populations, MetaAnalysisStudies.All) { Sizes = [20] },
        new("false-alarms", Population.Alike, FalseAlarmStudies.All),
    ];
}
