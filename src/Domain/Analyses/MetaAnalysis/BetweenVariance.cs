using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using MathNet.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Estimates of τ², the variance of the studies' true effects, in a model's units.</summary>
internal static class BetweenVariance
{
    public const int GridPoints = 200;

    // The grid runs from this share of the least variance to this multiple of the model's breadth.
    private const double GridStart = 1e-3;
    private const double GridEnd = 10;

    /// <summary>DerSimonian and Laird (1986): the τ² at which Q has its expected value.</summary>
    public static double ByMoments(WeightedModel model) => Math.Max(0, (model.Fixed.Q - model.Df) / model.Fixed.C);

    /// <summary>The highest peak of the restricted likelihood. It can have several, so all are found.</summary>
    public static double ByReml(WeightedModel model, Compute compute)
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

    // Q falls as τ² grows, and in the end as 1/τ².
    private static double WhereQIs(double q, WeightedModel model)
    {
        if (model.Fixed.Q <= q) return 0;

        double Shortfall(double logTauSquared) => Math.Log(q / model.At(Math.Exp(logTauSquared)).Q);
        double guess = model.TypicalVariance * (model.Fixed.Q - q) / q;
        return Math.Exp(Roots.OfIncreasing(Shortfall, Math.Log(guess), step: 1));
    }
}
