using EstimationApi.Domain.Numerics;
using MathNet.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>Exact binomial draws, in a time that the number of trials does not change.</summary>
/// <remarks>
/// Transformed rejection with decomposition: Hörmann (1993), doi:10.1080/00949659308811496, whose
/// letters and fitted constants these are. The last test is rearranged to keep its digits for 10¹² trials.
/// </remarks>
internal static class BinomialVariate
{
    // Under this mean the hat does not fit, and adding up probabilities is quick.
    private const double SmallestMeanForHat = 10;

    // The share of the hat's width that lies wholly under the histogram, and half of it.
    private const double InnerWidth = 0.86;
    private const double InnerReach = 0.43;

    // The bounds on the logarithm of the histogram hold from this far off the mode.
    private const double NearestSqueezed = 20;

    private const int TabledRemainders = 100;

    private static readonly double[] Remainders = [.. Enumerable.Range(1, TabledRemainders).Select(z =>
        SpecialFunctions.GammaLn(z) - (z - 0.5) * Math.Log(z) + z - 0.5 * Math.Log(2 * Math.PI))];

    /// <param name="n">A whole number.</param>
    public static double Draw(double n, double p, ref RandomStream random)
    {
        if (p > 0.5) return n - Draw(n, 1 - p, ref random);
        return n * p < SmallestMeanForHat ? ByInversion(n, p, ref random) : ByRejection(n, p, ref random);
    }

    private static double ByInversion(double n, double p, ref RandomStream random)
    {
        double odds = p / (1 - p);
        double probability = Math.Exp(n * Elementary.Log1P(-p));
        double left = random.Uniform();
        double k = 0;
        while (left > probability && k < n && probability > 0)
        {
            left -= probability;
            probability *= odds * (n - k) / (k + 1);
            k++;
        }
        return k;
    }

    private static double ByRejection(double n, double p, ref RandomStream random)
    {
        double variance = n * p * (1 - p);
        double deviation = Math.Sqrt(variance);
        double b = 1.15 + 2.53 * deviation;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        double c = n * p + 0.5;
        double innerHeight = 0.92 - 4.2 / b;
        while (true)
        {
            double v = random.Uniform();
            if (v <= InnerWidth * innerHeight) return Transformed(v / innerHeight - InnerReach, a, b, c);

            // The rest of the square: the band over the inner box, or the strips beside it.
            double u;
            if (v >= innerHeight)
            {
                u = random.Uniform() - 0.5;
            }
            else
            {
                double offset = v / innerHeight - (0.5 + InnerReach);
                u = Math.CopySign(0.5, offset) - offset;
                v = random.Uniform() * innerHeight;
            }

            double k = Transformed(u, a, b, c);
            if (!(k >= 0 && k <= n)) continue;
            double fromEdge = 0.5 - Math.Abs(u);
            double height = v * (2.83 + 5.1 / b) * deviation / (a / (fromEdge * fromEdge) + b);
            if (IsUnderHistogram(Math.Log(height), k, n, p, variance)) return k;
        }
    }

    private static double Transformed(double u, double a, double b, double c) =>
        Math.Floor((2 * a / (0.5 - Math.Abs(u)) + b) * u + c);

    /// <param name="logHeight">With the mode's probability as 1.</param>
    private static bool IsUnderHistogram(double logHeight, double k, double n, double p, double variance)
    {
        double mode = Math.Floor((n + 1) * p);
        double step = k - mode;
        double distance = Math.Abs(step);
        if (distance > NearestSqueezed && distance < variance / 2 - 1)
        {
            double share = distance / variance;
            double normal = -distance * share / 2;
            double slack = share * (((distance / 3 + 0.625) * distance + 1.0 / 6) / variance + 0.5);
            if (Math.Abs(logHeight - normal) > slack) return logHeight < normal;
        }

        double logRatio = step * Math.Log(p / (1 - p) * (n - mode + 1) / (mode + 1))
            - (k + 0.5) * Elementary.Log1P(step / (mode + 1))
            - (n - k + 0.5) * Elementary.Log1P(-step / (n - mode + 1))
            + Remainder(mode) + Remainder(n - mode) - Remainder(k) - Remainder(n - k);
        return logHeight <= logRatio;
    }

    // Of Stirling's series for ln k!.
    private static double Remainder(double k) => k < TabledRemainders ? Remainders[(int)k] : Stirling.Remainder(k + 1);
}
