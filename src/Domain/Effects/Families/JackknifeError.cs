using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>Tukey's (1958) standard error of a quantity, over its independent groups.</summary>
/// <param name="Df">Satterthwaite's (1946), from fourth moments, so that heavy tails lower it.</param>
internal readonly record struct JackknifeError(double Error, double Df)
{
    /// <summary>Null if leaving a participant out changes nothing, or leaves the quantity undefined.</summary>
    public static JackknifeError? Of(Quantity quantity)
    {
        double variance = 0;
        double instability = 0;
        foreach (var leftOut in Jackknife.GroupsOf(quantity))
        {
            var (ownVariance, ownInstability) = OfGroup(leftOut);
            variance += ownVariance;
            instability += ownInstability;
        }

        double df = variance * variance / instability;
        return variance > 0 && double.IsFinite(df) ? new(Math.Sqrt(variance), df) : null;
    }

    // The instability is half the variance of the group's variance, and at least what normal data give.
    private static (double Variance, double Instability) OfGroup(Sample leftOut)
    {
        double n = leftOut.N;
        double spread = leftOut.Moments.StandardDeviation;
        if (spread == 0) return (0, 0);
        double variance = spread * spread * (n - 1) * (n - 1) / n;
        double share = Math.Max((leftOut.Shape.Kurtosis - 1) / (2 * n), 1 / (n - 1));
        return (variance, variance * variance * share);
    }
}
