using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Widening;

/// <summary>A weighted sum of independent samples' means, with its intervals.</summary>
internal sealed class SumOfMeans(double estimate, WeightedSample[] parts)
{
    private readonly double error = parts.Aggregate(0.0, (sum, part) => Elementary.Hypot(sum, part.Error));

    // Satterthwaite (1946).
    private double Df => 1 / parts.Sum(part => Math.Pow(part.Error / error, 4) / (part.Sample.N - 1));

    /// <summary>Each sample keeps its own variance (Welch 1947).</summary>
    public IntervalFamily Unpooled() =>
        IntervalFamily.OfT(estimate, error, Df) with { Method = parts.Length == 1 ? Methods.Student : Methods.Welch };

    /// <summary>All samples are taken to share one variance.</summary>
    public IntervalFamily Pooled()
    {
        double df = parts.Sum(part => part.Sample.N - 1.0);
        double spread = 0;
        double errorPerSpread = 0;
        foreach (var (sample, weight, _) in parts)
        {
            spread = Elementary.Hypot(spread, sample.Moments.StandardDeviation * Math.Sqrt((sample.N - 1) / df));
            errorPerSpread = Elementary.Hypot(errorPerSpread, weight / Math.Sqrt(sample.N));
        }
        return IntervalFamily.OfT(estimate, spread * errorPerSpread, df);
    }

    /// <summary>Hall's interval, widened to hold the pooled one.</summary>
    /// <remarks>A small sample that lacks the long tail has too small a variance. The pooled interval lends it the others'.</remarks>
    public IntervalFamily AllowingForSkew() =>
        error > 0 ? Hall.Widen(Pooled() with { StandardError = error }, parts, Df) : Unpooled();
}
