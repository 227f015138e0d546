using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>The sums of (value − Centre)/Unit in every resample.</summary>
/// <param name="OfSquares">Empty unless they were asked for.</param>
internal sealed record ResampledSums(double Centre, double Unit, double[] OfValues, double[] OfSquares);

/// <summary>
/// The resampled sums of several columns of the same participants, worked out together ahead of their
/// use. A column that is not among them draws the same resamples for itself. Whatever
/// was made of the sums must be done with before this is disposed.
/// </summary>
/// <param name="matrices">One for each stream.</param>
internal sealed class SummedColumns(IReadOnlyList<CountMatrix> matrices) : IDisposable
{
    private readonly Dictionary<Sample, ResampledSums> waiting = [];
    private readonly List<(CountMatrix Matrix, double[][] Sums)> borrowed = [];

    public void Add(IEnumerable<Column> columns, bool withSquares, Compute compute)
    {
        foreach (var stream in columns.GroupBy(column => column.Stream))
            Add([.. stream.Select(column => column.Sample)], matrices[stream.Key], withSquares, compute);
    }

    /// <summary>Hands a sample's sums over, to be overwritten. Null if they are not here.</summary>
    public ResampledSums? Take(Sample sample) => waiting.Remove(sample, out var sums) ? sums : null;

    public void Dispose()
    {
        foreach (var (matrix, sums) in borrowed) matrix.Reuse(sums);
        borrowed.Clear();
        waiting.Clear();
    }

    private static double UnitOf(Sample sample) => Moments.UnitFor(sample.Range);

    private static double[] Centred(Sample sample)
    {
        double centre = sample.Middle;
        double scale = 1 / UnitOf(sample);
        double[] values = [.. sample.Values];
        foreach (ref double value in values.AsSpan()) value = (value - centre) * scale;
        return values;
    }

    private static double[] Squared(double[] values) => Array.ConvertAll(values, value => value * value);

    private void Add(Sample[] samples, CountMatrix matrix, bool withSquares, Compute compute)
    {
        double[][] centred = Array.ConvertAll(samples, Centred);
        double[][] sums = matrix.Sums(centred, compute);
        double[][]? squares = withSquares ? matrix.Sums(Array.ConvertAll(centred, Squared), compute) : null;
        borrowed.Add((matrix, [.. sums, .. squares ?? []]));
        foreach (var (i, sample) in samples.Index())
            waiting[sample] = new(sample.Middle, UnitOf(sample), sums[i], squares?[i] ?? []);
    }
}
