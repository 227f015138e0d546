using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>A column's mean and standard deviation under every kind of resampling.</summary>
internal static class MomentEstimator
{
    public static Cost CostOf(int n, Resampler resampler, bool withSpread) =>
        Cost.Nanoseconds(4.0 * n, 8.0 * n) + resampler.JackknifeCostOf(n, withSpread ? 30 : 10)
        + resampler.CostOf(
            2, Nanoseconds(n, resampler.Kind, withSpread || resampler.NeedsErrors), resampler.Kind == ResamplingKind.Classic ? n : 9.0 * n);

    /// <param name="origin">Subtracted from the mean before anything is rounded.</param>
    /// <param name="withSpread">If not, the standard deviation may have no replicates.</param>
    public static (Quantity Mean, Quantity StandardDeviation) Of(Column column, double origin, Resampler resampler, bool withSpread)
    {
        var moments = column.Sample.Moments;
        double[][] replicates = resampler.Count == 0
            ? [[], []]
            : Replicates(column, origin, resampler, withSpread || resampler.NeedsErrors);
        double root = Math.Sqrt(column.Count), tolerance = column.Sample.Tolerance;

        var mean = new Quantity(moments.MeanFrom(origin), replicates[0], tolerance, column, () => MeansWithoutEach(column, origin))
        {
            Errors = resampler.NeedsErrors ? new(moments.StandardError, Array.ConvertAll(replicates[1], spread => spread / root)) : null,
        };
        double[] spreads = replicates.ElementAtOrDefault(1) ?? [];
        return (mean, new(moments.StandardDeviation, spreads, tolerance, column, () => SpreadsWithoutEach(column.Values)));
    }

    /// <summary>The standard deviation of the values without each in turn.</summary>
    public static double[] SpreadsWithoutEach(ReadOnlySpan<double> values)
    {
        var all = Moments.Of(values);
        int n = values.Length;
        var spreads = new double[n];
        if (all.StandardDeviation == 0 && n > 2) return spreads;

        for (int i = 0; i < n; i++)
        {
            double score = all.MeanFrom(values[i]) / all.StandardDeviation, share = 1 - score * score * n / ((n - 1.0) * (n - 1));

            // When one value holds nearly all the variance, the subtraction would leave only rounding.
            spreads[i] = share > 1e-6
                ? all.StandardDeviation * Math.Sqrt(share * (n - 1) / (n - 2))
                : Moments.Of([.. values[..i], .. values[(i + 1)..]]).StandardDeviation;
        }
        return spreads;
    }

    private static double[] MeansWithoutEach(Column column, double origin)
    {
        var all = column.Sample.Moments;
        double[] means = [.. column.Values];
        foreach (ref double value in means.AsSpan()) value = all.MeanFrom(origin) + all.MeanFrom(value) / (means.Length - 1);
        return means;
    }

    private static double Nanoseconds(int n, ResamplingKind kind, bool withSpread) => kind switch
    {
        ResamplingKind.Classic => Draws.CountingNanoseconds(n) + CountedValues.Nanoseconds(n, withSpread),
        ResamplingKind.Bayesian => Draws.WeighingNanoseconds(n) + n,
        _ => 20 + 1.5 * n,
    };

    private static double[][] Replicates(Column column, double origin, Resampler resampler, bool withSpread)
    {
        int n = column.Count;
        double nanoseconds = Nanoseconds(n, resampler.Kind, withSpread);
        if (resampler.Kind != ResamplingKind.Classic) return Reweighted(column, origin, resampler, nanoseconds);
        if (column.Table is not null && !withSpread) return [RankWeights.Trimmed(n, 0).OfResamples(column, origin)];

        double[] sorted = column.Sample.Sorted;
        double centre = sorted[n / 2];
        var values = new CountedValues(column.Values, centre, sorted[^1] - sorted[0]);
        return resampler.Replicate(withSpread ? 2 : 1, nanoseconds, () =>
        {
            var draws = resampler.DrawsOf(column);
            if (!withSpread) return (replicate, results) => results[0] = centre - origin + values.Offset(draws.Counts(replicate));
            return (replicate, results) =>
            {
                var moments = values.MomentsOf(draws.Counts(replicate));
                (results[0], results[1]) = (moments.MeanFrom(origin), moments.StandardDeviation);
            };
        });
    }

    private static double[][] Reweighted(Column column, double origin, Resampler resampler, double nanoseconds)
    {
        int n = column.Count;
        var all = column.Sample.Moments;
        bool wild = resampler.Kind == ResamplingKind.Wild;
        double unit = Moments.UnitFor(all.StandardDeviation), inflation = Math.Sqrt(n / (n - 1.0));
        double[] residuals = [.. column.Values];
        foreach (ref double value in residuals.AsSpan()) value = -all.MeanFrom(value) / unit * (wild ? inflation : 1);

        return resampler.Replicate(2, nanoseconds, () =>
        {
            var draws = resampler.DrawsOf(column);
            return (replicate, results) =>
            {
                double[] factors = wild ? draws.Signs(replicate) : draws.Weights(replicate);
                double mean = 0, square = 0;
                for (int i = 0; i < residuals.Length; i++)
                {
                    double term = factors[i] * residuals[i];
                    mean += term;
                    square += term * (wild ? term : residuals[i]);
                }
                if (wild) (mean, square) = (mean / n, square / n);

                double variance = square - mean * mean;
                results[0] = all.MeanFrom(origin) + mean * unit;
                results[1] = variance > 1e-14 * square ? Math.Sqrt(variance) * inflation * unit : 0;
            };
        });
    }
}
