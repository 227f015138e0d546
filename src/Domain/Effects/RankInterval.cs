using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>
/// The shifts that Wilcoxon's test accepts (Bauer 1972): from the k-th smallest to the k-th largest of
/// the pairwise values, k being the test's critical count.
/// </summary>
internal static class RankInterval
{
    // The figure's curve reaches about this far into each tail.
    private const double TailOfCurve = 0.001;

    private static readonly IntervalMethod SignedRanks = Methods.Exact("Wilcoxon's signed ranks");

    public static IntervalFamily Of(Sample x, Sample y, bool textbook)
    {
        double ties = TiesIn(x.Sorted) + TiesIn(y.Sorted);
        bool isUntied = ties == 0 && PooledSteps.Of(x.Sorted, y.Sorted).Length == x.Count + y.Count;
        return Of(x, y, RankCount.OfTwoSamples(x.Count, y.Count, ties, isUntied), textbook);
    }

    /// <summary>With the count's variance taken from the data, so the spreads may differ (Fligner and Policello 1981).</summary>
    /// <param name="varianceOfDelta">That of Cliff's delta, once the samples are shifted onto each other.</param>
    public static IntervalFamily OfUnequalSpreads(Sample x, Sample y, double varianceOfDelta)
    {
        double pairs = (double)x.Count * y.Count;
        var count = RankCount.Normal(pairs, varianceOfDelta * pairs * pairs / 4);
        return Of(x, y, count, textbook: false) with { Method = new("flignerPolicello", "Fligner-Policello") };
    }

    /// <summary>For one sample about 0.</summary>
    /// <param name="textbook">Whether to leave out the zeros, as R does.</param>
    public static IntervalFamily Of(Sample differences, bool textbook)
    {
        double[] changes = textbook ? PairwiseMedian.WithoutZeros(differences.Sorted) : differences.Sorted;
        if (changes.Length == 0) return new(Estimate: 0, _ => (0, 0)) { Method = SignedRanks };

        bool isSmall = differences.Count < RankDistributions.ExactBelow;
        bool isUntied = isSmall && changes.Select(Math.Abs).Distinct().Count() == differences.Count;
        var count = RankCount.OfOneSample(changes.Length, TiesIn(changes), isUntied);
        return Of(PairwiseSelection.OfMeans(changes), count, differences.RobustTolerance, textbook) with { Method = SignedRanks };
    }

    private static IntervalFamily Of(Sample x, Sample y, RankCount count, bool textbook) =>
        Of(new PairwiseSelection(x.Sorted, y.Sorted), count, x.RobustTolerance + y.RobustTolerance, textbook);

    /// <param name="textbook">Whether a level that the ranks cannot reach gets their widest interval, or no bounds.</param>
    private static IntervalFamily Of(PairwiseSelection values, RankCount count, double tolerance, bool textbook)
    {
        double estimate = values.Median();
        double leastTail = count.UpTo(0);
        (double, double) BoundsAt(double tail)
        {
            long critical = count.Quantile(tail);
            if (critical == 0 && !textbook) return (double.NegativeInfinity, double.PositiveInfinity);
            long outside = Math.Max(0, critical - 1);
            return (values.Window(outside, 1)[0], values.Window(values.Count - 1 - outside, 1)[0]);
        }

        // A value that is tied with the one tested counts against rejecting it.
        Tails TailsAt(double shift) => new(
            Below: count.UpTo(values.CountUpTo(shift + tolerance)),
            Above: count.UpTo(values.Count - values.CountUpTo(Math.BitDecrement(shift - tolerance))));

        return new(estimate, BoundsAt)
        {
            Method = Methods.Exact("Wilcoxon's rank sum"),
            WhyNull = "There are too few values for their ranks to bound the Hodges-Lehmann shift at this level.",
            TailsAt = TailsAt,
            LeastTail = leastTail,
            HasCurve = leastTail < TailOfCurve,
            WhyNoWidth = "So many values are tied that the Hodges-Lehmann interval has no width.",
        };
    }

    private static double TiesIn(double[] sorted) => RankDistributions.TiesOf(RankDistributions.RunEnds(sorted));
}
