using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>r = Σab/√(Σa²Σb²), a and b being the deviations of x and y from their means.</summary>
internal sealed class Pearson(Column x, Column y) : Association(x, y)
{
    /// <summary>Of counted pairs. It has no jackknife.</summary>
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
        return Quantity.Constant(observed[0]) with { Replicates = replicates, Tolerance = Quantity.Unitless };
    }

    protected override WeightedMeasure CreateMeasure() =>
        weights => Products.Of(weights, X, Y).Correlation;

    protected override double[] WithoutEach() =>
        Array.ConvertAll(Products.WithoutEach(N, X, Y), products => products.Correlation);
}
