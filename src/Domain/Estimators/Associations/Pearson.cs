using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>r = Σab/√(Σa²Σb²), a and b being the deviations of x and y from their means.</summary>
internal sealed class Pearson(Column x, Column y) : Association(x, y)
{
    protected override WeightedMeasure CreateMeasure() =>
        weights => Products.Of(weights, X, Y).Correlation;

    protected override double[] WithoutEach() =>
        Array.ConvertAll(Products.WithoutEach(N, X, Y), products => products.Correlation);
}
