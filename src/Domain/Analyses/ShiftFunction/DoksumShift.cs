using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

/// <summary>Differences of order statistics inside Doksum's band, which needs no resampling.</summary>
internal sealed class DoksumShift : ShiftFunctionPlan
{
    private readonly ShiftMethod method;
    private readonly IntervalOptions intervals;
    private readonly DoksumBand band;

    public DoksumShift(TwoSamples samples, double[] probabilities, ShiftMethod method, IntervalOptions intervals)
        : base(samples, probabilities)
    {
        InputException.ThrowIf(samples.Paired, "paired",
            "Doksum's bands are for independent groups. For pairs use the method percentile or wilcox1995.");
        this.method = method;
        this.intervals = intervals;
        band = new(samples.X.Count, samples.Y!.Count, weighted: method == ShiftMethod.DoksumWeighted);
    }

    public override bool Resamples => false;

    public override Cost Cost => Samples.SortingCost + (WantsBand ? band.Cost : default);

    private bool WantsBand => intervals.Kind != IntervalKind.None;

    public override ShiftResult Run(Compute compute, Warnings warnings)
    {
        Samples.Sort(compute);
        double? critical = WantsBand ? band.CriticalValue(intervals.Level, compute) : null;
        var shifts = Array.ConvertAll(Probabilities, p => ShiftAt(p, critical));
        if (WantsBand) WarnOfBand(shifts, warnings);
        return new(Samples, method, intervals.Level, shifts, critical);
    }

    // Ranks count from 1.
    private QuantileShift ShiftAt(double p, double? critical)
    {
        double[] xs = Samples.X.Sorted;
        double[] ys = Samples.Y!.Sorted;
        int rank = Math.Max(1, (int)Math.Ceiling(p * xs.Length - 1e-9));
        double x = xs[rank - 1];
        double MinusYAt(long j) => j >= 1 && j <= ys.Length ? Rounding.Difference(x, ys[j - 1]) : double.NaN;

        long matching = ((long)ys.Length * rank + xs.Length - 1) / xs.Length;
        double estimate = MinusYAt(matching);
        if (critical is null) return new(p, x, ys[matching - 1], IntervalEstimate.Point(estimate));

        var (first, last) = band.Row(rank, critical.Value);
        var shift = IntervalEstimate.Of(estimate, MinusYAt(last + 1), MinusYAt(first), Methods.Exact("Doksum's band"));
        return new(p, x, ys[matching - 1], shift);
    }

    private void WarnOfBand(QuantileShift[] shifts, Warnings warnings)
    {
        if (shifts.Any(shift => shift.Lower is null || shift.Upper is null))
        {
            warnings.Add(WarningCode.SmallSample,
                "The samples are too small to bound the band at some quantiles. Those bounds are null.");
        }

        foreach (var shift in shifts) BoundsCheck.Warn(shift, "the difference at a quantile", warnings);

        var (x, y) = Column.Of(Samples);
        int distinctValues = new KolmogorovSmirnov(x, y!).RunEnds.Count();
        if (distinctValues < x.Count + y!.Count)
            warnings.Add(WarningCode.Ties, "The data have tied values, which make the band wider than it need be.");
    }
}
