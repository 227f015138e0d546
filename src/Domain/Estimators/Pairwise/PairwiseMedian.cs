using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Hodges and Lehmann's (1963) estimate: the median of all differences between two columns, or of the
/// means of all pairs in one. A resample is written out in order and selected from, never tabled.
/// </summary>
/// <param name="y">Null for one column.</param>
internal sealed class PairwiseMedian(Column x, Column? y)
{
    private static readonly Rate OverValues = new(Fixed: 1500, Each: 60);
    private const double BytesPerValue = 32;

    /// <summary>Whether one column's zeros are left out, as the signed-rank test leaves them.</summary>
    public bool DropsZeros { get; init; }

    private Column[] Columns => y is null ? [x] : [x, y];

    private double Nanoseconds => OverValues.Nanoseconds(Columns.Sum(column => column.Count));

    public static Cost CostOf(int values, Resampler resampler)
    {
        double each = OverValues.Nanoseconds(values);
        return Cost.Nanoseconds(each, BytesPerValue * values)
            + resampler.CostOf(outputs: 1, each, BytesPerValue * values)
            + resampler.JackknifeCostOf(values, each);
    }

    /// <summary>The sorted values that are not 0.</summary>
    public static double[] WithoutZeros(double[] sorted) => Array.FindAll(sorted, value => value != 0);

    public Quantity Of(Resampler resampler)
    {
        Kernel CreateKernel()
        {
            var draws = Array.ConvertAll(Columns, resampler.SortedDrawsOf);
            var drawn = Array.ConvertAll(Columns, column => new double[column.Count]);
            return (replicate, results) =>
            {
                WriteOut(x.Sample.Sorted, draws[0].Counts(replicate), drawn[0]);
                if (y is not null) WriteOut(y.Sample.Sorted, draws[1].Counts(replicate), drawn[1]);
                results[0] = MedianOf(drawn);
            };
        }

        double estimate = MedianOf(SortedSamples());
        double[] replicates = resampler.Replicate(outputs: 1, Nanoseconds, CreateKernel)[0];
        var leaveOneOut = new Dictionary<int, Func<double[]>>();
        foreach (var (index, column) in Columns.Index())
        {
            // Intervals may be read where no loop can start, so a jackknife that is needed runs now.
            var values = new Lazy<double[]>(() => column.InDrawOrder(WithoutEachOf(index, resampler)));
            if (resampler.NeedsJackknife) _ = values.Value;
            leaveOneOut[column.Stream] = () => values.Value;
        }
        return new(estimate, replicates, Columns.Sum(column => column.Sample.RobustTolerance), leaveOneOut);
    }

    private double MedianOf(double[][] sorted)
    {
        if (sorted is [var first, var second]) return new PairwiseSelection(first, second).Median();
        double[] changes = DropsZeros ? WithoutZeros(sorted[0]) : sorted[0];
        return changes.Length == 0 ? 0 : PairwiseSelection.OfMeans(changes).Median();
    }

    private static void WriteOut(double[] sorted, byte[] counts, double[] drawn)
    {
        int next = 0;
        for (int i = 0; i < sorted.Length; i++)
            for (int copy = 0; copy < counts[i]; copy++) drawn[next++] = sorted[i];
    }

    private double[][] SortedSamples() => Array.ConvertAll(Columns, column => column.Sample.Sorted);

    private double[] WithoutEachOf(int column, Resampler resampler)
    {
        double[] sorted = Columns[column].Sample.Sorted;
        return resampler.Repeat(sorted.Length, outputs: 1, Nanoseconds, () => (leftOut, results) =>
        {
            double[][] samples = SortedSamples();
            samples[column] = [.. sorted.AsSpan(..leftOut), .. sorted.AsSpan((leftOut + 1)..)];
            results[0] = MedianOf(samples);
        })[0];
    }
}
