using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Centred sums of squares and products. A constant variable has exactly 0, so what divides by it is NaN.</summary>
internal readonly record struct Products(double XX, double YY, double XY)
{
    public double Correlation => XX > 0 && YY > 0 ? Math.Clamp(XY / Math.Sqrt(XX * YY), -1, 1) : double.NaN;

    public double Slope => XX > 0 ? XY / XX : double.NaN;

    /// <param name="weights">Like x and y, padded to the same multiple of 8.</param>
    public static Products Of(double[] weights, double[] x, double[] y)
    {
        // Measured from a row that is present, so that a constant variable has no deviations at all.
        int present = weights.AsSpan().IndexOfAnyExcept(0);
        if (present < 0) return default;
        return Lanes.AreWide ? Of<WideLanes>(weights, x, y, present) : Of<NativeLanes>(weights, x, y, present);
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

    private static unsafe Products Of<T>(double[] weights, double[] x, double[] y, int origin) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[6 * Lanes.Count];
        T xOrigin = T.Repeat(x[origin]), yOrigin = T.Repeat(y[origin]);
        fixed (double* ws = weights, xs = x, ys = y)
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T total = default, sumA = default, sumB = default, aa = default, bb = default, ab = default;
                for (nint i = lane; i < weights.Length; i += Lanes.Count)
                {
                    T w = T.Load(ws + i), a = T.Load(xs + i).Minus(xOrigin), b = T.Load(ys + i).Minus(yOrigin);
                    total = total.Plus(w);
                    sumA = sumA.Plus(w.Times(a));
                    sumB = sumB.Plus(w.Times(b));
                    aa = aa.Plus(w.Times(a).Times(a));
                    bb = bb.Plus(w.Times(b).Times(b));
                    ab = ab.Plus(w.Times(a.Times(b)));
                }
                total.Store(sums + lane);
                sumA.Store(sums + 8 + lane);
                sumB.Store(sums + 16 + lane);
                aa.Store(sums + 24 + lane);
                bb.Store(sums + 32 + lane);
                ab.Store(sums + 40 + lane);
            }
        }
        double n = Lanes.Total(sums), xSum = Lanes.Total(sums + 8), ySum = Lanes.Total(sums + 16);
        return new(
            Lanes.Total(sums + 24) - xSum * xSum / n, Lanes.Total(sums + 32) - ySum * ySum / n, Lanes.Total(sums + 40) - xSum * ySum / n);
    }
}
