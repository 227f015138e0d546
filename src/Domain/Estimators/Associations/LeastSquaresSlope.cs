using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The slope of y on x: Σab/Σa², a and b being their deviations from the means.</summary>
internal sealed class LeastSquaresSlope(Column x, Column y) : Association(x, y)
{
    // A row whose leverage is this near 1 lies on the line whatever its y, and has no residual.
    private const double LeastFreedom = 1e-12;

    protected override double Tolerance => Quantity.Unitless * SlopeUnit;

    protected override WeightedMeasure CreateMeasure() =>
        weights => Products.Of(weights, X, Y).Slope * SlopeUnit;

    protected override double[] WithoutEach() =>
        Array.ConvertAll(Products.WithoutEach(Rows, X, Y), products => products.Slope * SlopeUnit);

    protected override WeightedMeasure CreateWildMeasure(double estimate)
    {
        double[] pulls = Pulls();
        return signs =>
        {
            double shift = 0;
            for (int i = 0; i < pulls.Length; i++) shift += signs[i] * pulls[i];
            return estimate + shift;
        };
    }

    // How far each row's residual moves the slope. Dividing it by √(1 − leverage) makes the
    // replicates' spread the HC2 standard error.
    private double[] Pulls()
    {
        var all = Products.Of(Products.Ones(N), X, Y);
        var xMoments = Moments.Of(X.AsSpan(0, N));
        var yMoments = Moments.Of(Y.AsSpan(0, N));
        var pulls = new double[N];
        for (int i = 0; i < N; i++)
        {
            double a = -xMoments.MeanFrom(X[i]);
            double b = -yMoments.MeanFrom(Y[i]);
            double residual = b - all.Slope * a;
            double freedom = 1 - 1.0 / N - a * a / all.XX;
            if (freedom > LeastFreedom)
                pulls[i] = a / all.XX * residual / Math.Sqrt(freedom) * SlopeUnit;
        }
        return pulls;
    }
}
