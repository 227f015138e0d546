using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using static EstimationApi.Domain.Estimators.MomentOutputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>A column's mean and standard deviation under every kind of resampling.</summary>
internal static class MomentEstimator
{
    // For each value.
    private const double SetUpNanoseconds = 15;
    private const double JackknifeNanoseconds = 10;
    private const double JackknifeNanosecondsWithSpread = 30;

    public static Cost CostOf(Sample sample, Resampler resampler, bool withSpread) => sample.IsCounted
        ? CountedMoments.CostOf(sample, resampler) + resampler.JackknifeCostOf(sample.RowCount, JackknifeNanosecondsWithSpread)
        : CostOf(sample.Count, resampler, withSpread);

    public static Cost CostOf(int n, Resampler resampler, bool withSpread)
    {
        var setUp = Cost.Nanoseconds(SetUpNanoseconds * n, SummableValues.Bytes(n));
        var jackknife = resampler.JackknifeCostOf(
            n, withSpread ? JackknifeNanosecondsWithSpread : JackknifeNanoseconds);

        double each = Nanoseconds(n, resampler.Kind, withSpread || resampler.NeedsErrors);
        double weightBytes = resampler.Kind == ResamplingKind.Classic ? 0 : sizeof(double);
        return setUp + jackknife + resampler.CostOf(Outputs, each, (sizeof(byte) + weightBytes) * n);
    }

    /// <summary>How much less that takes if a <see cref="CountMatrix"/> has worked out the column's sums.</summary>
    public static double SecondsSavedBySums(int n, Resampler resampler, bool withSpread)
    {
        double alone = resampler.CostOf(Outputs, Nanoseconds(n, resampler.Kind, withSpread)).Seconds;
        return alone - (withSpread ? Outputs : 1) * CountMatrix.CostOfSums(n, resampler).Seconds;
    }

    /// <param name="origin">Subtracted from the mean before anything is rounded.</param>
    /// <param name="withSpread">If not, the standard deviation may have no replicates.</param>
    public static (Quantity Mean, Quantity StandardDeviation) Of(
        Column column, double origin, Resampler resampler, bool withSpread)
    {
        var moments = column.Sample.Moments;
        double tolerance = column.Sample.Tolerance;
        bool needsSpreads = withSpread || resampler.NeedsErrors;
        var (means, spreads) = Replicates(column, origin, resampler, needsSpreads);

        var mean = Quantity.OfRows(
            moments.MeanFrom(origin), means, tolerance, column,
            () => MomentJackknife.Means(column, origin));
        if (resampler.NeedsErrors)
        {
            double rootN = Math.Sqrt(column.Sample.N);
            double[] errors = Array.ConvertAll(spreads, spread => spread / rootN);
            mean = mean with { Errors = new(moments.StandardError, errors) };
        }
        var standardDeviation = Quantity.OfRows(
            moments.StandardDeviation, spreads, tolerance, column,
            () => MomentJackknife.Spreads(column));
        return (mean, standardDeviation);
    }

    private static double Nanoseconds(int n, ResamplingKind kind, bool withSpread) => kind switch
    {
        ResamplingKind.Classic =>
            Draws.CountingNanoseconds(n) + SummableValues.Nanoseconds(n, withSpread),
        _ => ReweightedMoments.Nanoseconds(n, kind),
    };

    private static (double[] Means, double[] Spreads) Replicates(
        Column column, double origin, Resampler resampler, bool withSpread)
    {
        if (resampler.Count == 0) return ([], []);
        if (column.Sample.IsCounted) return CountedMoments.Replicates(column, origin, resampler, withSpread);
        if (column.Sums?.Take(column.Sample) is { } sums) return FromSums(sums, column, origin, resampler);

        bool isClassic = resampler.Kind == ResamplingKind.Classic;
        double nanoseconds = Nanoseconds(column.Count, resampler.Kind, withSpread);
        if (isClassic && !withSpread) return (Means(column, origin, resampler, nanoseconds), []);

        Func<Kernel> createKernel = isClassic
            ? CountingKernels(column, origin, resampler)
            : new ReweightedMoments(column, origin, resampler).CreateKernel;
        double[][] series = resampler.Replicate(Outputs, nanoseconds, createKernel);
        return (series[MeanOutput], series[SpreadOutput]);
    }

    // In place, since the sums serve nothing else.
    private static (double[] Means, double[] Spreads) FromSums(
        ResampledSums sums, Column column, double origin, Resampler resampler)
    {
        double[] means = sums.OfValues;
        double[] spreads = sums.OfSquares;
        double share = 1.0 / column.Count;
        double shareOfDf = 1.0 / (column.Count - 1);
        Kernel? carefully = null;
        Span<double> results = stackalloc double[Outputs];
        for (int r = 0; r < spreads.Length; r++)
        {
            double centred = spreads[r] - means[r] * means[r] * share;
            if (centred > Rounding.LeastRemainder * spreads[r])
            {
                spreads[r] = sums.Unit * Math.Sqrt(centred * shareOfDf);
                continue;
            }
            carefully ??= CountingKernels(column, origin, resampler)();
            carefully(r, results);
            spreads[r] = results[SpreadOutput];
        }

        Elementwise.Rescale(means, factor: share * sums.Unit, shift: sums.Centre - origin);
        return (means, spreads);
    }

    private static double[] Means(
        Column column, double origin, Resampler resampler, double nanoseconds)
    {
        if (column.Table is not null)
            return RankWeights.Trimmed(column.Count, cut: 0).OfResamples(column, origin);

        var values = SummableValues.AboutMiddle(column);
        double centre = column.Sample.Middle - origin;
        return resampler.Replicate(outputs: 1, nanoseconds, () =>
        {
            var draws = resampler.DrawsOf(column);
            return (replicate, results) =>
                results[0] = centre + values.Offset(draws.Counts(replicate));
        })[0];
    }

    private static Func<Kernel> CountingKernels(Column column, double origin, Resampler resampler)
    {
        var values = SummableValues.AboutMiddle(column);
        return () =>
        {
            var draws = resampler.DrawsOf(column);
            return (replicate, results) =>
            {
                var moments = values.MomentsOf(draws.Counts(replicate));
                results[MeanOutput] = moments.MeanFrom(origin);
                results[SpreadOutput] = moments.StandardDeviation;
            };
        };
    }
}
