using System.Runtime.Intrinsics;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

public enum Measure { Spearman, Pearson, Winsorized, Skipped, LeastSquaresSlope, TheilSenSlope }

/// <summary>A measure of the rows under these weights, which are counts unless resampling is Bayesian. It may keep scratch space.</summary>
internal delegate double WeightedMeasure(double[] weights);

/// <summary>
/// How two linked columns go together. Everything, from ranks to the search for outliers, is done afresh in each resample.
/// </summary>
internal abstract class Association
{
    private readonly Column column;

    protected Association(Column x, Column y)
    {
        column = x;
        (X, double xUnit) = Standardised(x.Sample);
        (Y, double yUnit) = Standardised(y.Sample);
        SlopeUnit = yUnit / xUnit;
    }

    protected int N => column.Count;

    /// <summary>Centred, scaled by a power of two and padded, so that products neither cancel nor overflow.</summary>
    protected double[] X { get; }

    protected double[] Y { get; }

    /// <summary>Turns a slope of <see cref="Y"/> on <see cref="X"/> back into the caller's units.</summary>
    protected double SlopeUnit { get; }

    protected virtual double Tolerance => Quantity.Unitless;

    public static Quantity Of(Measure measure, double trim, Column x, Column y, Resampler resampler)
    {
        Association association = measure switch
        {
            Measure.Spearman => new Spearman(x, y),
            Measure.Pearson => new Pearson(x, y),
            Measure.Winsorized => new WinsorizedCorrelation(x, y, trim),
            Measure.Skipped => new SkippedCorrelation(x, y, resampler.Compute),
            Measure.LeastSquaresSlope => new LeastSquaresSlope(x, y),
            _ => new TheilSenSlope(x, y, resampler.Compute),
        };
        return association.Resample(resampler, Nanoseconds(measure, x.Count, resampler.Kind));
    }

    public static Cost CostOf(Measure measure, int n, Resampler resampler)
    {
        double each = Nanoseconds(measure, n, resampler.Kind), pairs = measure == Measure.TheilSenSlope ? n * (n - 1.0) / 2 : 0;
        bool closedForm = measure is not (Measure.Skipped or Measure.TheilSenSlope);
        return Cost.Nanoseconds(2 * each + 20.0 * n, 64.0 * n + 8 * pairs) + Cost.Sorting(pairs)
            + resampler.CostOf(1, each, 48.0 * n + (resampler.Kind == ResamplingKind.Wild ? 8 * pairs : 0))
            + resampler.JackknifeCostOf(n, closedForm ? 150 : each);
    }

    protected abstract WeightedMeasure CreateMeasure();

    /// <summary>The measure after flipping the residuals by these signs.</summary>
    protected virtual WeightedMeasure CreateWildMeasure(double estimate) => throw new NotSupportedException();

    /// <summary>The measure without each row in turn, where that has a closed form.</summary>
    protected virtual double[]? WithoutEach() => null;

    private static double Nanoseconds(Measure measure, double n, ResamplingKind kind)
    {
        double drawing = kind == ResamplingKind.Bayesian ? Draws.WeighingNanoseconds((int)n) : Draws.CountingNanoseconds((int)n) + 0.4 * n;
        return drawing + 40 + measure switch
        {
            Measure.Spearman => 4 * n,
            Measure.Winsorized => 2.5 * n,
            Measure.Skipped => n * (200 + 4 * n),
            Measure.TheilSenSlope => n * n * (kind == ResamplingKind.Wild ? 2 : 0.25),
            _ => 0.4 * n,
        };
    }

    private static (double[] Values, double Unit) Standardised(Sample sample)
    {
        double centre = sample.Sorted[sample.Count / 2], unit = Moments.UnitFor(sample.Sorted[^1] - sample.Sorted[0]);
        var values = new double[Draws.Padded(sample.Count)];
        for (int i = 0; i < sample.Count; i++) values[i] = (sample.Values[i] - centre) / unit;
        return (values, unit);
    }

    private Quantity Resample(Resampler resampler, double nanoseconds)
    {
        double estimate = CreateMeasure()(Products.Ones(N));
        if (double.IsNaN(estimate)) resampler = resampler with { Count = 0 };
        double[] replicates = resampler.Replicate(1, nanoseconds, () =>
        {
            var draws = resampler.DrawsOf(column);
            var measure = resampler.Kind == ResamplingKind.Wild ? CreateWildMeasure(estimate) : CreateMeasure();
            var weights = new double[X.Length];
            return (replicate, results) => results[0] = measure(resampler.Kind switch
            {
                ResamplingKind.Bayesian => draws.Weights(replicate),
                ResamplingKind.Wild => draws.Signs(replicate),
                _ => AsWeights(draws.Counts(replicate), weights),
            });
        })[0];

        var leaveOneOut = new Lazy<double[]>(() => WithoutEach() ?? resampler.Repeat(N, 1, nanoseconds, () =>
        {
            var measure = CreateMeasure();
            double[] weights = Products.Ones(N);
            return (row, results) =>
            {
                weights[row] = 0;
                results[0] = measure(weights);
                weights[row] = 1;
            };
        })[0]);
        return new(estimate, replicates, Tolerance, column, () => leaveOneOut.Value);
    }

    private static double[] AsWeights(byte[] counts, double[] weights)
    {
        for (int i = 0; i < counts.Length; i += 4)
        {
            var four = Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(BitConverter.ToUInt32(counts, i)).AsByte()));
            var (low, high) = Vector128.Widen(Vector128.ConvertToSingle(four.AsInt32()));
            low.CopyTo(weights, i);
            high.CopyTo(weights, i + 2);
        }
        return weights;
    }
}
