namespace EstimationApi.Domain.Numerics;

/// <summary>
/// The beta distribution when both shapes are large, where the continued fraction is slow and its
/// leading factor has lost its digits.
/// </summary>
/// <remarks>
/// Barndorff-Nielsen's (1986) r* = w + ln(u/w)/w. With m = a/(a + b), u is x's standard score and
/// w² = 2a·ln(m/x) + 2b·ln((1 − m)/(1 − x)). Both are expanded about m, so that nothing cancels there.
/// The error is about 1e-9 at the smallest shape, and falls as its power of 1.5.
/// </remarks>
internal static class NearlyNormalBeta
{
    public const double SmallestShape = 1e5;

    // No double holds a tail beyond this standard score.
    private const double FarthestScore = 40;
    private const int Terms = 16;

    /// <summary>The normal score whose tails are those of x.</summary>
    public static double Score(double a, double b, double x)
    {
        var (u, bend) = ScoreAndBend(a, b, x);
        if (Math.Abs(u) > FarthestScore) return u;
        double excess = bend * u;
        double stretch = Math.Sqrt(1 + excess);
        double logPerExcess = excess == 0 ? 1 : Elementary.Log1P(excess) / excess;
        return u * stretch - bend * logPerExcess / (2 * stretch);
    }

    public static double Density(double a, double b, double x)
    {
        var (u, bend) = ScoreAndBend(a, b, x);
        if (Math.Abs(u) > FarthestScore) return 0;
        double w = u * Math.Sqrt(1 + bend * u);
        double remainders = Stirling.Remainder(a + b) - Stirling.Remainder(a) - Stirling.Remainder(b);
        return Gaussian.Density(w) * Math.Exp(remainders) * Math.Sqrt(a * b / (a + b)) / (x * (1 - x));
    }

    // w² = u²·(1 + bend·u).
    private static (double U, double Bend) ScoreAndBend(double a, double b, double x)
    {
        double sum = a + b;
        double u = (x - a / sum) * sum * Math.Sqrt(sum / (a * b));
        double Part(double shape, double step) => shape * step * step * step * CubicRest(step * u);
        return (u, Part(a, Math.Sqrt(b / (a * sum))) + Part(b, -Math.Sqrt(a / (b * sum))));
    }

    // h, where s − ln(1 + s) = s²/2·(1 + s·h): the series −2/3 + 2s/4 − 2s²/5 + …
    private static double CubicRest(double s)
    {
        double sum = 0;
        for (int k = Terms; k >= 0; k--) sum = -2.0 / (k + 3) - s * sum;
        return sum;
    }
}
