using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

/// <summary>Differences of order statistics inside Doksum's band, which needs no resampling.</summary>
internal sealed class DoksumShift : ShiftFunction
{
    private readonly ShiftMethod method;
    private readonly IntervalOptions intervals;
    private readonly DoksumBand band;

    public DoksumShift(TwoSamples samples, double[] probabilities, ShiftMethod method, IntervalOptions intervals)
        : base(samples, probabilities)
    {
        InputException.ThrowIf(samples.Paired, "paired",
            "Doksum's bands are for independent groups. For pairs use the method percentile or wilcox1995.");
        (this.method, this.intervals, band) =
            (method, intervals, new(samples.X.Count, samples.Y!.Count, method == ShiftMethod.DoksumWeighted));
    }

    public override bool Resamples => false;

    public override Cost Cost => Samples.SortingCost + (intervals.Kind == IntervalKind.None ? default : band.Cost);

    public override ShiftResult Run(Compute compute, Warnings warnings)
    {
        Samples.Sort(compute);
        double[] x = Samples.X.Sorted, y = Samples.Y!.Sorted;
        double? critical = intervals.Kind == IntervalKind.None ? null : band.CriticalValue(intervals.Level, compute);

        var shifts = Array.ConvertAll(Probabilities, p =>
        {
            int i = Math.Max(1, (int)Math.Ceiling(p * x.Length - 1e-9));
            double Minus(long j) => j >= 1 && j <= y.Length ? Rounding.Difference(x[i - 1], y[j - 1]) : double.NaN;

            long same = ((long)y.Length * i + x.Length - 1) / x.Length;
            var shift = IntervalEstimate.Point(Minus(same));
            if (critical is { } distance)
            {
                var (first, last) = band.Row(i, distance);
                shift = IntervalEstimate.Of(Minus(same), Minus(last + 1), Minus(first), Names.Of(IntervalKind.Exact));
            }
            return new QuantileShift(p, x[i - 1], y[same - 1], shift);
        });

        if (critical is not null && shifts.Any(shift => shift.Lower is null || shift.Upper is null))
            warnings.Add(WarningCode.SmallSample, "The samples are too small to bound the band at some quantiles. Those bounds are null.");
        if (critical is not null && new KolmogorovSmirnov(new(Samples.X), new(Samples.Y, 1)).RunEnds.Count() < x.Length + y.Length)
            warnings.Add(WarningCode.Ties, "The data have tied values, which make the band wider than it need be.");
        return new(Samples, method, intervals.Level, shifts, critical);
    }
}
