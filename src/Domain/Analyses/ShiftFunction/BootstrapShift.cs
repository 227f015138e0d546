using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

/// <summary>
/// Differences of Harrell-Davis quantiles, with any bootstrap interval or with Wilcox's (1995)
/// simultaneous ones.
/// </summary>
internal sealed class BootstrapShift : ShiftFunctionPlan
{
    private const double NanosecondsPerSubtraction = 2;

    private readonly ShiftMethod method;
    private readonly QuantileSet quantiles;
    private readonly Resampler resampler;
    private readonly Adviser adviser;

    public BootstrapShift(TwoSamples samples, double[] probabilities, ShiftMethod method, IntervalOptions intervals)
        : base(samples, probabilities)
    {
        this.method = method;
        if (IsSimultaneous) CheckFittedRange(intervals.Level);
        quantiles = new(QuantileEstimator.HarrellDavis, probabilities);
        var usual = IsSimultaneous ? IntervalKind.StandardError : IntervalKind.Percentile;
        resampler = QuantileSet.ResamplerFor(intervals, samples.Paired, usual);
        adviser = new(intervals);
    }

    public override bool Resamples => resampler.Count > 0;

    public override Cost Cost
    {
        get
        {
            Cost QuantilesOf(Sample sample) => quantiles.CostOf(sample, Samples.Paired, resampler);
            var eachShift = resampler.CostOf(outputs: 1, NanosecondsPerSubtraction) + resampler.IntervalCost();
            var keptShifts = resampler.CostOf(Probabilities.Length, nanosecondsEach: 0);
            return Samples.SortingCost + eachShift.Repeated(Probabilities.Length) + keptShifts
                + Cost.Sum(Samples.All.Select(QuantilesOf));
        }
    }

    private bool IsSimultaneous => method == ShiftMethod.Wilcox1995;

    public override ShiftResult Run(Compute compute, Warnings warnings)
    {
        Samples.Sort(compute);
        adviser.Raise(quantiles.Doubts(Samples.All), warnings);
        WilcoxRules.WarnIfSmall(Samples.SmallerCount, Probabilities, resampler.Options, warnings);
        if (IsSimultaneous && Samples.All.Any(sample => sample.HasTies))
            adviser.Raise([new(WarningCode.Ties, "A sample has tied values, for which wilcox1995 can be far off its level.")], warnings);

        var drawing = resampler.On(compute);
        double? critical = IsSimultaneous ? WilcoxCriticalValue(Samples.SmallerCount) : null;
        double? nullValue = IsSimultaneous ? null : 0;
        Quantity[] shifts = [.. Shifts(drawing).Select(shift => shift.Stretched(critical / drawing.Options.Level.Z))];
        var estimates = drawing.Estimates(shifts, "the difference at a quantile", nullValue, warnings);

        double?[] adjusted = Inference.Hochberg(estimates);
        QuantileShift Labelled(IntervalEstimate shift, int i) =>
            new(Probabilities[i], quantiles.ValueAt(i, Samples.X), quantiles.ValueAt(i, Samples.Y!), shift)
            {
                AdjustedPValue = adjusted[i],
            };
        return new(Samples, method, drawing.Options.Level, [.. estimates.Select(Labelled)], critical);
    }

    private static bool IsDecile(double p) =>
        Math.Abs(10 * p - Math.Round(10 * p)) <= 1e-9 && p is >= 0.05 and <= 0.95;

    private void CheckFittedRange(ConfidenceLevel level)
    {
        InputException.ThrowIf(level != ConfidenceLevel.Default, "confidenceLevel",
            "The critical value of wilcox1995 was fitted for 0.95 only. For another level use the method percentile.");
        InputException.ThrowIf(!Probabilities.All(IsDecile), "probabilities",
            "The critical value of wilcox1995 was fitted for deciles only. " +
            "For other quantiles use the method percentile.");
    }

    private Quantity[] Shifts(Resampler drawing)
    {
        var (x, y) = Column.Of(Samples);
        double origin = y!.Sample.Median;
        var ofX = quantiles.Of(x, drawing, origin);
        var ofY = quantiles.Of(y, drawing, origin);
        return quantiles.Widened([.. ofX.Zip(ofY, (first, second) => first.Minus(second))], x, y, drawing);
    }

    private double WilcoxCriticalValue(double n) =>
        Samples.Paired ? 2.75 + 37 / Math.Pow(n, 1.4) : 2.73 + 80.1 / (n * n);
}
