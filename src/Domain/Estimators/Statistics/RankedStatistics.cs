using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>A statistic that needs the whole sorted resample.</summary>
internal abstract class RankedStatistic : Statistic
{
    private const double ScratchBytesPerValue = 26;

    // A tally searches for each rank that it is asked for.
    private const double SlownessOfTally = 20;

    /// <summary>Whether <see cref="ValueOf"/> reads the values' running sums.</summary>
    protected abstract bool NeedsSums { get; }

    protected abstract double NanosecondsPerCall { get; }

    protected abstract double NanosecondsPerValue { get; }

    internal override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        n * Cost.Nanoseconds(2, bytes: 8)
        + resampler.CostOf(outputs: 1, Nanoseconds(n, linked), ScratchBytesPerValue * n)
        + resampler.JackknifeCostOf(n, NanosecondsPerCall);

    internal override Quantity Of(Column column, Resampler resampler, double origin = 0)
    {
        if (column.Sample.IsCounted) return OfCounted(column, resampler, origin);

        int n = column.Count;
        double[] sorted = column.Sample.Sorted;
        var sums = new double[n + 1];
        RankedValues.SumFromMiddle(sorted, sums);
        double Without(int skipped) => ValueOf(new RankedValues(sorted, sums, skipped), origin);
        double[] WithoutEach() => column.InDrawOrder([.. Enumerable.Range(0, n).Select(Without)]);

        double estimate = ValueOf(new RankedValues(sorted, sums), origin);
        double[] replicates = resampler.Replicate(
            outputs: 1, Nanoseconds(n, column.Linked), () => CreateKernel(column, resampler, origin))[0];
        return new(estimate, replicates, column.Sample.RobustTolerance, column, WithoutEach);
    }

    protected abstract double ValueOf(RankedValues values, double origin);

    private protected override Cost CountedCost(Sample sample, bool linked, Resampler resampler) =>
        Recounting.CostOf(sample, resampler, outputs: 1, TallyNanoseconds(sample));

    private protected override bool Serves(ResamplingKind resampling) => resampling == ResamplingKind.Classic;

    // Marks where each value's run starts and fills forward, so that no branch depends on a count.
    private static void Expand(double[] sorted, ReadOnlySpan<int> running, int[] starts, double[] resample)
    {
        Array.Clear(starts);
        for (int i = 0; i < sorted.Length; i++) starts[running[i]] = i;

        int index = 0;
        for (int rank = 0; rank < resample.Length; rank++)
        {
            int ahead = starts[rank] - index;
            int aheadOrZero = ahead & ~(ahead >> 31);
            index += aheadOrZero;
            resample[rank] = sorted[index];
        }
    }

    private double TallyNanoseconds(Sample sample) =>
        SlownessOfTally * NanosecondsPerCall + (NeedsSums ? NanosecondsPerValue * sample.RowCount : 0);

    private Quantity OfCounted(Column column, Resampler resampler, double origin)
    {
        void Measure(Tally tally, Span<double> results) => results[0] = ValueOf(new RankedValues(tally), origin);
        var recounting = new Recounting(column, resampler, outputs: 1, TallyNanoseconds(column.Sample));
        return recounting.Of(() => Measure, column.Sample.RobustTolerance)[0];
    }

    private double Nanoseconds(int n, bool linked) =>
        SortedDraws.Nanoseconds(n, linked) + NanosecondsPerCall + NanosecondsPerValue * n;

    private Kernel CreateKernel(Column column, Resampler resampler, double origin)
    {
        int n = column.Count;
        double[] sorted = column.Sample.Sorted;
        var draws = resampler.SortedDrawsOf(column);
        var resample = new double[n];
        var sums = new double[n + 1];
        var starts = new int[n + 1];
        return (replicate, results) =>
        {
            Expand(sorted, draws.RunningCounts(replicate), starts, resample);
            if (NeedsSums) RankedValues.SumFromMiddle(resample, sums);
            results[0] = ValueOf(new RankedValues(resample, sums), origin);
        };
    }
}

/// <summary>Huber's (1964) M-estimator of location.</summary>
internal sealed class HuberStatistic : RankedStatistic
{
    public override StatisticKind Kind => StatisticKind.MEstimator;

    public override string Title => "Huber M-estimate";

    protected override bool NeedsSums => true;

    protected override double NanosecondsPerCall => 400;

    protected override double NanosecondsPerValue => 2;

    protected override double ValueOf(RankedValues values, double origin) => values.Huber() - origin;
}

internal sealed class MadStatistic : RankedStatistic
{
    public override StatisticKind Kind => StatisticKind.Mad;

    public override string Title => "scaled median absolute deviation";

    protected override bool NeedsSums => false;

    protected override double NanosecondsPerCall => 100;

    protected override double NanosecondsPerValue => 1.2;

    protected override double ValueOf(RankedValues values, double origin) => values.Mad;
}
