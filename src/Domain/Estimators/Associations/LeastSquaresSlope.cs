using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

internal sealed class LeastSquaresSlope(Column x, Column y) : Association(x, y)
{
    protected override double Tolerance => Quantity.Unitless * SlopeUnit;

    protected override WeightedMeasure CreateMeasure() => weights => Products.Of(weights, X, Y).Slope * SlopeUnit;

    protected override double[] WithoutEach() => Array.ConvertAll(Products.WithoutEach(N, X, Y), products => products.Slope * SlopeUnit);

    // Dividing each residual by √(1 − leverage) makes the replicates' spread the HC2 standard error.
    protected override WeightedMeasure CreateWildMeasure(double estimate)
    {
        var all = Products.Of(Products.Ones(N), X, Y);
        Moments xMoments = Moments.Of(X.AsSpan(0, N)), yMoments = Moments.Of(Y.AsSpan(0, N));
        var pulls = new double[N];
        for (int i = 0; i < N; i++)
        {
            double a = -xMoments.MeanFrom(X[i]);
            double residual = -yMoments.MeanFrom(Y[i]) - all.Slope * a;
            double freedom = 1 - 1.0 / N - a * a / all.XX;
            pulls[i] = freedom > 1e-12 ? a / all.XX * residual / Math.Sqrt(freedom) * SlopeUnit : 0;
        }
        return signs =>
        {
            double shift = 0;
            for (int i = 0; i < pulls.Length; i++) shift += signs[i] * pulls[i];
            return estimate + shift;
        };
    }
}
