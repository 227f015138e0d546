using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Widening;

/// <summary>
/// An interval for any smooth estimate, from its values without each participant in turn (Tukey 1958). Those give its
/// standard error, its degrees of freedom and its skewness, for which <see cref="Hall"/> allows.
/// </summary>
internal static class JackknifeInterval
{
    public static readonly IntervalMethod Method = new("jackknife", "skew-adjusted jackknife");

    // The degrees of freedom already allow for a long tail, so all of the skewness would count it twice. In simulation,
    // this share covers about as well as a larger one does, at a fraction of the width.
    private const double ShareOfSkewness = 0.4;

    /// <summary>Null if leaving a participant out changes nothing, or leaves the quantity undefined.</summary>
    public static IntervalFamily? Of(Quantity quantity)
    {
        // Leaving out a participant who raises the estimate lowers it, by 1/(n − 1) of their influence.
        WeightedSample[] groups = [.. Jackknife.GroupsOf(quantity).Select(leftOut => new WeightedSample(leftOut, 1.0 - leftOut.N))];
        double error = groups.Aggregate(0.0, (sum, group) => Elementary.Hypot(sum, group.Error));
        if (!(error > 0 && double.IsFinite(error + quantity.Estimate))) return null;

        WeightedSample[] varying = [.. groups.Where(group => group.Varies)];
        double df = 1 / varying.Sum(group => Math.Pow(group.Error / error, 4) / DfOf(group.Sample));
        Reaches ReachesOf(WeightedSample group, double critical) =>
            Hall.Criticals(ShareOfSkewness * group.SkewnessOfMean, critical).Times(group.Error);

        return Hall.OfSum(quantity.Estimate, varying, df, ReachesOf) with { Method = Method };
    }

    // Satterthwaite's (1946) rule from the fourth moment, so heavy tails give fewer than n − 1.
    private static double DfOf(Sample leftOut) => Math.Min(leftOut.N - 1, 2.0 * leftOut.N / Math.Max(leftOut.Shape.Kurtosis - 1, 0));
}
