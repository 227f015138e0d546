using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Estimators;

/// <summary>A spread whose scores are the squared deviations from the mean, times a scale.</summary>
internal abstract class SpreadStatistic : ScoredStatistic
{
    // With fewer values, no known interval holds for the spread of log-normal or mostly-zero data.
    private const int FewestForLongTails = 300;

    internal override IEnumerable<IntervalDoubt?> Doubts(TwoSamples samples, Resampler resampler, int among = 1)
    {
        var relief = samples.SmallerCount < FewestForLongTails ? Relief.Partial : Relief.Full;
        if (NormalityCheck.Of(samples.All, $"the {Title}", relief, among) is { } doubt)
            yield return doubt with { Alternative = "The statistics iqr and mad do not depend on the tails." };
        yield return SizeCheck.OfSpread(samples.SmallerCount);
    }

    internal override Quantity Widened(Quantity quantity, Column x, Column? y, Resampler resampler, double origin = 0)
    {
        if (!resampler.Options.Widens(isInDoubt: () => true)) return base.Widened(quantity, x, y, resampler, origin);
        return quantity.Adjusted(_ => y is null ? IntervalOf(x) : Mover.Difference(IntervalOf(x), IntervalOf(y), CorrelationOfSquares(x, y)));
    }

    internal override Quantity WidenedRatio(Quantity ratio, Column x, Column y, IntervalOptions intervals) => ratio.Adjusted(_ =>
        Mover.Difference(IntervalOf(x).Mapped(Math.Log), IntervalOf(y).Mapped(Math.Log), CorrelationOfSquares(x, y)).Mapped(Math.Exp));

    protected static Quantity StandardDeviationOf(Column column, Resampler resampler) =>
        MomentEstimator.Of(column, origin: 0, resampler, withSpread: true).StandardDeviation;

    protected abstract double FromSpread(double standardDeviation);

    /// <summary>The statistic's derivative by the variance.</summary>
    protected abstract double ScaleOfScores(double standardDeviation);

    private protected override Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled) =>
        MomentEstimator.CostOf(n, resampler, withSpread: true);

    private protected override Cost PlainCountedCost(Sample sample, bool linked, Resampler resampler) =>
        MomentEstimator.CostOf(sample, resampler, withSpread: true);

    private protected override Scorer CreateScorer(Column column, SummableValues values, Resampler resampler, double origin)
    {
        var draws = resampler.DrawsOf(column);
        return (int replicate, out byte[] counts) =>
        {
            counts = draws.Counts(replicate);
            return Score(values.MomentsOf(counts));
        };
    }

    private protected override Scored Score(Tally tally, double[] scratch, double origin) =>
        Score(tally.MomentsWithin(double.NegativeInfinity, double.PositiveInfinity, scratch));

    private IntervalFamily IntervalOf(Column column) => SpreadInterval.Of(column.Sample).Mapped(FromSpread);

    // Paired variances correlate as the participants' squared deviations do.
    private static double CorrelationOfSquares(Column x, Column y)
    {
        static Sample Squares(Sample sample) =>
            sample.Map(value => Math.Pow(sample.Moments.MeanFrom(value) / sample.Moments.StandardDeviation, 2));

        if (!x.IsPairedWith(y)) return 0;
        double correlation = Squares(x.Sample).CorrelationWith(Squares(y.Sample));
        return double.IsFinite(correlation) ? correlation : 0;
    }

    private Scored Score(Moments moments)
    {
        double spread = moments.StandardDeviation;
        return new(FromSpread(spread), new Scoring(moments.Mean, ScaleOfScores(spread)) { IsSquared = true });
    }
}

internal sealed class StandardDeviationStatistic : SpreadStatistic
{
    public override StatisticKind Kind => StatisticKind.StandardDeviation;

    public override string Title => "standard deviation";

    protected override double FromSpread(double standardDeviation) => standardDeviation;

    protected override double ScaleOfScores(double standardDeviation) =>
        standardDeviation > 0 ? 0.5 / standardDeviation : 0;

    private protected override Quantity Plain(Column column, Resampler resampler, double origin) =>
        StandardDeviationOf(column, resampler);
}

internal sealed class VarianceStatistic : SpreadStatistic
{
    // The square of less is too small for a double: such a variance is undefined, not 0.
    private const double LeastSpread = 1e-154;

    public override StatisticKind Kind => StatisticKind.Variance;

    public override string Title => "variance";

    protected override double FromSpread(double standardDeviation) =>
        standardDeviation is > 0 and < LeastSpread ? double.NaN : standardDeviation * standardDeviation;

    protected override double ScaleOfScores(double standardDeviation) => 1;

    private protected override Quantity Plain(Column column, Resampler resampler, double origin)
    {
        var spread = StandardDeviationOf(column, resampler);
        return spread.Map(FromSpread, spread.Tolerance * column.Sample.Range);
    }
}
