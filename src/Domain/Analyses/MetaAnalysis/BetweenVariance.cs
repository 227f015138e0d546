using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using MathNet.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>One point of the confidence distribution of τ².</summary>
/// <param name="Shrinkage">The factor on every variance. It is under 1 only where τ² is 0.</param>
internal readonly record struct PossibleSpread(double Chance, double TauSquared, double Shrinkage);

/// <summary>Estimates of τ², the variance of the studies' true effects, in a model's units.</summary>
internal static class BetweenVariance
{
    public const int GridPoints = 200;

    // The grid runs from this share of the least variance to this multiple of the model's breadth.
    private const double GridStart = 1e-3;
    private const double GridEnd = 10;

    // The distribution covers the values of Q within these normal scores, which leaves out about 1e-19.
    private const double FarthestScore = 9;

    // Below this share of the least variance, τ² is as good as 0.
    private const double Negligible = 1e-5;

    // Gauss and Legendre's three-point rule on the interval from 0 to 1.
    private static readonly (double Place, double Weight)[] Nodes =
        [(0.5 - Math.Sqrt(0.15), 5.0 / 18), (0.5, 8.0 / 18), (0.5 + Math.Sqrt(0.15), 5.0 / 18)];

    public static double By(MetaMethod method, WeightedModel model, Compute compute) => method switch
    {
        MetaMethod.Reml => ByReml(model, compute),
        MetaMethod.DerSimonianLaird => ByMoments(model),
        _ => 0,
    };

    /// <summary>DerSimonian and Laird (1986): the τ² at which Q has its expected value.</summary>
    public static double ByMoments(WeightedModel model) => Math.Max(0, (model.Fixed.Q - model.Df) / model.Fixed.C);

    /// <summary>The highest peak of the restricted likelihood. It can have several, so all are found.</summary>
    private static double ByReml(WeightedModel model, Compute compute)
    {
        // Rises through 0 at a peak.
        double Descent(double tauSquared)
        {
            compute.Checkpoint();
            var fit = model.At(tauSquared);
            return 1 - fit.Pull / fit.C;
        }

        double first = Math.Log10(GridStart * model.LeastVariance);
        double last = Math.Log10(GridEnd * model.Breadth);
        double[] grid = [0, .. Generate.LogSpaced(GridPoints, first, last)];
        double[] descents = Array.ConvertAll(grid, Descent);

        List<double> peaks = [0];
        for (int i = 1; i < grid.Length; i++)
        {
            bool holdsPeak = descents[i - 1] < 0 && descents[i] >= 0;
            double halfStep = (grid[i] - grid[i - 1]) / 2;
            if (holdsPeak) peaks.Add(Roots.OfIncreasing(Descent, grid[i - 1] + halfStep, halfStep));
        }
        return peaks.MaxBy(model.RestrictedLikelihood);
    }

    /// <summary>The Q-profile interval (Viechtbauer 2007): at the true τ², Q follows χ².</summary>
    public static (double Lower, double Upper) Interval(WeightedModel model, double z) =>
        (WhereQIs(ChiSquared.AtScore(z, model.Df), model), WhereQIs(ChiSquared.AtScore(-z, model.Df), model));

    /// <summary>The confidence distribution whose quantiles are the Q-profile bounds, as points to integrate over.</summary>
    /// <remarks>
    /// Each value of χ² under Q(0) stands for the τ² at which Q has that value. A greater one stands for a τ² of 0,
    /// with all variances shrunk until Q has that value, as in Hartung and Knapp's interval.
    /// </remarks>
    public static PossibleSpread[] Distribution(WeightedModel model, Compute compute)
    {
        double halfDf = model.Df / 2.0;
        double logGamma = SpecialFunctions.GammaLn(halfDf);
        double DensityOfLog(double q) => Math.Exp(halfDf * Math.Log(q / 2) - q / 2 - logGamma);
        static double Elasticity(WeightedFit fit) => fit.TauSquared * fit.Pull / fit.Q;

        // A step spans under one unit of the logarithm, and about one standard deviation of ln Q.
        double StepFor(double elasticity) => 1 / (1 + Math.Sqrt(halfDf) * elasticity);
        double leastQ = ChiSquared.AtScore(-FarthestScore, model.Df);
        double greatestQ = ChiSquared.AtScore(FarthestScore, model.Df);
        double start = Math.Max(WhereQIs(greatestQ, model), Negligible * model.LeastVariance);

        List<PossibleSpread> points = [];
        foreach (var (tauSquared, width) in LogNodes(start, WhereQIs(leastQ, model), at => StepFor(Elasticity(model.At(at)))))
        {
            compute.Checkpoint();
            var fit = model.At(tauSquared);
            points.Add(new(width * DensityOfLog(fit.Q) * Elasticity(fit), tauSquared, Shrinkage: 1));
        }
        double firstQ = Math.Max(leastQ, model.At(start).Q);
        foreach (var (q, width) in LogNodes(firstQ, greatestQ, _ => StepFor(elasticity: 1)))
            points.Add(new(width * DensityOfLog(q), TauSquared: 0, firstQ / q));

        double total = points.Sum(point => point.Chance);
        return [.. points.Select(point => point with { Chance = point.Chance / total })];
    }

    /// <summary>The points and weights for an integral over the logarithm of a value.</summary>
    private static IEnumerable<(double Value, double Width)> LogNodes(double from, double to, Func<double, double> stepAt)
    {
        for (double log = Math.Log(from); log < Math.Log(to);)
        {
            double step = stepAt(Math.Exp(log));
            foreach (var (place, weight) in Nodes) yield return (Math.Exp(log + place * step), weight * step);
            log += step;
        }
    }

    // Q falls as τ² grows, and in the end as 1/τ².
    private static double WhereQIs(double q, WeightedModel model)
    {
        if (model.Fixed.Q <= q) return 0;

        double Shortfall(double logTauSquared) => Math.Log(q / model.At(Math.Exp(logTauSquared)).Q);
        double guess = model.TypicalVariance * (model.Fixed.Q - q) / q;
        return Math.Exp(Roots.OfIncreasing(Shortfall, Math.Log(guess), step: 1));
    }
}
