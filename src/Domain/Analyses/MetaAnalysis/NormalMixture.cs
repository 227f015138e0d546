using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>A mixture of normal distributions, as the confidence distribution of an estimate.</summary>
/// <remarks>Its interval is widened to hold estimate ± z·error, so studies that agree by luck gain nothing.</remarks>
internal sealed class NormalMixture(double estimate, double error, (double Chance, double Mean, double Error)[] parts)
{
    private const double LeastTail = 1e-300;

    public double Estimate => estimate;

    /// <summary>The standard error at the estimate of τ².</summary>
    public double Error => error;

    public double PValue
    {
        get
        {
            double own = TailBeyond(0, side: estimate > 0 ? -1 : 1);
            return Math.Min(1, 2 * Math.Max(own, Gaussian.Cdf(-Math.Abs(estimate) / error)));
        }
    }

    public (double Lower, double Upper) Bounds(double z) => (Bound(z, side: -1), Bound(z, side: 1));

    // The search compares normal scores, because they are almost linear in the reach.
    private double Bound(double z, int side)
    {
        double Excess(double reach) =>
            -Gaussian.Quantile(Math.Clamp(TailBeyond(estimate + side * reach * error, side), LeastTail, 0.9)) - z;

        return estimate + side * error * (Excess(z) >= 0 ? z : Roots.OfIncreasing(Excess, guess: z + 0.5, step: 0.5));
    }

    private double TailBeyond(double value, int side)
    {
        double tail = 0;
        foreach (var part in parts) tail += part.Chance * Gaussian.Cdf(side * (part.Mean - value) / part.Error);
        return tail;
    }
}
