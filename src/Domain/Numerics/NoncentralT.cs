namespace EstimationApi.Domain.Numerics;

/// <summary>
/// The noncentral t distribution with ν degrees of freedom, which MathNet lacks. Good to about
/// 1e-10.
/// </summary>
/// <remarks>
/// T = (Z + λ)/S with S² = χ²/ν. One of the two variables is integrated out by the trapezium
/// rule, which converges geometrically for these smooth integrands: ln S usually, but Z once λ is
/// so large that Φ(tS − λ) is nearly a step.
/// </remarks>
internal sealed class NoncentralT(double df)
{
    // Φ(tS − λ) counts as a step once it rises this many times faster than S's density.
    private const double StepRatio = 5;

    // The rule over Z also needs Z + λ to be far from 0.
    private const double LeastStepNoncentrality = 40;

    // The rule over ln S: nodes across the narrowest feature, which is taken as at most ¼ wide.
    private const double NodesPerWidth = 4;
    private const double FewestWidthsPerUnit = 4;
    private const double SpareNodes = 1.5;
    private const double NegligibleLogWeight = -45;

    // The rule over Z.
    private const double FarthestZ = 9;
    private const double StepOfZ = 0.75;

    private readonly double rootTwoDf = Math.Sqrt(2 * df);
    private readonly List<(double S, double Weight)> nodes = [];
    private double nodesPerUnit;

    public double Cdf(double t, double noncentrality)
    {
        bool isNearlyAStep = Math.Abs(noncentrality) > Math.Max(LeastStepNoncentrality, StepRatio * rootTwoDf);
        return isNearlyAStep ? OverNormal(t, noncentrality) : OverLogS(t, noncentrality);
    }

    /// <summary>
    /// The noncentrality at which P(T ≤ t) is <paramref name="tail"/>: its upper confidence bound.
    /// </summary>
    public double UpperNoncentrality(double t, double tail)
    {
        double z = Gaussian.Quantile(tail);
        double spread = Spread(t);
        return Roots.OfIncreasing(
            noncentrality => z - Probit(t, noncentrality), guess: t - z * spread, step: spread / 2);
    }

    public double Quantile(double p, double noncentrality)
    {
        double z = Gaussian.Quantile(p);
        double spread = Spread(noncentrality);
        return Roots.OfIncreasing(
            t => Probit(t, noncentrality) - z, guess: noncentrality + z * spread, step: spread / 2);
    }

    // On this scale the distribution function is nearly straight, so a root takes few steps.
    private double Probit(double t, double noncentrality)
    {
        double shortOfEnds = Math.Clamp(Cdf(t, noncentrality), 1e-300, 1 - 1e-16);
        return Gaussian.Quantile(shortOfEnds);
    }

    // T's standard deviation in large samples: √(1 + λ²/2ν).
    private double Spread(double centre) => Elementary.Hypot(1, centre / rootTwoDf);

    private double OverLogS(double t, double noncentrality)
    {
        double widthsPerUnit = Math.Max(rootTwoDf, Math.Abs(noncentrality));
        PlaceNodes(NodesPerWidth * Math.Max(FewestWidthsPerUnit, widthsPerUnit));

        double sum = 0;
        double total = 0;
        foreach (var (s, weight) in nodes)
        {
            sum += weight * Gaussian.Cdf(t * s - noncentrality);
            total += weight;
        }
        return sum / total;
    }

    private void PlaceNodes(double perUnit)
    {
        if (perUnit <= nodesPerUnit) return;
        nodesPerUnit = nodesPerUnit == 0 ? perUnit : SpareNodes * perUnit;
        nodes.Clear();
        AddNodes(first: 0, direction: 1);
        AddNodes(first: -1, direction: -1);
    }

    // The density of u = ln S is proportional to exp(ν·(u − (e²ᵘ − 1)/2)).
    private void AddNodes(int first, int direction)
    {
        for (int k = first; ; k += direction)
        {
            double u = k / nodesPerUnit;
            double logWeight = df * (u - Elementary.ExpM1(2 * u) / 2);
            if (!(logWeight > NegligibleLogWeight)) return;
            nodes.Add((Math.Exp(u), Math.Exp(logWeight)));
        }
    }

    private double OverNormal(double t, double noncentrality)
    {
        if (Math.Sign(t) != Math.Sign(noncentrality)) return noncentrality > 0 ? 0 : 1;

        double sum = 0;
        for (double z = -FarthestZ; z <= FarthestZ; z += StepOfZ)
            sum += Gaussian.Density(z) * TailOfS((z + noncentrality) / t, upper: t > 0);
        return sum * StepOfZ;
    }

    private double TailOfS(double s, bool upper) =>
        upper ? ChiSquared.Above(df * s * s, df) : ChiSquared.Below(df * s * s, df);
}
