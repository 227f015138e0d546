using EstimationApi.Domain.Analyses.Bootstrap;
using EstimationApi.Domain.Analyses.Contrasts;
using EstimationApi.Domain.Analyses.Correlations;
using EstimationApi.Domain.Analyses.Differences;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Analyses.Quantiles;
using EstimationApi.Domain.Analyses.ShiftFunction;
using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Analyses.TwoByTwo;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Coverage;

/// <summary>Every default interval and test, and the alternatives that the docs recommend.</summary>
internal static class Studies
{
    private const double Shift = 0.5;

    public static IEnumerable<Study> IndependentEffects =>
    [
        .. Offered(Effect.PearsonR, Effect.CohensDz).Select(effect => Covering(effect, paired: false)),
        Covering(Effect.MeanDifference, paired: false, variance: VarianceKind.Unequal),
        Covering(Effect.HedgesG, paired: false, interval: IntervalKind.Bca),
    ];

    public static IEnumerable<Study> PairedEffects =>
        [
            .. Offered(Effect.GlassDelta).Select(effect => Covering(effect, paired: true)),
            Covering(Effect.PearsonR, paired: true, interval: IntervalKind.Bca),
        ];

    public static IEnumerable<Study> Distributions =>
    [
        Study.Covering("one mean, Student's t", trial => EffectOf(trial, OneSample(trial), Effect.MeanDifference, trial.Options)),
        Study.Covering("one mean, percentile", trial => BootstrapOf(trial, OneSample(trial), StatisticKind.Mean, trial.Options)),
        Study.Covering("one mean, studentized", trial =>
            BootstrapOf(trial, OneSample(trial), StatisticKind.Mean, As(trial, IntervalKind.Studentized))),
        Study.Covering("one trimmed mean", trial => BootstrapOf(trial, OneSample(trial), StatisticKind.TrimmedMean, trial.Options)),
        Study.Covering("one standard deviation", trial =>
            BootstrapOf(trial, OneSample(trial), StatisticKind.StandardDeviation, trial.Options)),
        .. from p in new[] { 0.5, 0.9 }
           select Study.Covering($"one quantile, {p}", trial =>
               new QuantilesPlan(OneSample(trial).X, [p], QuantileEstimator.HarrellDavis, false, trial.Options)
                   .Run(trial.Compute, trial.Warnings).Quantiles),
        .. from paired in new[] { false, true }
           from p in new[] { 0.1, 0.5, 0.9 }
           select Study.Covering($"shift function at {p}{Paired(paired)}", trial =>
               ShiftOf(trial, paired, Shift, [p], ShiftMethod.Percentile)),
        .. from method in new[] { ShiftMethod.Wilcox1995, ShiftMethod.Doksum, ShiftMethod.DoksumWeighted }
           select Study.Covering($"all nine deciles, {Names.Of(method)}", trial =>
               ShiftOf(trial, false, Shift, Probabilities.Deciles, method)),
        .. from method in new[] { ShiftMethod.Doksum, ShiftMethod.DoksumWeighted }
           select new Study($"the shift at each decile's own x, {Names.Of(method)}", _ => trial =>
               ShiftOf(trial, false, Shift, Probabilities.Deciles, method)
                   .All(band => trial.ShiftsAt(band.X, Shift).Any(shift => Study.Holds(band, shift)))),
        .. from paired in new[] { false, true }
           select Study.Covering($"typical difference{Paired(paired)}", trial =>
               DifferencesOf(trial, paired, Shift, trial.Options, [0.4]).Typical),
        Study.Covering("interaction of four means", trial =>
        {
            GroupInput[] groups = [.. "abcd".Select(name =>
                new GroupInput { Name = $"{name}", Values = trial.Values(name == 'a' ? Shift : 0) })];
            var design = new ContrastDesign(groups, [new() { X = "a", Y = "b" }, new() { X = "c", Y = "d" }], false, false, trial.Warnings);
            return new ContrastsPlan(design, Effect.MeanDifference, new(), Combine.Difference, false, trial.Options, DecisionOptions.None, trial.Warnings)
                .Run(trial.Compute, trial.Warnings).Combined!.Estimate;
        }),
    ];

