using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using static EstimationApi.Domain.Estimators.MomentOutputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>The mean and standard deviation of a counted column's resamples.</summary>
internal static class CountedMoments
{
    private const double NanosecondsPerRow = 3;

    public static Cost CostOf(Sample sample, Resampler resampler) =>
        Recounting.CostOfReplicates(sample, resampler, Outputs, NanosecondsPerRow * sample.RowCount);

    public static (double[] Means, double[] Spreads) Replicates(
        Column column, double origin, Resampler resampler, bool withSpread)
    {
        var sample = column.Sample;
        Kernel CreateKernel()
        {
            var draws = new RowDraws(column, resampler);
            return (replicate, results) =>
            {
                var moments = resampler.Kind == ResamplingKind.Wild
                    ? Flipped(sample, draws.Signs(replicate))
                    : Recounted(sample, draws.Counts(replicate), withSpread);
                results[MeanOutput] = moments.MeanFrom(origin);
                results[SpreadOutput] = moments.StandardDeviation;
            };
        }

        double nanoseconds = RowDraws.Nanoseconds(sample) + NanosecondsPerRow * sample.RowCount;
        double[][] series = resampler.Replicate(Outputs, nanoseconds, CreateKernel);
        return (series[MeanOutput], withSpread ? series[SpreadOutput] : []);
    }

    private static Moments Recounted(Sample sample, double[] counts, bool withSpread)
    {
        if (withSpread) return Moments.Of(sample.Rows, counts, sample.N);
        double middle = sample.Middle;
        return new(sample.N, middle, MeanDistance(sample, counts, middle), StandardDeviation: double.NaN);
    }

    private static Moments Flipped(Sample sample, double[] signs)
    {
        var all = sample.Moments;
        double inflation = Math.Sqrt(sample.N / (sample.N - 1.0));
        double shift = MeanDistance(sample, signs, all.Mean) * inflation;
        return ReweightedMoments.Shifted(all, shift, rootMeanSquare: all.StandardDeviation);
    }

    // Σ weight·(row − centre)/n.
    private static double MeanDistance(Sample sample, double[] weights, double centre)
    {
        var rows = sample.Rows;
        double share = 1.0 / sample.N;
        double sum = 0;
        for (int row = 0; row < rows.Length; row++) sum += weights[row] * share * (rows[row] - centre);
        return sum;
    }
}
