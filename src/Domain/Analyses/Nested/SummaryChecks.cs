using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>What puts a comparison of clusters' summaries in doubt, besides what would for any values.</summary>
internal static class SummaryChecks
{
    // With fewer, a twofold spread often passes the usual check for chance.
    private const int FewestToJudgeSpread = 10;

    public static IntervalDoubt? OfSizes(ClusteredGroup x, ClusteredGroup y, Statistic statistic, Comparison summaries, int? subsetSize)
    {
        // Whatever the size, these two are unbiased.
        if (statistic.IsPlainMean || statistic.Kind == StatisticKind.Variance) return null;

        var check = new ClusterSizeCheck(x, y, subsetSize);
        double error = summaries.ContrastOfMeans().StandardError;
        return check.IsBiased(statistic.Probability ?? 0.5, error) ? check.DoubtOf(statistic.Title) : null;
    }

    /// <summary>Of an interval that pools the variances. With few clusters it does not wait for proof.</summary>
    public static IntervalDoubt? OfPooling(Comparison summaries)
    {
        if (summaries.Weighted is not null) return null;
        var contrast = summaries.ContrastOfMeans();
        if (contrast.Design != Design.EqualVariances || summaries.Samples.SmallerCount >= FewestToJudgeSpread) return null;

        double welch = (contrast with { Design = Design.UnequalVariances }).StandardError;
        return VarianceCheck.Of(welch / contrast.StandardError, Certain(contrast.X), Certain(contrast.Y), among: 1);
    }

    private static GroupSpread Certain(Scatter scatter) => new(scatter.Spread, Df: double.PositiveInfinity);
}
