using EstimationApi.Domain.Analyses.Correlations;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

/// <summary>What a first pair of variables is compared with.</summary>
internal enum SecondPair { None, Overlapping, NonOverlapping, Independent }

internal static class CorrelationStudies
{
    /// <summary>Of the first y. With that of x, their scores correlate at 0.48.</summary>
    public const double FirstLoading = 0.6;

    private const double LoadingOfX = 0.8;
    private const double SecondLoading = 0.3;
    private const double Trim = 0.2;
    private const int ResamplesOfSkipped = 200;

    public static IEnumerable<Study> All =>
    [
        .. from measure in Enum.GetValues<Measure>()
           select Study.Covering(
               Names.Of(measure),
               trial => Correlate(trial, measure, SecondPair.None, SecondLoading).Pairs[0].Estimate,
               slow: measure is Measure.Skipped or Measure.TheilSenSlope),
        .. from second in new[] { SecondPair.Overlapping, SecondPair.NonOverlapping, SecondPair.Independent }
           from measure in new[] { Measure.Spearman, Measure.Pearson }
           select Study.Covering(
               $"{Names.Of(measure)}, {Names.Of(second)} difference",
               trial => Correlate(trial, measure, second, SecondLoading).Difference!),
    ];

    public static CorrelationsResult Correlate(Trial trial, Measure measure, SecondPair second, double secondLoading)
    {
        double[] x = trial.Values(loading: LoadingOfX);
        double[] y = trial.ValuesBeside(x, FirstLoading);

        bool isIndependent = second == SecondPair.Independent;
        if (isIndependent) trial.NewParticipants();
        double[]? x2 = second is SecondPair.None or SecondPair.Overlapping ? null : trial.Values(loading: LoadingOfX);
        double[]? y2 = second == SecondPair.None ? null : trial.ValuesBeside(x2 ?? x, secondLoading);

        static RawValues? Optional(double[]? values, string place) => values is null ? null : new(values, place);
        var design = new CorrelationDesign(
            new(x, "x"), new(y, "y"), Optional(x2, "x2"), Optional(y2, "y2"), isIndependent, trial.Warnings);
        var intervals = measure == Measure.Skipped ? trial.Options with { Resamples = ResamplesOfSkipped } : trial.Options;
        var plan = new CorrelationsPlan(design, measure, Trim, intervals);
        return plan.Run(trial.Compute, trial.Warnings);
    }
}
