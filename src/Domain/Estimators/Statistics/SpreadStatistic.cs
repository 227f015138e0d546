using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The standard deviation or the variance. The scores are the squared deviations, over 2s for the former.</summary>
internal sealed class SpreadStatistic(bool squared) : ScoredStatistic
{
    private protected override Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled) =>
        MomentEstimator.CostOf(n, resampler, withSpread: true);

    private protected override Quantity Plain(Column column, Resampler resampler, double origin)
    {
        var spread = MomentEstimator.Of(column, 0, resampler, withSpread: true).StandardDeviation;
        double[] sorted = column.Sample.Sorted;

        // A variance too small for a double is undefined, not 0.
        return squared ? spread.Map(s => s is > 0 and < 1e-154 ? double.NaN : s * s, spread.Tolerance * (sorted[^1] - sorted[0])) : spread;
    }

    private protected override Scorer CreateScorer(Column column, Resampler resampler)
    {
        double[] sorted = column.Sample.Sorted;
        var counted = new CountedValues(column.Values, column.Sample.Median, sorted[^1] - sorted[0]);
        var draws = resampler.DrawsOf(column);
        return (replicate, scores) =>
        {
            byte[] counts = draws.Counts(replicate);
            var moments = counted.MomentsOf(counts);
            var values = column.Values;
            double scale = 1;
            if (!squared) scale = moments.StandardDeviation > 0 ? 0.5 / moments.StandardDeviation : 0;
            for (int i = 0; i < scores.Length; i++) scores[i] = moments.MeanFrom(values[i]) * scale * moments.MeanFrom(values[i]);
            return counts;
        };
    }
}
