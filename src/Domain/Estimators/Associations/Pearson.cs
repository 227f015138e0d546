using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>r = Σab/√(Σa²Σb²), a and b being the deviations of x and y from their means.</summary>
internal sealed class Pearson(Column x, Column y) : Association(x, y)
{
    /// <summary>The correlation of counted pairs.</summary>
    public static Quantity OfCounted(Column x, Column y, Resampler resampler)
    {
        double[] xs = Standardised(x.Sample);
        double[] ys = Standardised(y.Sample);
        Kernel CreateKernel()
        {
            var draws = new RowDraws(x, resampler);
            return (replicate, results) => results[0] = Products.Of(draws.Counts(replicate), xs, ys).Correlation;
        }

        Span<double> observed = [0];
        CreateKernel()(Draws.Original, observed);
        double[] replicates = resampler.Replicate(outputs: 1, RowDraws.Nanoseconds(x.Sample), CreateKernel)[0];
        return Quantity.OfRows(observed[0], replicates, Quantity.Unitless, x, () => WithoutEachRow(x.Sample, xs, ys));
    }

    protected override WeightedMeasure CreateMeasure() =>
        weights => Products.Of(weights, X, Y).Correlation;

    protected override double[] WithoutEach() => WithoutEachRow(Rows, X, Y);

    private static double[] WithoutEachRow(Sample sample, double[] xs, double[] ys) =>
        Array.ConvertAll(Products.WithoutEach(sample, xs, ys), products => products.Correlation);
}
