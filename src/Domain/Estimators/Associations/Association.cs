using System.Runtime.Intrinsics;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// A measure of the rows under these weights, which are counts unless resampling is Bayesian.
/// It may keep scratch space.
/// </summary>
internal delegate double WeightedMeasure(double[] weights);

/// <summary>
/// How two linked columns go together. Everything, from ranks to the search for outliers, is done
/// afresh in each resample.
/// </summary>
internal abstract class Association
{
    private readonly Column column;

    protected Association(Column x, Column y)
    {
        column = x;
        X = Standardised(x.Sample.Repeated);
        Y = Standardised(y.Sample.Repeated);
        SlopeUnit = UnitOf(y.Sample) / UnitOf(x.Sample);
    }

    protected int N => column.Count;

    protected Sample Rows => column.Sample.Repeated;

    /// <summary>
    /// Centred, scaled by a power of two and padded, so that products neither cancel nor overflow.
    /// </summary>
    protected double[] X { get; }

    protected double[] Y { get; }

    /// <summary>
    /// Turns a slope of <see cref="Y"/> on <see cref="X"/> into the caller's units.
    /// </summary>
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
        var cost = new AssociationCost(measure, x.Count, resampler);
        return association.Resample(resampler, cost.NanosecondsEach);
    }

    public static Cost CostOf(Measure measure, int n, Resampler resampler) =>
        new AssociationCost(measure, n, resampler).Total;

    /// <summary>The sample's rows, as <see cref="X"/> has them.</summary>
    public static double[] Standardised(Sample sample)
    {
        double centre = sample.Middle;
        double unit = UnitOf(sample);
        var rows = sample.Rows;
        var values = new double[Draws.Padded(rows.Length)];
        for (int i = 0; i < rows.Length; i++) values[i] = (rows[i] - centre) / unit;
        return values;
    }

    protected abstract WeightedMeasure CreateMeasure();

    /// <summary>The measure after flipping the residuals by these signs.</summary>
    protected virtual WeightedMeasure CreateWildMeasure(double estimate) =>
        throw new NotSupportedException();

    /// <summary>The measure without each row in turn, where that has a closed form.</summary>
    protected virtual double[]? WithoutEach() => null;

    private static double UnitOf(Sample sample) => Moments.UnitFor(sample.Range);

    private Quantity Resample(Resampler resampler, double nanoseconds)
    {
        double estimate = CreateMeasure()(Products.Ones(N));
        if (double.IsNaN(estimate)) resampler = resampler with { Count = 0 };

        double[] replicates =
            resampler.Replicate(outputs: 1, nanoseconds, () => CreateKernel(resampler, estimate))[0];
        var leaveOneOut = new Lazy<double[]>(() =>
            WithoutEach() ?? resampler.Repeat(N, outputs: 1, nanoseconds, CreateJackknifeKernel)[0]);
        return new(estimate, replicates, Tolerance, column, () => leaveOneOut.Value);
    }

    private Kernel CreateKernel(Resampler resampler, double estimate)
    {
        var draws = resampler.DrawsOf(column);
        if (resampler.Kind == ResamplingKind.Wild)
        {
            var wildMeasure = CreateWildMeasure(estimate);
            return (replicate, results) => results[0] = wildMeasure(draws.Signs(replicate));
        }

        var measure = CreateMeasure();
        if (resampler.Kind == ResamplingKind.Bayesian)
            return (replicate, results) => results[0] = measure(draws.Weights(replicate));

        var weights = new double[X.Length];
        return (replicate, results) =>
        {
            ToDoubles(draws.Counts(replicate), weights);
            results[0] = measure(weights);
        };
    }

    private Kernel CreateJackknifeKernel()
    {
        var measure = CreateMeasure();
        double[] weights = Products.Ones(N);
        return (row, results) =>
        {
            weights[row] = 0;
            results[0] = measure(weights);
            weights[row] = 1;
        };
    }

    // Four at a time, and by way of floats, which any vector hardware converts at once.
    private static void ToDoubles(byte[] counts, double[] weights)
    {
        for (int i = 0; i < counts.Length; i += 4)
        {
            var bytes = Vector128.CreateScalar(BitConverter.ToUInt32(counts, i)).AsByte();
            var integers = Vector128.WidenLower(Vector128.WidenLower(bytes)).AsInt32();
            var (firstTwo, lastTwo) = Vector128.Widen(Vector128.ConvertToSingle(integers));
            firstTwo.CopyTo(weights, i);
            lastTwo.CopyTo(weights, i + 2);
        }
    }
}
