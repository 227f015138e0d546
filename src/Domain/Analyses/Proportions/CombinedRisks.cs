using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>
/// A weighted sum of independent comparisons, with its interval recovered from theirs (MOVER: Zou and
/// Donner 2008). Ratios are summed as logarithms.
/// </summary>
internal sealed class CombinedRisks
{
    private readonly RiskEffect effect;
    private readonly double[] weights;

    /// <summary>For a main effect or an interaction of a factorial design.</summary>
    public CombinedRisks(RiskEffect effect, Contrast contrast)
    {
        this.effect = effect;
        weights = Array.ConvertAll(contrast.Pairs, pair => pair.Weight);
    }

    public CombinedRisks(Combine kind, RiskEffect effect, ProportionsDesign design)
    {
        InputException.ThrowIf(design.Factorial is not null, "combine", Factorial.NoCombination);
        kind.CheckCount(design.Pairs.Count);
        InputException.ThrowIf(kind == Combine.WeightedMean && effect.Name != ProportionEffect.RiskDifference,
            "combine", "weightedMean serves the effect riskDifference only. To pool ratios, use /v1/meta-analysis.");
        InputException.ThrowIf(design.SharesParticipants, "combine",
            "Only independent comparisons can be combined, but these share a group or its participants. " +
            "List comparisons that do not.");
        this.effect = effect;
        weights = kind == Combine.Difference ? [1, -1] : MantelHaenszelWeights(design);
    }

    /// <param name="bases">One for each comparison.</param>
    public IntervalFamily Of(IntervalFamily[] bases, Warnings warnings)
    {
        if (!effect.IsRelative) return Sum(bases);

        IntervalFamily[] logs = Array.ConvertAll(bases, ratio => ratio.Mapped(Math.Log));
        return logs.All(log => double.IsFinite(log.Estimate)) ? Sum(logs).Mapped(Math.Exp) : Undefined(warnings);
    }

    public static IntervalFamily Undefined(Warnings warnings)
    {
        warnings.Add(WarningCode.Undefined, "One of the ratios is 0 or has no value, so what is made from them is undefined.");
        return new(double.NaN, _ => IntervalFamily.NoBounds) { Method = Methods.Mover };
    }

    // Mantel and Haenszel (1959): in proportion to nx·ny/(nx + ny).
    private static double[] MantelHaenszelWeights(ProportionsDesign design)
    {
        double SizeOf((int X, int Y) pair) => 1 / (1.0 / design.Proportions[pair.X].N + 1.0 / design.Proportions[pair.Y].N);

        double total = design.Pairs.Sum(SizeOf);
        return [.. design.Pairs.Select(pair => SizeOf(pair) / total)];
    }

    private IntervalFamily Sum(IntervalFamily[] parts)
    {
        double sum = parts.Zip(weights, (part, weight) => weight * part.Estimate).Sum();
        (double, double) BoundsAt(double tail)
        {
            var reaches = parts.Zip(weights, (part, weight) => Reaches.Of(part.Estimate, part.Bounds(tail)).Times(weight));
            var (down, up) = Reaches.OfSum(reaches);
            return (sum - down, sum + up);
        }

        return new(sum, BoundsAt)
        {
            Method = Methods.Mover,
            PValue = TwoRisks.PValueOfBounds(sum, z => BoundsAt(Gaussian.Cdf(-z))),
        };
    }
}
