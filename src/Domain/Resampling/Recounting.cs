using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Resampling;

/// <summary>Writes some statistics of a tally. It may own scratch space, and serves one thread at a time.</summary>
internal delegate void TallyMeasure(Tally tally, Span<double> results);

/// <summary>Resamples a counted column for any statistics that can be read from a tally.</summary>
/// <param name="nanoseconds">What one call of the measure takes.</param>
internal sealed class Recounting(Column column, Resampler resampler, int outputs, double nanoseconds)
{
    private const double BytesPerRow = 48;

    public static Cost CostOf(Sample sample, Resampler resampler, int outputs, double nanoseconds) =>
        CostOfReplicates(sample, resampler, outputs, nanoseconds) + CostOfJackknife(sample, resampler, outputs, nanoseconds);

    public static Cost CostOfReplicates(Sample sample, Resampler resampler, int outputs, double nanoseconds)
    {
        double bytes = BytesPerRow * sample.RowCount;
        return Cost.Nanoseconds(nanoseconds, bytes)
            + resampler.CostOf(outputs, RowDraws.Nanoseconds(sample) + nanoseconds, bytes);
    }

    public static Cost CostOfJackknife(Sample sample, Resampler resampler, int outputs, double nanoseconds) =>
        outputs * resampler.JackknifeCostOf(sample.RowCount, nanoseconds / outputs);

    /// <param name="replicates">Those of each output, if they were drawn some quicker way.</param>
    public Quantity[] Of(Func<TallyMeasure> createMeasure, double tolerance, double[][]? replicates = null)
    {
        var estimates = new double[outputs];
        createMeasure()(column.Sample.Tally, estimates);
        replicates ??= Replicates(createMeasure);

        // Intervals may be read where no loop can start, so a jackknife that is needed runs now.
        var leftOut = new Lazy<double[][]>(() => WithoutEach(createMeasure));
        if (resampler.NeedsJackknife) _ = leftOut.Value;
        return [.. estimates.Select((estimate, i) =>
            Quantity.OfRows(estimate, replicates[i], tolerance, column, () => leftOut.Value[i]))];
    }

    private double[][] Replicates(Func<TallyMeasure> createMeasure) =>
        resampler.Replicate(outputs, RowDraws.Nanoseconds(column.Sample) + nanoseconds, () =>
        {
            var draws = new RowDraws(column, resampler);
            var measure = createMeasure();
            return (replicate, results) => measure(draws.TallyOf(draws.Counts(replicate)), results);
        });

    private double[][] WithoutEach(Func<TallyMeasure> createMeasure)
    {
        var sample = column.Sample;
        double[][] byEntry = resampler.Repeat(sample.RowCount, outputs, nanoseconds, () =>
        {
            var measure = createMeasure();
            return (entry, results) =>
            {
                long count = (long)sample.LeftOutAt(sample.RowOrder[entry]);
                measure(sample.Tally.Without((long)sample.Tally.Before(entry), count), results);
            };
        });
        return Array.ConvertAll(byEntry, column.InRowOrder);
    }
}
