using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>A weighted sum of rates that share participants. Ratios are summed as logarithms, and Cohen's h as arcsines.</summary>
/// <remarks>
/// The rates' own intervals are joined as errors are (MOVER: Zou and Donner 2008): a reach is √ΣΣ rᵢ·rⱼ·φᵢⱼ, where
/// rᵢ is how far rate i can move the sum that way, with its weight's sign, and φ is 0 between different participants.
/// </remarks>
internal static class RepeatedRisks
{
    /// <param name="columns">The outcomes of each of the contrast's terms.</param>
    public static IntervalFamily Sum(RiskEffect effect, Contrast contrast, Column[] columns, Warnings warnings)
    {
        Func<double, double> scale = effect.IsRelative ? Math.Log : effect.Name == ProportionEffect.CohensH ? Proportion.Arcsine : rate => rate;
        var rates = Array.ConvertAll(columns, column => ProportionsDesign.Counted(column.Sample));
        double[] weights = Array.ConvertAll(contrast.Terms, term => term.Weight);
        double sum = rates.Zip(weights, (rate, weight) => weight * scale(rate.Rate)).Sum();
        if (!double.IsFinite(sum)) return CombinedRisks.Undefined(warnings);

        var links = (
            from i in Enumerable.Range(0, columns.Length)
            from j in Enumerable.Range(0, i)
            where columns[i].IsPairedWith(columns[j])
            select (I: i, J: j, Phi: SignedCorrelation(columns[i], columns[j], isDifference: weights[i] * weights[j] < 0))).ToArray();
        double Joined(double[] reaches) => Math.Sqrt(Math.Max(
            0, reaches.Sum(reach => reach * reach) + links.Sum(link => 2 * link.Phi * reaches[link.I] * reaches[link.J])));

        (double, double) BoundsAt(double z)
        {
            Reaches ReachesOf(Proportion rate, double weight)
            {
                var (lower, upper) = rate.WidenedLimits(z);
                return Reaches.Of(scale(rate.Rate), (scale(lower), scale(upper))).Times(weight);
            }

            Reaches[] each = [.. rates.Zip(weights, ReachesOf)];
            return (sum - Joined([.. each.Select(one => one.Down)]), sum + Joined([.. each.Select(one => one.Up)]));
        }

        var family = IntervalFamily.OfScore(sum, Methods.Mover, BoundsAt) with { PValue = TwoRisks.PValueOfBounds(sum, BoundsAt) };
        return effect.IsRelative ? family.Mapped(Math.Exp) : family;
    }

    // Shrinking φ widens the interval of a difference, but would narrow that of a sum.
    private static double SignedCorrelation(Column x, Column y, bool isDifference)
    {
        if (isDifference) return -new PairedRisks(PairCounts.Of(x.Sample, y.Sample)).Correlation();
        double phi = x.Sample.CorrelationWith(y.Sample);
        return double.IsNaN(phi) ? 0 : phi;
    }
}
