using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// A mean that discounts both tails. The scores are the Winsorized values, scaled as Tukey and
/// McLaughlin (1963) do.
/// </summary>
internal abstract class TrimmedStatistic(double trim, bool winsorized) : ScoredStatistic
{
    private readonly TrimmedMean mean = new(trim, winsorized);

    public override bool TakesTrim => true;

    internal override bool IsPlainMean => trim == 0;

    internal override OrderStatistic OrderStatistic => mean;

    internal override bool ServesClusters => true;

    protected double Trim => trim;

    protected string Percent => $"{100 * trim:0.####}%";

    private OrderEstimator Estimator => field ??= new(mean);

    internal override Cost SetUpCost(int n, Resampler resampler) => Estimator.WeightsCost(n, resampler);

    /// <param name="cut">How many of the n values each tail has.</param>
    protected abstract double ScaleOfScores(long n, long cut);

    private protected override Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled) =>
        Estimator.CostOf(n, linked, resampler, tabled);

    private protected override Quantity Plain(Column column, Resampler resampler, double origin) =>
        Estimator.Of(column, resampler, origin)[0];

    private protected override Cost PlainCountedCost(Sample sample, bool linked, Resampler resampler) =>
        Estimator.CostOf(sample, linked, resampler);

    private protected override Scorer CreateScorer(Column column, SummableValues values, Resampler resampler, double origin)
    {
        int n = column.Count;
        int cut = TrimmedMean.Cut(n, trim);
        double[] sorted = column.Sample.Sorted;
        var weights = mean.Weights(n);
        var draws = resampler.SortedDrawsOf(column);
        return (int replicate, out byte[] counts) =>
        {
            var running = draws.RunningCounts(replicate);
            counts = draws.Drawn;
            double low = sorted[SortedDraws.IndexOfRank(running, cut)];
            double high = sorted[SortedDraws.IndexOfRank(running, n - 1 - cut)];
            return new(weights.OfResample(sorted, running, origin), Between(low, high, n));
        };
    }

    private protected override Scored Score(Tally tally, double[] scratch, double origin)
    {
        long cut = TrimmedMean.Cut(tally.N, trim);
        return new(mean.Of(tally, origin), Between(tally[cut], tally[tally.N - 1 - cut], tally.N));
    }

    private Scoring Between(double low, double high, long n) =>
        new(Centre: low, ScaleOfScores(n, TrimmedMean.Cut(n, trim))) { Low = low, High = high };
}

internal sealed class TrimmedMeanStatistic(double trim) : TrimmedStatistic(trim, winsorized: false)
{
    public override StatisticKind Kind => StatisticKind.TrimmedMean;

    public override string Title => $"{Percent} trimmed mean";

    protected override double ScaleOfScores(long n, long cut) => 1 / (1 - 2 * Trim);
}

internal sealed class WinsorizedMeanStatistic(double trim) : TrimmedStatistic(trim, winsorized: true)
{
    public override StatisticKind Kind => StatisticKind.WinsorizedMean;

    public override string Title => $"{Percent} Winsorized mean";

    protected override double ScaleOfScores(long n, long cut) => (n - 1.0) / Math.Max(1, n - 2 * cut - 1);
}
