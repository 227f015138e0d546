using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;
using static EstimationApi.Domain.Estimators.MomentOutputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>A column's mean and standard deviation under every kind of resampling.</summary>
internal static class MomentEstimator
{
    // For each value.
    private const double SetUpNanoseconds = 4;
    private const double JackknifeNanoseconds = 10;
    private const double JackknifeNanosecondsWithSpread = 30;
    private const double WildNanoseconds = 1.5;

    private const double WildNanosecondsPerCall = 20;

    // A variance this small beside the mean square is only the rounding of their subtraction.
    private const double RoundingOfSquares = 1e-14;

    public static Cost CostOf(int n, Resampler resampler, bool withSpread)
    {
        var setUp = Cost.Nanoseconds(SetUpNanoseconds * n, (double)sizeof(double) * n);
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

        var mean = new Quantity(
            moments.MeanFrom(origin), means, tolerance, column,
            () => MeansWithoutEach(column, origin));
        if (resampler.NeedsErrors)
        {
            double rootN = Math.Sqrt(column.Count);
            double[] errors = Array.ConvertAll(spreads, spread => spread / rootN);
            mean = mean with { Errors = new(moments.StandardError, errors) };
        }
        var standardDeviation = new Quantity(
            moments.StandardDeviation, spreads, tolerance, column,
            () => SpreadsWithoutEach(column.Values));
        return (mean, standardDeviation);
    }

    /// <summary>The standard deviation of the values without each in turn.</summary>
    /// <remarks>
    /// A value with the standard score z holds the share nz²/(n − 1)² of the squares.
    /// </remarks>
    public static double[] SpreadsWithoutEach(ReadOnlySpan<double> values)
    {
        var all = Moments.Of(values);
        int n = values.Length;
        var spreads = new double[n];
        if (all.StandardDeviation == 0 && n > 2) return spreads;

        for (int i = 0; i < n; i++)
        {
            double score = all.MeanFrom(values[i]) / all.StandardDeviation;
            double shareLeft = 1 - score * score * n / ((n - 1.0) * (n - 1));
            spreads[i] = shareLeft > Rounding.LeastRemainder
                ? all.StandardDeviation * Math.Sqrt(shareLeft * (n - 1) / (n - 2))
                : Moments.Of([.. values[..i], .. values[(i + 1)..]]).StandardDeviation;
        }
        return spreads;
    }

    private static double[] MeansWithoutEach(Column column, double origin)
    {
        var all = column.Sample.Moments;
        double mean = all.MeanFrom(origin);
        double[] means = [.. column.Values];
        foreach (ref double value in means.AsSpan())
            value = mean + all.MeanFrom(value) / (means.Length - 1);
        return means;
    }

    private static double Nanoseconds(int n, ResamplingKind kind, bool withSpread) => kind switch
    {
        ResamplingKind.Classic =>
            Draws.CountingNanoseconds(n) + CountedValues.Nanoseconds(n, withSpread),
        ResamplingKind.Bayesian => Draws.WeighingNanoseconds(n) + n,
        _ => WildNanosecondsPerCall + WildNanoseconds * n,
    };

    private static (double[] Means, double[] Spreads) Replicates(
        Column column, double origin, Resampler resampler, bool withSpread)
    {
        if (resampler.Count == 0) return ([], []);
        if (column.Sums?.Take(column.Sample) is { } sums) return FromSums(sums, column, origin, resampler);

        bool isClassic = resampler.Kind == ResamplingKind.Classic;
        double nanoseconds = Nanoseconds(column.Count, resampler.Kind, withSpread);
        if (isClassic && !withSpread) return (Means(column, origin, resampler, nanoseconds), []);

        var createKernel = isClassic
            ? CountingKernels(column, origin, resampler)
            : ReweightingKernels(column, origin, resampler);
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

        var values = AboutMiddle(column);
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
        var values = AboutMiddle(column);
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

    private static CountedValues AboutMiddle(Column column)
    {
        double[] sorted = column.Sample.Sorted;
        return new(column.Values, column.Sample.Middle, reach: sorted[^1] - sorted[0]);
    }

    // Bayesian: Σwx and Σw(x − mean)²·n/(n − 1). Wild: x* = x̄ ± (x − x̄)·√(n/(n − 1)).
    private static Func<Kernel> ReweightingKernels(Column column, double origin, Resampler resampler)
    {
        var all = column.Sample.Moments;
        bool isWild = resampler.Kind == ResamplingKind.Wild;
        double unit = Moments.UnitFor(all.StandardDeviation);
        double inflation = Math.Sqrt(column.Count / (column.Count - 1.0));
        double[] residuals = [.. column.Values];
        foreach (ref double value in residuals.AsSpan())
            value = -all.MeanFrom(value) / unit * (isWild ? inflation : 1);

        return () =>
        {
            var draws = resampler.DrawsOf(column);
            return (replicate, results) =>
            {
                var (mean, meanSquare) = isWild
                    ? Flipped(residuals, draws.Signs(replicate))
                    : Weighted(residuals, draws.Weights(replicate));
                double variance = meanSquare - mean * mean;
                bool varies = variance > RoundingOfSquares * meanSquare;
                results[MeanOutput] = all.MeanFrom(origin) + mean * unit;
                results[SpreadOutput] = varies ? Math.Sqrt(variance) * inflation * unit : 0;
            };
        };
    }

    private static (double Mean, double MeanSquare) Flipped(double[] residuals, double[] signs)
    {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < residuals.Length; i++)
        {
            double flipped = signs[i] * residuals[i];
            sum += flipped;
            squares += flipped * flipped;
        }
        return (sum / residuals.Length, squares / residuals.Length);
    }

    private static (double Mean, double MeanSquare) Weighted(double[] residuals, double[] weights)
    {
        double mean = 0;
        double meanSquare = 0;
        for (int i = 0; i < residuals.Length; i++)
        {
            double weighted = weights[i] * residuals[i];
            mean += weighted;
            meanSquare += weighted * residuals[i];
        }
        return (mean, meanSquare);
    }
}
