using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using MathNet.Numerics.Integration;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Harrell and Davis (1982): rank i of n weighs the Beta((n + 1)p, (n + 1)(1 − p)) probability
/// between (i − 1)/n and i/n.
/// </summary>
internal static class HarrellDavis
{
    // Ranks beyond this share of the weight are left out. That leaves a window of order √n.
    private const double Negligible = 1e-18;
    private const double WindowDeviations = 18;
    private const double WindowMargin = 20;

    // The density stands this far above its tail's area, in logarithms, where the window ends.
    private const double LogDensityOverTail = 3;
    private const int FewestDeviations = 6;

    // Past this shape the density is smooth across a rank, and quadrature is both faster and more
    // exact than differences of tails. Past this spread, in ranks, two nodes a rank are enough.
    private const double SmoothShape = 200;
    private const double SpreadForTwoNodes = 200;

    // For each weight.
    private const double NanosecondsFromTails = 200;
    private const double NanosecondsFromDensity = 50;

    private static readonly GaussLegendreRule TwoNodes = new(0, 1, order: 2);
    private static readonly GaussLegendreRule ThreeNodes = new(0, 1, order: 3);

    public static double WindowLength(double n, double p) =>
        Math.Min(n, WindowDeviations * Math.Sqrt(n * p * (1 - p)) + WindowMargin);

    /// <summary>Ranks, from 0, outside which there is no weight to speak of.</summary>
    public static (long First, long Last) Window(long n, double p)
    {
        // The margin allows for the long tail of a quantile near either end.
        double reach = WindowDeviations / 2 * Math.Sqrt(n * p * (1 - p)) + 2 * WindowMargin;
        return ((long)Math.Max(0, n * p - reach), (long)Math.Min(n - 1, n * p + reach));
    }

    public static Cost CostOf(double n, double p)
    {
        bool isSmooth = n * Math.Min(p, 1 - p) >= SmoothShape;
        double nanoseconds = isSmooth ? NanosecondsFromDensity : NanosecondsFromTails;
        return WindowLength(n, p) * Cost.Nanoseconds(nanoseconds, RankWeights.BytesPerRank);
    }

    public static RankWeights Weights(long n, double p)
    {
        double a = (n + 1) * p;
        double b = (n + 1) * (1 - p);
        return Math.Min(a, b) < SmoothShape
            ? FromTails(n, p, new IncompleteBeta(a, b))
            : FromDensity(n, a, b);
    }

    private static RankWeights FromTails(long n, double p, IncompleteBeta beta)
    {
        (double Below, double Above) Tails(long rank) =>
            beta.Tails((double)rank / n, complement: (double)(n - rank) / n);

        long middle = Math.Min((long)(n * p), n - 1);
        long first = middle;
        List<(double Below, double Above)> edges = [Tails(first)];
        while (edges[^1].Below > Negligible) edges.Add(Tails(--first));
        edges.Reverse();

        long last = middle;
        do edges.Add(Tails(++last));
        while (edges[^1].Above > Negligible);

        // Each weight is a difference of the smaller tails, which have all their digits.
        var weights = edges.Zip(edges.Skip(1), (low, high) =>
            high.Below < 0.5 ? high.Below - low.Below : low.Above - high.Above);
        return new(first, [.. weights]);
    }

    // The mode, the spread and offsets from the mode are all in ranks.
    private static RankWeights FromDensity(long n, double a, double b)
    {
        double mode = n * (a - 1) / (a + b - 2);
        double spread = Math.Sqrt(a * b / (a + b));

        double LogDensity(double offset) =>
            (a - 1) * Elementary.Log1P(offset / mode)
            + (b - 1) * Elementary.Log1P(-offset / (n - mode));

        long End(int direction)
        {
            double offset = direction * FewestDeviations * spread;
            while (LogDensity(offset) > Math.Log(Negligible) + LogDensityOverTail)
                offset += direction * spread / 4;
            return (long)(mode + offset);
        }

        long first = End(direction: -1);
        long last = End(direction: 1);
        var weights = new double[last - first + 1];
        var rule = spread > SpreadForTwoNodes ? TwoNodes : ThreeNodes;
        for (int k = 0; k < weights.Length; k++)
        {
            for (int node = 0; node < rule.Order; node++)
            {
                double offset = first + k - mode + rule.GetAbscissa(node);
                weights[k] += rule.GetWeight(node) * Math.Exp(LogDensity(offset));
            }
        }
        return new(first, weights);
    }
}
