using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

/// <summary>Differences of Harrell-Davis quantiles, with any bootstrap interval or with Wilcox's (1995) simultaneous ones.</summary>
internal sealed class BootstrapShift : ShiftFunction
{
    private readonly ShiftMethod method;
    private readonly QuantileSet quantiles;
    private readonly Resampler resampler;

    public BootstrapShift(TwoSamples samples, double[] probabilities, ShiftMethod method, IntervalOptions intervals)
        : base(samples, probabilities)
    {
        if (method == ShiftMethod.Wilcox1995)
        {
            InputException.ThrowIf(intervals.Level != ConfidenceLevel.Default, "confidenceLevel",
                "The critical value of wilcox1995 was fitted for 0.95 only. For another level use the method percentile.");
            static bool IsDecile(double p) => Math.Abs(10 * p - Math.Round(10 * p)) <= 1e-9 && p is >= 0.05 and <= 0.95;
            InputException.ThrowIf(!probabilities.All(IsDecile), "probabilities",
                "The critical value of wilcox1995 was fitted for deciles only. For other quantiles use the method percentile.");
        }
        (this.method, quantiles) = (method, new(QuantileEstimator.HarrellDavis, probabilities));
        resampler = Resampler.For(intervals, method == ShiftMethod.Wilcox1995 ? IntervalKind.StandardError : IntervalKind.Percentile);
        QuantileSet.Check(resampler, samples.Paired);
    }

    public override bool Resamples => resampler.Count > 0;

    public override Cost Cost =>
        Samples.SortingCost + (resampler.CostOf(1, 2) + resampler.IntervalCost()).Repeated(Probabilities.Length)
        + resampler.CostOf(Probabilities.Length, 0)
        + Cost.Sum(Samples.All.Select(sample =>
            quantiles.WeightsCost(sample.Count, resampler) + quantiles.CostOf(sample.Count, Samples.Paired, resampler)));

    public override ShiftResult Run(Compute compute, Warnings warnings)
    {
        Samples.Sort(compute);
        QuantileSet.WarnIfSmall(Samples.SmallerCount, Probabilities, warnings);
        double? critical = method == ShiftMethod.Percentile ? null : WilcoxCriticalValue(Samples.SmallerCount);
        if (critical is not null && Samples.All.Any(sample => sample.HasTies))
        {
            warnings.Add(WarningCode.Ties,
                "A sample has tied values, for which wilcox1995 can be far off its level. The method percentile allows for ties.");
        }

        var (x, y) = Column.Of(Samples);
        var drawing = resampler.On(compute);
        double origin = y!.Sample.Median;
        Quantity[] ofX = quantiles.Of(x, drawing, origin), ofY = quantiles.Of(y, drawing, origin);
        Quantity[] shifts = [.. ofX.Zip(ofY, (first, second) => first.Minus(second))];
        var estimates = drawing.Estimates(
            shifts, "the difference at a quantile", nullValue: critical is null ? 0 : null, warnings, _ => critical);

        double?[] adjusted = Inference.Hochberg(estimates);
        double Quantile(Column column, int i) => quantiles.Weights(i, column.Count).Of(column.Sample.Sorted);
        return new(Samples, method, drawing.Options.Level, [.. estimates.Select((estimate, i) =>
            new QuantileShift(Probabilities[i], Quantile(x, i), Quantile(y, i), estimate) { AdjustedPValue = adjusted[i] })], critical);
    }

    private double WilcoxCriticalValue(double n) => Samples.Paired ? 2.75 + 37 / Math.Pow(n, 1.4) : 2.73 + 80.1 / (n * n);
}
