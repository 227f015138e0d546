using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The correlation between the two values of a pair.</summary>
internal sealed class PearsonR : EffectSize
{
    public override Effect Name => Effect.PearsonR;

    public override string Title => "Pearson's r";

    internal override string Link => "and";

    internal override EffectRange? Range => EffectRange.OfCorrelation;

    public override string ExactMethodIn(Design design) => "Fisher's z";

    internal override string? RefusalOf(Design design) => design == Design.Paired
        ? null
        : "pearsonR needs paired data: set paired to true. For two independent groups use pointBiserialR.";

    internal override bool HasExactInterval(Design design) => true;

    /// <summary>Fisher (1921): atanh r has the standard error 1/√(n − 3). Assumes normal pairs.</summary>
    internal override ExactEffect Exact(Comparison comparison)
    {
        double r = Resample(comparison, Resampler.None).Estimate;
        long df = comparison.X.Sample.N - 3;
        return new(r, tail =>
        {
            double reach = df > 0 ? -Gaussian.Quantile(tail) / Math.Sqrt(df) : double.NaN;
            return (Math.Tanh(Math.Atanh(r) - reach), Math.Tanh(Math.Atanh(r) + reach));
        });
    }

    internal override double PValueOfTest(Comparison comparison, Warnings warnings)
    {
        double r = Resample(comparison, Resampler.None).Estimate;
        long df = comparison.X.Sample.N - 3;
        return df > 0 ? 2 * Gaussian.Cdf(-Math.Abs(Math.Atanh(r)) * Math.Sqrt(df)) : double.NaN;
    }

    internal override Quantity Resample(Comparison comparison, Resampler resampler) => StaysCounted(comparison, resampler)
        ? Pearson.OfCounted(comparison.X, comparison.Y, resampler)
        : Association.Of(Measure.Pearson, trim: 0, comparison.X, comparison.Y, resampler);

    internal override Resampler RobustResampler(IntervalOptions intervals) =>
        Resampler.For(intervals, usual: IntervalKind.Percentile);

    internal override IntervalEstimate Read(
        Quantity quantity, Comparison comparison, Resampler resampler, IntervalKind asked, Warnings warnings) =>
        asked == IntervalKind.Robust
            ? WidenedPercentile.Estimate(quantity, comparison.X.Sample.N, Title, resampler, warnings)
            : base.Read(quantity, comparison, resampler, asked, warnings);

    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        yield return NormalityCheck.Of(comparison.Samples.All, Title, Relief.Full, comparison.Among);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) => StaysCounted(comparison, resampler)
        ? Recounting.CostOfReplicates(comparison.X.Sample, resampler, outputs: 1, comparison.X.Sample.RowCount)
        : Association.CostOf(Measure.Pearson, comparison.X.Count, resampler);

    private static bool StaysCounted(Comparison comparison, Resampler resampler) =>
        comparison.X.Sample.IsCounted && !resampler.NeedsJackknife;
}
