using MathNet.Numerics;

namespace EstimationApi.Domain.Numerics;

/// <summary>The noncentral t distribution with ν degrees of freedom, which MathNet lacks. Good to about 1e-10.</summary>
/// <remarks>
/// T = (Z + λ)/S with S² = χ²/ν. One of the two variables is integrated out by the trapezium rule, which converges
/// geometrically for these smooth integrands: ln S usually, but Z once λ is so large that Φ(tS − λ) is nearly a step.
/// </remarks>
internal sealed class NoncentralT(double df)
{
    private readonly double rootTwoDf = Math.Sqrt(2 * df);
    private readonly List<(double S, double Weight)> nodes = [];
    private double nodesPerUnit;

    public double Cdf(double t, double noncentrality)
    {
        if (Math.Abs(noncentrality) > 30 * rootTwoDf) return OverNormal(t, noncentrality);

        PlaceNodes(4 * Math.Max(4, Math.Max(rootTwoDf, Math.Abs(noncentrality))));
        double sum = 0, total = 0;
        foreach (var (s, weight) in nodes)
        {
            sum += weight * Gaussian.Cdf(t * s - noncentrality);
            total += weight;
        }
        return sum / total;
    }

    /// <summary>The noncentrality at which P(T ≤ t) is <paramref name="tail"/>: its upper confidence bound.</summary>
    public double UpperNoncentrality(double t, double tail)
    {
        double z = Gaussian.Quantile(tail), spread = Spread(t);
        return Roots.OfIncreasing(noncentrality => z - Probit(t, noncentrality), t - z * spread, spread / 2);
    }

    public double Quantile(double p, double noncentrality)
    {
        double z = Gaussian.Quantile(p), spread = Spread(noncentrality);
        return Roots.OfIncreasing(t => Probit(t, noncentrality) - z, noncentrality + z * spread, spread / 2);
    }

    // On this scale the distribution function is nearly straight, so a root takes few steps.
    private double Probit(double t, double noncentrality) => Gaussian.Quantile(Math.Clamp(Cdf(t, noncentrality), 1e-300, 1 - 1e-16));

    private double Spread(double centre) => Elementary.Hypot(1, centre / rootTwoDf);

    private void PlaceNodes(double perUnit)
    {
        if (perUnit <= nodesPerUnit) return;
        nodesPerUnit = nodesPerUnit == 0 ? perUnit : 1.5 * perUnit;
        nodes.Clear();
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            for (int k = Math.Min(0, direction); ; k += direction)
            {
                double u = k / nodesPerUnit, logWeight = df * (u - Elementary.ExpM1(2 * u) / 2);
                if (!(logWeight > -45)) break;
                nodes.Add((Math.Exp(u), Math.Exp(logWeight)));
            }
        }
    }

    private double OverNormal(double t, double noncentrality)
    {
        if (Math.Sign(t) != Math.Sign(noncentrality)) return noncentrality > 0 ? 0 : 1;

        double sum = 0;
        for (double z = -9; z <= 9; z += 0.25) sum += Gaussian.Density(z) * TailOfS((z + noncentrality) / t, upper: t > 0);
        return sum / 4;
    }

    private double TailOfS(double s, bool upper)
    {
        // The incomplete gamma function takes √ν terms. By now Wilson and Hilferty's cube root is as good, to about 1e-9.
        if (df > 1e7) return Gaussian.Cdf((upper ? -1 : 1) * (Math.Cbrt(s * s) - 1 + 2 / (9 * df)) * Math.Sqrt(4.5 * df));

        double half = Math.Min(df * s * s / 2, 1e300);
        return upper ? SpecialFunctions.GammaUpperRegularized(df / 2, half) : SpecialFunctions.GammaLowerRegularized(df / 2, half);
    }
}
