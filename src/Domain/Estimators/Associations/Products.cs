using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Centred sums of squares and products. A constant variable has exactly 0, so what divides by it
/// is NaN.
/// </summary>
internal readonly record struct Products(double XX, double YY, double XY)
{
    public const double NanosecondsPerRow = 0.4;

    public double Correlation =>
        XX > 0 && YY > 0 ? Math.Clamp(XY / Math.Sqrt(XX * YY), -1, 1) : double.NaN;

    public double Slope => XX > 0 ? XY / XX : double.NaN;

    /// <param name="weights">Like x and y, padded to the same multiple of 8.</param>
    public static Products Of(double[] weights, double[] x, double[] y)
    {
        // Measured from a row that is present, so that a constant variable has no deviations at
        // all.
        int present = weights.AsSpan().IndexOfAnyExcept(0);
        if (present < 0) return default;
        return Lanes.AreWide
            ? Of<WideLanes>(weights, x, y, present)
            : Of<NativeLanes>(weights, x, y, present);
    }

    /// <summary>The sums without each of a sample's rows in turn, or without part of a counted row.</summary>
    /// <param name="rows">Says how many rows there are, and how many pairs each stands for.</param>
    public static Products[] WithoutEach(Sample rows, double[] x, double[] y)
    {
        int count = rows.RowCount;
        var weights = new double[x.Length];
        for (int i = 0; i < count; i++) weights[i] = rows.CountAt(i);
        var all = Of(weights, x, y);
        var xMoments = rows.WithRows(x[..count]).Moments;
        var yMoments = rows.WithRows(y[..count]).Moments;

        var results = new Products[count];
        for (int i = 0; i < count; i++)
        {
            double leftOut = rows.LeftOutAt(i);
            double share = leftOut * rows.N / (rows.N - leftOut);
            double a = xMoments.MeanFrom(x[i]);
            double b = yMoments.MeanFrom(y[i]);
            Products rest = new(
                all.XX - share * a * a, all.YY - share * b * b, all.XY - share * a * b);
            bool keepsDigits = rest.XX >= Rounding.LeastRemainder * all.XX
                && rest.YY >= Rounding.LeastRemainder * all.YY;
            if (!keepsDigits)
            {
                weights[i] -= leftOut;
                rest = Of(weights, x, y);
                weights[i] += leftOut;
            }
            results[i] = rest;
        }
        return results;
    }

    public static double[] Ones(int n)
    {
        var weights = new double[Draws.Padded(n)];
        weights.AsSpan(0, n).Fill(1);
        return weights;
    }

    private static unsafe Products Of<T>(double[] weights, double[] x, double[] y, int origin)
        where T : struct, ILanes<T>
    {
        // Where the lanes of each sum are stored.
        const int Weight = 0;
        const int SumA = Lanes.Count;
        const int SumB = 2 * Lanes.Count;
        const int SumAA = 3 * Lanes.Count;
        const int SumBB = 4 * Lanes.Count;
        const int SumAB = 5 * Lanes.Count;
        double* sums = stackalloc double[SumAB + Lanes.Count];

        T xOrigin = T.Repeat(x[origin]);
        T yOrigin = T.Repeat(y[origin]);
        fixed (double* ws = weights, xs = x, ys = y)
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T weight = default, sumA = default, sumB = default;
                T sumAA = default, sumBB = default, sumAB = default;
                for (nint i = lane; i < weights.Length; i += Lanes.Count)
                {
                    T w = T.Load(ws + i);
                    T a = T.Load(xs + i).Minus(xOrigin);
                    T b = T.Load(ys + i).Minus(yOrigin);
                    weight = weight.Plus(w);
                    sumA = sumA.Plus(w.Times(a));
                    sumB = sumB.Plus(w.Times(b));
                    sumAA = sumAA.Plus(w.Times(a).Times(a));
                    sumBB = sumBB.Plus(w.Times(b).Times(b));
                    sumAB = sumAB.Plus(w.Times(a.Times(b)));
                }
                weight.Store(sums + Weight + lane);
                sumA.Store(sums + SumA + lane);
                sumB.Store(sums + SumB + lane);
                sumAA.Store(sums + SumAA + lane);
                sumBB.Store(sums + SumBB + lane);
                sumAB.Store(sums + SumAB + lane);
            }
        }

        double n = Lanes.Total(sums + Weight);
        double xSum = Lanes.Total(sums + SumA);
        double ySum = Lanes.Total(sums + SumB);
        return new(
            XX: Lanes.Total(sums + SumAA) - xSum * xSum / n,
            YY: Lanes.Total(sums + SumBB) - ySum * ySum / n,
            XY: Lanes.Total(sums + SumAB) - xSum * ySum / n);
    }
}
