using EstimationApi.Domain.Analyses.Bootstrap;
using EstimationApi.Domain.Analyses.Differences;
using EstimationApi.Domain.Analyses.Quantiles;
using EstimationApi.Domain.Analyses.ShiftFunction;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

internal static class DistributionStudies
{
    private const double Shift = EffectStudies.Shift;

    private static readonly bool[] Designs = [false, true];

    // The rest are quantiles, which have rows of their own.
    private static readonly StatisticKind[] Statistics =
    [
        StatisticKind.Mean, StatisticKind.TrimmedMean, StatisticKind.WinsorizedMean, StatisticKind.MEstimator,
        StatisticKind.Median, StatisticKind.StandardDeviation, StatisticKind.Mad, StatisticKind.Iqr,
    ];

    public static IEnumerable<Study> OneSample =>
    [
        .. from statistic in Statistics
           select Study.Covering($"bootstrap, {Names.Of(statistic)}", trial => Bootstrap(trial, trial.OneSample(), statistic)),
        .. from p in new[] { 0.5, 0.9 }
           select Study.Covering($"quantile {p}", trial => Quantile(trial, p)),
    ];

    public static IEnumerable<Study> TwoSamples =>
    [
        .. from statistic in new[] { StatisticKind.Mean, StatisticKind.TrimmedMean, StatisticKind.StandardDeviation }
           select Study.Covering($"bootstrap, {Names.Of(statistic)}", trial =>
               Bootstrap(trial, trial.Samples(paired: false, Shift), statistic)),
        .. from paired in Designs
           from p in new[] { 0.5, 0.9 }
           select Study.Covering($"shift at {p}{Paired(paired)}", trial =>
               Shifts(trial, trial.Samples(paired, Shift), [p], ShiftMethod.Percentile)),
        Study.Covering("nine deciles, wilcox1995", trial => Deciles(trial, ShiftMethod.Wilcox1995)),
        .. from method in new[] { ShiftMethod.Doksum, ShiftMethod.DoksumWeighted }
           select new Study($"nine deciles, {Names.Of(method)}", _ => trial =>
               Deciles(trial, method).All(band => trial.HoldsShiftAt(band.X, Shift, band))),
        .. from paired in Designs
           select Study.Covering($"typical difference{Paired(paired)}", trial => Differences(trial, paired).Typical),
        Study.Covering("withinPairDelta", trial => Differences(trial, paired: true).WithinPairDelta!),
    ];

    public static IntervalEstimate Bootstrap(Trial trial, TwoSamples samples, StatisticKind statistic, StatisticEffect effect = StatisticEffect.Difference)
    {
        var plan = new BootstrapPlan(samples, Statistic.From(statistic), effect, nullValue: null, new(trial.Options), trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Estimate;
    }

    public static IReadOnlyList<QuantileShift> Shifts(Trial trial, TwoSamples samples, double[] probabilities, ShiftMethod method)
    {
        var plan = ShiftFunctionPlan.Of(samples, probabilities, method, trial.Options);
        return plan.Run(trial.Compute, trial.Warnings).Quantiles;
    }

    private static string Paired(bool paired) => paired ? ", paired" : "";

    private static IReadOnlyList<QuantileShift> Deciles(Trial trial, ShiftMethod method) =>
        Shifts(trial, trial.Samples(paired: false, Shift), Probabilities.Deciles, method);

    private static QuantileEstimate Quantile(Trial trial, double p)
    {
        var plan = new QuantilesPlan(trial.OneSample().X, [p], QuantileEstimator.HarrellDavis, false, trial.Options);
        return plan.Run(trial.Compute, trial.Warnings).Quantiles[0];
    }

    private static DifferencesResult Differences(Trial trial, bool paired)
    {
        var plan = new DifferencesPlan(trial.Samples(paired, Shift), [0.5], asymmetryProbabilities: [0.4], trial.Options);
        return plan.Run(trial.Compute, trial.Warnings);
    }
}
