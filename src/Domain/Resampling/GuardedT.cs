using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// The studentized interval (Efron and Tibshirani 1993) with two guards: a resample without spread
/// cannot make a bound infinite, and no bound lies inside Student's. Independent parts get an interval
/// each, joined by MOVER (Zou and Donner 2008).
/// </summary>
internal sealed class GuardedT : RobustInterval
{
    // A resample's standard error counts as at least this share of the sample's.
    private const double LeastShareOfError = 0.1;

    private readonly Part[] parts;

    private GuardedT(Part[] parts) => this.parts = parts;

    public override string Method => Methods.GuardedT;

    public static Resampler ResamplerFor(IntervalOptions intervals) => new(intervals) { NeedsErrors = true };

    /// <summary>Gives a quantity of n participants this interval, if the resampler is after it.</summary>
    /// <param name="lowest">The least that the quantity can be.</param>
    public static Quantity Attach(Quantity quantity, long n, Resampler resampler, double lowest = double.NegativeInfinity) =>
        resampler.IsRobust ? quantity with { Robust = new GuardedT([new Part(quantity, n, lowest, Weight: 1)]) } : quantity;

    public override (double Lower, double Upper)? Find(BootstrapDistribution distribution, ConfidenceLevel level)
    {
        Part[] varying = [.. parts.Where(part => part.Quantity.Errors!.Observed > part.Quantity.Tolerance)];
        if (varying.Length == 0) return null;

        double below = 0;
        double above = 0;
        foreach (var part in varying)
        {
            var (down, up) = Reaches(part, level);
            below = Elementary.Hypot(below, part.Weight * (part.Weight > 0 ? down : up));
            above = Elementary.Hypot(above, part.Weight * (part.Weight > 0 ? up : down));
        }
        if (!double.IsFinite(below + above)) return null;

        // The square root can leave a lone part a rounding error under its limit.
        double lowest = parts is [var only] ? only.Lowest : double.NegativeInfinity;
        return (Math.Max(distribution.Estimate - below, lowest), distribution.Estimate + above);
    }

    protected override RobustInterval Join(RobustInterval[] parts, double[] weights)
    {
        static IEnumerable<Part> Weighted(GuardedT sum, double weight) =>
            sum.parts.Select(part => part with { Weight = weight * part.Weight });

        return new GuardedT([.. parts.Cast<GuardedT>().Zip(weights, Weighted).SelectMany(weighted => weighted)]);
    }

    // How far the part's own interval goes below and above its estimate.
    private static (double Down, double Up) Reaches(Part part, ConfidenceLevel level)
    {
        var quantity = part.Quantity;
        double error = quantity.Errors!.Observed;
        var scores = new double[quantity.Replicates.Length];
        for (int r = 0; r < scores.Length; r++)
        {
            double guardedError = Math.Max(quantity.Errors.Replicates[r], LeastShareOfError * error);
            double score = (quantity.Replicates[r] - quantity.Estimate) / guardedError;
            scores[r] = double.IsNaN(score) ? 0 : score;
        }

        double student = level.T(part.N - 1);
        double high = BootstrapDistribution.NearestRank(scores, 1 - level.Alpha / 2);
        double low = BootstrapDistribution.NearestRank(scores, level.Alpha / 2);
        double down = Math.Min(error * Math.Max(high, student), quantity.Estimate - part.Lowest);
        return (down, error * Math.Max(-low, student));
    }

    private readonly record struct Part(Quantity Quantity, long N, double Lowest, double Weight);
}
