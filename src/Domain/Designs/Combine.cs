using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Designs;

public enum Combine { None, Difference, WeightedMean }

public static class Combining
{
    private const double DisagreementAlpha = 0.05;

    /// <summary>What a sentence and a warning say where <see cref="Disagree"/> holds.</summary>
    public const string Disagreement =
        "The comparisons disagree by more than chance would explain (Cochran's Q test), so their mean describes " +
        "only these experiments together, and no common effect.";

    /// <summary>Whether Cochran's Q finds that the comparisons behind a weighted mean have different true effects.</summary>
    /// <remarks>Each error is read from its interval's width, so it is as cautious as that interval for small samples.</remarks>
    public static bool Disagree(this Combine kind, IEnumerable<IntervalEstimate> comparisons, ConfidenceLevel level)
    {
        IntervalEstimate[] usable = [.. comparisons.Where(one => one.Lower < one.Upper && one.Estimate is not null)];
        if (kind != Combine.WeightedMean || usable.Length < 2) return false;

        double[] errors = Array.ConvertAll(usable, one => (one.Upper!.Value - one.Lower!.Value) / (2 * level.Z));
        double least = errors.Min();
        double[] weights = Array.ConvertAll(errors, error => least / error * (least / error));
        double mean = usable.Zip(weights, (one, weight) => weight * one.Estimate!.Value).Sum() / weights.Sum();
        double q = usable.Zip(errors, (one, error) => (one.Estimate!.Value - mean) / error).Sum(score => score * score);
        return double.IsPositiveInfinity(q) || ChiSquared.Above(q, usable.Length - 1) < DisagreementAlpha;
    }

    /// <summary>Refuses a number of comparisons that cannot be combined in this way.</summary>
    internal static void CheckCount(this Combine kind, int count)
    {
        InputException.ThrowIf(kind == Combine.Difference && count != 2, "combine",
            $"difference needs exactly two comparisons, but there {(count == 1 ? "is" : "are")} {count}.");
        InputException.ThrowIf(kind == Combine.WeightedMean && count < 2, "combine",
            "weightedMean needs at least two comparisons.");
    }
}
