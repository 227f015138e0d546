using System.Runtime.Intrinsics;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Centred sums of squares and products. A constant variable has exactly 0, so what divides by it is NaN.</summary>
internal readonly record struct Products(double XX, double YY, double XY)
{
    public double Correlation => XX > 0 && YY > 0 ? Math.Clamp(XY / Math.Sqrt(XX * YY), -1, 1) : double.NaN;

    public double Slope => XX > 0 ? XY / XX : double.NaN;

    /// <param name="weights">Like x and y, padded to a multiple of 8.</param>
    public static Products Of(double[] weights, double[] x, double[] y)
    {
        // Measured from a row that is present, so that a constant variable has no deviations at all.
        int present = weights.AsSpan().IndexOfAnyExcept(0);
        if (present < 0) return default;

        Vector512<double> xOrigin = Vector512.Create(x[present]), yOrigin = Vector512.Create(y[present]);
        Vector512<double> total = default, xs = default, ys = default, xx = default, yy = default, xy = default;
        for (int i = 0; i < weights.Length; i += 8)
        {
            Vector512<double> w = Vector512.Create(weights, i), a = Vector512.Create(x, i) - xOrigin, b = Vector512.Create(y, i) - yOrigin;
            total += w;
            xs += w * a;
            ys += w * b;
            xx += w * a * a;
            yy += w * b * b;
            xy += w * (a * b);
        }
        double n = CountedValues.Total(total), xSum = CountedValues.Total(xs), ySum = CountedValues.Total(ys);
        return new(CountedValues.Total(xx) - xSum * xSum / n, CountedValues.Total(yy) - ySum * ySum / n, CountedValues.Total(xy) - xSum * ySum / n);
    }

    /// <summary>The sums for the first n rows without each in turn.</summary>
    public static Products[] WithoutEach(int n, double[] x, double[] y)
    {
        double[] weights = Ones(n);
        var all = Of(weights, x, y);
        Moments xMoments = Moments.Of(x.AsSpan(0, n)), yMoments = Moments.Of(y.AsSpan(0, n));
        var results = new Products[n];
        for (int i = 0; i < n; i++)
        {
            double a = xMoments.MeanFrom(x[i]), b = yMoments.MeanFrom(y[i]), share = n / (n - 1.0);
            results[i] = new(all.XX - share * a * a, all.YY - share * b * b, all.XY - share * a * b);
            if (results[i].XX >= 1e-6 * all.XX && results[i].YY >= 1e-6 * all.YY) continue;

            // One row holds nearly all the variance, so the subtraction left only rounding.
            weights[i] = 0;
            results[i] = Of(weights, x, y);
            weights[i] = 1;
        }
        return results;
    }

    public static double[] Ones(int n)
    {
        var weights = new double[Draws.Padded(n)];
        weights.AsSpan(0, n).Fill(1);
        return weights;
    }
}
