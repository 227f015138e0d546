using EstimationApi.Domain.Numerics;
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
        foreach (var (_, leaveOneOut) in quantity.LeaveOneOut.OrderBy(stream => stream.Key))
        {
            var (ownVariance, ownInstability) = OfGroup(leaveOneOut());
            variance += ownVariance;
            instability += ownInstability;
        }

        double df = variance * variance / instability;
        return variance > 0 && double.IsFinite(df) ? new(Math.Sqrt(variance), df) : null;
    }

    // The instability is half the variance of the group's variance, and at least what normal data give.
    private static (double Variance, double Instability) OfGroup(double[] leftOut)
    {
        double n = leftOut.Length;
        var moments = Moments.Of(leftOut);
        double sum = 0;
        double squares = 0;
        foreach (double value in leftOut)
        {
            double deviation = moments.MeanFrom(value);
            double term = deviation * deviation * (n - 1) / n;
            sum += term;
            squares += term * term;
        }
        return (sum, Math.Max((squares - sum * sum / n) / 2, sum * sum / (n - 1)));
    }
}