    public static IEnumerable<Study> Correlations =>
    [
        .. from measure in Enum.GetValues<Measure>()
           select Study.Covering(Names.Of(measure), trial => CorrelationOf(trial, measure, "one", 0.6).Pairs[0].Estimate, IsSlow(measure)),
        .. from design in new[] { "overlapping", "non-overlapping", "independent" }
           from measure in design == "overlapping" ? Enum.GetValues<Measure>() : [Measure.Spearman, Measure.Pearson]
           select Study.Covering(
               $"{Names.Of(measure)}, {design} difference",
               trial => CorrelationOf(trial, measure, design, 0.3).Difference!, IsSlow(measure)),
    ];

    public static IEnumerable<Study> FalseAlarms =>
    [
        Study.Rejecting("Welch's t", trial => TestsOf(trial, paired: false).T.PValue),
        Study.Rejecting("Mann-Whitney", trial => TestsOf(trial, paired: false).MannWhitney!.PValue),
        Study.Rejecting("Kolmogorov-Smirnov", trial => TestsOf(trial, paired: false).KolmogorovSmirnov!.PValue),
        Study.Rejecting("paired t", trial => TestsOf(trial, paired: true).T.PValue),
        Study.Rejecting("Wilcoxon", trial => TestsOf(trial, paired: true).Wilcoxon!.PValue),
        .. from statistic in new[] { StatisticKind.Mean, StatisticKind.TrimmedMean, StatisticKind.Median }
           select Study.Rejecting($"bootstrap, difference in {Names.Of(statistic)}", trial =>
               BootstrapOf(trial, trial.Samples(false, 0), statistic, trial.Options).PValue),
        Study.Rejecting("shift function, any decile after Hochberg", trial =>
            ShiftOf(trial, false, 0, Probabilities.Deciles, ShiftMethod.Percentile).Min(shift => shift.AdjustedPValue)),
        Study.Rejecting("asymmetry, any point after Hochberg", trial =>
            DifferencesOf(
                trial, false, 0, trial.Options, [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4]).Asymmetry.Min(sum => sum.AdjustedPValue)),
        .. from measure in new[] { Measure.Spearman, Measure.Pearson }
           select Study.Rejecting($"{Names.Of(measure)}, overlapping difference", trial =>
               CorrelationOf(trial, measure, "overlapping", 0.6).Difference!.PValue),
        .. from statistic in new[] { StatisticKind.HarrellDavis, StatisticKind.Mean }
           select Study.Rejecting(
               $"any cluster between two groups, {Names.Of(statistic)}", trial => SmallestClusterP(trial, statistic), slow: true),
    ];

    public static IEnumerable<Study> Risks =>
    [
        Study.Covering("riskDifference", trial => TableOf(trial, differing: true).RiskDifference),
        Study.Covering("riskRatio", trial => TableOf(trial, differing: true).RiskRatio),
        Study.Covering("oddsRatio", trial => TableOf(trial, differing: true).OddsRatio),
        Study.Covering("cohensH", trial => TableOf(trial, differing: true).CohensH),
        Study.Rejecting("false alarms, Barnard", trial => TableOf(trial, differing: false).Unconditional!.Barnard.PValue),
        Study.Rejecting("false alarms, Boschloo", trial => TableOf(trial, differing: false).Unconditional!.Boschloo.PValue),
        Study.Rejecting("false alarms, Fisher", trial => TableOf(trial, differing: false).Fisher.PValue),
    ];

    private static IEnumerable<Effect> Offered(params Effect[] except) =>
        Enum.GetValues<Effect>().Except([.. except, Effect.Cohen, Effect.None]);

    private static bool IsSlow(Measure measure) => measure is Measure.Skipped or Measure.TheilSenSlope;

