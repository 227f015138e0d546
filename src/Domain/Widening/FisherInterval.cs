using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Widening;

/// <summary>Fisher's (1921) interval for a correlation: atanh r has the standard error 1/√(n − 3) in normal pairs.</summary>
internal static class FisherInterval
{
    /// <param name="varianceFactor">How many times larger the variance is than that of Pearson's r.</param>
    public static IntervalFamily Of(double r, double n, double varianceFactor = 1)
    {
        double error = n > 3 ? Math.Sqrt(varianceFactor / (n - 3)) : double.NaN;
        double z = Math.Atanh(r);
        (double, double) BoundsAt(double score) => (Math.Tanh(z - score * error), Math.Tanh(z + score * error));

        return IntervalFamily.OfScore(r, Methods.Exact("Fisher's z"), BoundsAt) with
        {
            TailsAt = value => Tails.OfT((Math.Atanh(value) - z) / error, df: double.PositiveInfinity),
        };
    }

    public static bool IsPerfect(double r) => Math.Abs(r) >= 1 - Quantity.Unitless;

    /// <summary>For Pearson's r of data that are not normal: the jackknife of atanh r, widened to hold Fisher's interval.</summary>
    public static IntervalFamily AllowingForTails(Quantity r, double n)
    {
        if (IsPerfect(r.Estimate)) return OfRanks(r.Estimate, n);
        var ofNormalData = Of(r.Estimate, n);
        var jackknife = JackknifeInterval.Of((r with { Replicates = [] }).Map(Math.Atanh, Quantity.Unitless));
        if (jackknife is null) return ofNormalData;
        return ofNormalData.Holding(jackknife.Mapped(Math.Tanh, Math.Atanh)) with { Method = jackknife.Method };
    }

    /// <summary>
    /// Fisher's interval where r may be ±1 by chance, as that of a few ranks often is. It is first moved towards 0 by half the
    /// least step that n ranks allow. Three pairs say nothing, so their interval is the whole range.
    /// </summary>
    public static IntervalFamily OfRanks(double r, double n, double varianceFactor = 1)
    {
        if (n <= 3) return new(r, _ => (-1, 1)) { Method = Methods.Exact("Fisher's z") };
        double largest = 1 - 6 / (n * (n * n - 1));
        return (Of(Math.Clamp(r, -largest, largest), n, varianceFactor) with { Estimate = r }).HoldingEstimate();
    }
}
