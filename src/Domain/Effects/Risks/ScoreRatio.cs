using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>A ratio of counts whose bounds are where a score statistic is z and −z.</summary>
/// <param name="LogVariance">Roughly, of the ratio's logarithm. It scales the search, and so its accuracy.</param>
/// <param name="ScoreAt">Falls as the trial ratio grows.</param>
internal sealed record ScoreRatio(double Numerator, double Denominator, double LogVariance, Func<double, double> ScoreAt)
{
    // The search for a bound: its longest first step in the ratio's logarithm, and a cap far beyond any z.
    private const double LongestStep = 0.5;
    private const double LargestScore = 100;

    private double Estimate => Numerator / Denominator;

    public IntervalFamily Named(IntervalMethod method) => IntervalFamily.OfScore(Estimate, method, BoundsAt);

    private (double, double) BoundsAt(double z)
    {
        if (double.IsNaN(Estimate)) return IntervalFamily.NoBounds;
        double lower = Numerator == 0 ? 0 : RatioWith(z);
        double upper = Denominator == 0 ? double.PositiveInfinity : RatioWith(-z);
        return (Math.Min(lower, Estimate), Math.Max(upper, Estimate));
    }

    private double RatioWith(double score)
    {
        double start = double.IsFinite(Math.Log(Estimate)) ? Math.Log(Estimate) : 0;
        double step = Math.Min(LongestStep, Math.Sqrt(LogVariance));
        return Math.Exp(Roots.OfIncreasing(logRatio => score - Score(logRatio), start, step));
    }

    private double Score(double logRatio)
    {
        // Far out beside an empty cell the score tends to 0, as 0/0.
        double score = ScoreAt(Math.Exp(logRatio));
        return double.IsNaN(score) ? 0 : Math.Clamp(score, -LargestScore, LargestScore);
    }
}
