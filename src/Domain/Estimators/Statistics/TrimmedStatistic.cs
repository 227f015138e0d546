using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The trimmed or Winsorized mean. The scores are the Winsorized values, scaled as Tukey and McLaughlin (1963) do.</summary>
internal sealed class TrimmedStatistic(double trim, bool winsorized) : ScoredStatistic
{
    private readonly OrderEstimator estimator = new(new TrimmedMean(trim, winsorized));

    internal override Cost SetUpCost(int n, Resampler resampler) => estimator.WeightsCost(n, resampler);

    private protected override Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled) =>
        estimator.CostOf(n, linked, resampler, tabled);

    private protected override Quantity Plain(Column column, Resampler resampler, double origin) =>
        estimator.Of(column, resampler, origin)[0];

    private protected override Scorer CreateScorer(Column column, Resampler resampler)
    {
        int n = column.Count, cut = TrimmedMean.Cut(n, trim);
        double[] sorted = column.Sample.Sorted;
        double scale = winsorized ? (n - 1.0) / Math.Max(1, n - 2 * cut - 1) : 1 / (1 - 2 * trim);
        var draws = resampler.SortedDrawsOf(column);
        return (replicate, scores) =>
        {
            var running = draws.RunningCounts(replicate);
            var values = column.Values;
            double low = sorted[SortedDraws.IndexOfRank(running, cut)], high = sorted[SortedDraws.IndexOfRank(running, n - 1 - cut)];
            for (int i = 0; i < scores.Length; i++) scores[i] = (double.MinNative(double.MaxNative(values[i], low), high) - low) * scale;
            return draws.Drawn;
        };
    }
}
