using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// A mean that discounts both tails. The scores are the Winsorized values, scaled as Tukey and
/// McLaughlin (1963) do.
/// </summary>
internal abstract class TrimmedStatistic(double trim, bool winsorized) : ScoredStatistic
{
    private readonly OrderEstimator estimator = new(new TrimmedMean(trim, winsorized));

    public override bool TakesTrim => true;

    internal override bool IsPlainMean => trim == 0;

    internal override bool ServesClusters => true;

    protected double Trim => trim;

    protected string Percent => $"{100 * trim:0.####}%";

    internal override Cost SetUpCost(int n, Resampler resampler) => estimator.WeightsCost(n, resampler);

    /// <param name="cut">How many of the n values each tail has.</param>
    protected abstract double ScaleOfScores(int n, int cut);

    private protected override Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled) =>
        estimator.CostOf(n, linked, resampler, tabled);

    private protected override Quantity Plain(Column column, Resampler resampler, double origin) =>
        estimator.Of(column, resampler, origin)[0];

    private protected override Scorer CreateScorer(Column column, Resampler resampler)
    {
        int n = column.Count;
        int cut = TrimmedMean.Cut(n, trim);
        double scale = ScaleOfScores(n, cut);
        double[] sorted = column.Sample.Sorted;
        var draws = resampler.SortedDrawsOf(column);
        return (replicate, scores) =>
        {
            var running = draws.RunningCounts(replicate);
            double low = sorted[SortedDraws.IndexOfRank(running, cut)];
            double high = sorted[SortedDraws.IndexOfRank(running, n - 1 - cut)];
            var values = column.Values;
            for (int i = 0; i < scores.Length; i++)
            {
                double clamped = double.MinNative(double.MaxNative(values[i], low), high);
                scores[i] = (clamped - low) * scale;
            }
            return draws.Drawn;
        };
    }
}

internal sealed class TrimmedMeanStatistic(double trim) : TrimmedStatistic(trim, winsorized: false)
{
    public override StatisticKind Kind => StatisticKind.TrimmedMean;

    public override string Title => $"{Percent} trimmed mean";

    protected override double ScaleOfScores(int n, int cut) => 1 / (1 - 2 * Trim);
}

internal sealed class WinsorizedMeanStatistic(double trim) : TrimmedStatistic(trim, winsorized: true)
{
    public override StatisticKind Kind => StatisticKind.WinsorizedMean;

    public override string Title => $"{Percent} Winsorized mean";

    protected override double ScaleOfScores(int n, int cut) => (n - 1.0) / Math.Max(1, n - 2 * cut - 1);
}
