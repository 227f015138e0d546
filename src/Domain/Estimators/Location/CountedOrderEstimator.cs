using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>What <see cref="OrderEstimator"/> does, for a counted column.</summary>
internal sealed class CountedOrderEstimator(OrderStatistic[] statistics)
{
    private const double NanosecondsPerDrawnQuantile = 150;

    // Of tabulating one statistic's weights, at the most.
    private static readonly Cost SetUpCost = new(Seconds: 1e-3, Bytes: 1e4);

    public Cost CostOf(Sample sample, bool linked, Resampler resampler)
    {
        int outputs = statistics.Length;
        double each = Nanoseconds(sample);
        var replicates = DrawsRanks(linked, resampler)
            ? resampler.CostOf(outputs, NanosecondsPerDrawnQuantile * outputs)
            : Recounting.CostOfReplicates(sample, resampler, outputs, each);
        return outputs * SetUpCost + replicates + Recounting.CostOfJackknife(sample, resampler, outputs, each);
    }

    public Quantity[] Of(Column column, Resampler resampler, double origin)
    {
        var sample = column.Sample;
        TallyMeasure CreateMeasure()
        {
            var quick = Array.ConvertAll(statistics, statistic => QuickOf(statistic, sample, resampler, origin));
            return (tally, results) =>
            {
                for (int i = 0; i < quick.Length; i++) results[i] = quick[i](tally);
            };
        }

        double[][]? replicates = DrawsRanks(column.Linked, resampler) ? FromRanks(column, resampler, origin) : null;
        var recounting = new Recounting(column, resampler, statistics.Length, Nanoseconds(sample));
        return recounting.Of(CreateMeasure, sample.RobustTolerance, replicates);
    }

    // Shifted to be exact for the data themselves.
    private static Func<Tally, double> QuickOf(OrderStatistic statistic, Sample sample, Resampler resampler, double origin)
    {
        if (resampler.Count == 0) return tally => statistic.Of(tally, origin);
        var quick = statistic.Quick(sample.N);
        double error = quick(sample.Tally, origin) - statistic.Of(sample.Tally, origin);
        return tally => quick(tally, origin) - error;
    }

    private double Nanoseconds(Sample sample) => statistics.Sum(statistic => statistic.TallyNanoseconds(sample));

    // Other columns and standard errors must see the same resample, so they need its counts.
    private bool DrawsRanks(bool linked, Resampler resampler) =>
        !linked && !resampler.NeedsErrors && resampler.Kind == ResamplingKind.Classic
        && statistics.All(statistic => statistic is SampleQuantile);

    private double[][] FromRanks(Column column, Resampler resampler, double origin)
    {
        RankWeights[] weights = [.. statistics.Cast<SampleQuantile>().Select(one => one.WeightsAmong(column.Sample.N))];
        return resampler.Replicate(
            weights.Length, NanosecondsPerDrawnQuantile * weights.Length,
            () => new DrawnRanks(column, resampler.Options.Seed, weights, origin).Replicate);
    }
}