    private static string Paired(bool paired) => paired ? ", paired" : "";

    private static IntervalOptions As(Trial trial, IntervalKind kind) =>
        trial.Options.Kind == IntervalKind.None ? trial.Options : trial.Options with { Kind = kind };

    private static TwoSamples OneSample(Trial trial) => TwoSamples.From(trial.Values(), null, false, trial.Warnings);

    private static Study Covering(
        Effect effect, bool paired, VarianceKind variance = VarianceKind.Equal, IntervalKind interval = IntervalKind.Auto)
    {
        string unequal = variance == VarianceKind.Unequal ? ", unequal" : "";
        string method = interval == IntervalKind.Auto ? "" : ", " + Names.Of(interval);
        return Study.Covering(Names.Of(effect) + unequal + method, trial =>
            EffectOf(trial, trial.Samples(paired, Shift), effect, As(trial, interval), variance));
    }

    private static IntervalEstimate EffectOf(
        Trial trial, TwoSamples samples, Effect effect, IntervalOptions options, VarianceKind variance = VarianceKind.Equal) =>
        new EffectSizesPlan(samples, 0, [effect], new(variance), options, trial.Warnings)
            .Run(trial.Compute, trial.Warnings).Effects[0].Estimate;

    private static IntervalEstimate BootstrapOf(Trial trial, TwoSamples samples, StatisticKind statistic, IntervalOptions options) =>
        new BootstrapPlan(samples, Statistic.From(statistic), 0, options).Run(trial.Compute, trial.Warnings).Estimate;

    private static IReadOnlyList<QuantileShift> ShiftOf(
        Trial trial, bool paired, double shift, double[] probabilities, ShiftMethod method) =>
        ShiftFunctionPlan.Of(trial.Samples(paired, shift), probabilities, method, trial.Options).Run(trial.Compute, trial.Warnings).Quantiles;

    private static DifferencesResult DifferencesOf(Trial trial, bool paired, double shift, IntervalOptions options, double[] asymmetry) =>
        new DifferencesPlan(trial.Samples(paired, shift), [0.5], asymmetry, options).Run(trial.Compute, trial.Warnings);

    private static ClassicTests TestsOf(Trial trial, bool paired) =>
        DifferencesOf(trial, paired, 0, As(trial, IntervalKind.None), [0.4]).Tests;

    // The first pair's scores correlate at 0.48, and the second's at 0.8 times its loading.
    private static CorrelationsResult CorrelationOf(Trial trial, Measure measure, string design, double secondLoading)
    {
        double[] x = trial.Values(loading: 0.8), y = trial.Values(loading: 0.6);
        if (design == "independent") trial.NewParticipants();
        double[]? x2 = design is "one" or "overlapping" ? null : trial.Values(loading: 0.8);
        double[]? y2 = design == "one" ? null : trial.Values(loading: secondLoading);
        return new CorrelationsPlan(new(x, y, x2, y2, design == "independent", trial.Warnings), measure, 0.2, trial.Options)
            .Run(trial.Compute, trial.Warnings);
    }

    private static double? SmallestClusterP(Trial trial, StatisticKind statistic)
    {
        CellInput[] cells = [new() { Group = "a", Traces = trial.Traces() }, new() { Group = "b", Traces = trial.Traces() }];
        var design = new TimeCourseDesign([.. Enumerable.Range(0, 25).Select(t => (double)t)], cells, trial.Warnings);
        var result = new TimeCoursesPlan(design, Statistic.From(statistic), Correction.Cluster, As(trial, IntervalKind.None))
            .Run(trial.Compute, trial.Warnings);
        return result.Of(CourseKind.GroupDifference)[0].Clusters!.Min(cluster => (double?)cluster.PValue);
    }

    private static TwoByTwoResult TableOf(Trial trial, bool differing) =>
        new TwoByTwoPlan(CountedTable.From(trial.Table(differing), null, null, null, trial.Warnings), null, trial.Options)
            .Run(trial.Compute, trial.Warnings);
}
