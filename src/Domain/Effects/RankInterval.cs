using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Effects;

/// <summary>
/// The shifts that Wilcoxon's test accepts (Bauer 1972): from the k-th smallest to the k-th largest of
/// the pairwise values, k being the test's critical count.
/// </summary>
internal static class RankInterval
{
    // The figure's curve reaches about this far into each tail.
    private const double TailOfCurve = 0.001;

    public static ExactEffect Of(Sample x, Sample y)
    {
        double ties = TiesIn(x.Sorted) + TiesIn(y.Sorted);
        bool isUntied = ties == 0 && PooledSteps.Of(x.Sorted, y.Sorted).Length == x.Count + y.Count;
        var count = RankCount.OfTwoSamples(x.Count, y.Count, ties, isUntied);
        return Of(new PairwiseSelection(x.Sorted, y.Sorted), count, x.RobustTolerance + y.RobustTolerance);
    }

    /// <summary>Of one sample about 0, without its zeros.</summary>
    public static ExactEffect Of(Sample differences)
    {
        double[] changes = PairwiseMedian.WithoutZeros(differences.Sorted);
        if (changes.Length == 0) return new(Estimate: 0, _ => (0, 0));

        bool isSmall = differences.Count < RankDistributions.ExactBelow;
        bool isUntied = isSmall && changes.Select(Math.Abs).Distinct().Count() == differences.Count;
        var count = RankCount.OfOneSample(changes.Length, TiesIn(changes), isUntied);
        return Of(PairwiseSelection.OfMeans(changes), count, differences.RobustTolerance);
    }

    private static ExactEffect Of(PairwiseSelection values, RankCount count, double tolerance)
    {
        double estimate = values.Median();
        (double, double) BoundsAt(double tail)
        {
            long outside = Math.Max(0, count.Quantile(tail) - 1);
            return (values.Window(outside, 1)[0], values.Window(values.Count - 1 - outside, 1)[0]);
        }

        // A value that is tied with the one tested counts against rejecting it.
        Tails TailsAt(double shift) => new(
            Below: count.UpTo(values.CountUpTo(shift + tolerance)),
            Above: count.UpTo(values.Count - values.CountUpTo(Math.BitDecrement(shift - tolerance))));

        double leastTail = count.UpTo(0);
        return new(estimate, BoundsAt)
        {
            TailsAt = TailsAt,
            LeastTail = leastTail,
            HasCurve = leastTail < TailOfCurve,
            WhyNoWidth = "So many values are tied that the Hodges-Lehmann interval has no width.",
        };
    }

    private static double TiesIn(double[] sorted) => RankDistributions.TiesOf(RankDistributions.RunEnds(sorted));
}
