using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using MathNet.Numerics.Integration;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Harrell and Davis (1982): rank i of n weighs the Beta((n + 1)p, (n + 1)(1 − p)) probability between (i − 1)/n and i/n.
/// </summary>
internal static class HarrellDavis
{
    // Ranks beyond this share of the weight are left out. That leaves a window of about 18 standard deviations, of order √n.
    private const double Negligible = 1e-18;

    // Past this shape the density is smooth across a rank, and quadrature is both faster and more exact than differences of tails.
    private const double SmoothShape = 200;

    private static readonly GaussLegendreRule[] Rules = [new(0, 1, 2), new(0, 1, 3)];

    public static double WindowLength(double n, double p) => Math.Min(n, 18 * Math.Sqrt(n * p * (1 - p)) + 20);

    public static Cost CostOf(double n, double p) =>
        WindowLength(n, p) * Cost.Nanoseconds(n * Math.Min(p, 1 - p) < SmoothShape ? 200 : 50, 16);

    public static RankWeights Weights(long n, double p)
    {
        double a = (n + 1) * p, b = (n + 1) * (1 - p);
        return Math.Min(a, b) < SmoothShape ? FromTails(n, p, new IncompleteBeta(a, b)) : FromDensity(n, a, b);
    }

    private static RankWeights FromTails(long n, double p, IncompleteBeta beta)
    {
        (double Below, double Above) Tails(long rank) => beta.Tails((double)rank / n, (double)(n - rank) / n);

        long first = Math.Min((long)(n * p), n - 1), next = first + 1;
        List<(double Below, double Above)> edges = [Tails(first)];
        while (edges[^1].Below > Negligible) edges.Add(Tails(--first));
        edges.Reverse();
        do edges.Add(Tails(next++));
        while (edges[^1].Above > Negligible);

        return new(first, [.. edges.Zip(edges.Skip(1), (low, high) => high.Below < 0.5 ? high.Below - low.Below : low.Above - high.Above)]);
    }

    private static RankWeights FromDensity(long n, double a, double b)
    {
        double mode = n * (a - 1) / (a + b - 2), spread = Math.Sqrt(a * b / (a + b));
        double LogDensity(double offset) => (a - 1) * Elementary.Log1P(offset / mode) + (b - 1) * Elementary.Log1P(-offset / (n - mode));
        double Reach(int direction)
        {
            double offset = direction * 6 * spread;
            while (LogDensity(offset) > Math.Log(Negligible) + 3) offset += direction * spread / 4;
            return offset;
        }

        long first = (long)(mode + Reach(-1));
        var weights = new double[(long)(mode + Reach(1)) - first + 1];
        var rule = Rules[spread > 200 ? 0 : 1];
        for (int k = 0; k < weights.Length; k++)
        {
            for (int node = 0; node < rule.Order; node++)
                weights[k] += rule.GetWeight(node) * Math.Exp(LogDensity(first + k - mode + rule.GetAbscissa(node)));
        }
        return new(first, weights);
    }
}
