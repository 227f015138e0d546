using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The largest gap between the samples' distribution functions.</summary>
internal sealed class KolmogorovSmirnovDistance : EffectSize
{
    private static readonly IntervalDoubt BiasedUpward = new(
        WarningCode.SmallSample,
        "The Kolmogorov-Smirnov distance is biased upward, and resampling biases it again, " +
        "so this interval often lies above the true one.",
        Relief.None)
    {
        Alternative = "Set interval to exact.",
        Remedy = new() { Interval = Names.Of(IntervalKind.Exact) },
    };

    public override Effect Name => Effect.KolmogorovSmirnov;

    public override string Title => "Kolmogorov-Smirnov distance";

    public override string Link => "and";

    internal override double? NullValue => null;

    internal override EffectRange? Range => null;

    internal override bool RestsOnRanks => true;

    internal override EffectRange RangeIn(Comparison comparison) => EffectRange.OfChance;

    internal override bool HasExactInterval(Design design) => true;

    /// <summary>[D − e√(ln(2/α)/2), D + ze/2] within [0, 1], with e = √(1/nx + 1/ny).</summary>
    /// <remarks>
    /// The lower bound subtracts the test's large-sample critical value (Smirnov 1939). The upper needs
    /// only the error at the true largest gap, which is at most e/2. For pairs with a negative
    /// correlation r, the errors of the two distribution functions add up, and e grows by √(1 − r).
    /// </remarks>
    internal override IntervalFamily Exact(Comparison comparison)
    {
        double distance = KolmogorovSmirnov.Between(comparison.X.Sample.Tally, comparison.Y.Sample.Tally);
        double error = Math.Sqrt(1.0 / comparison.X.Sample.N + 1.0 / comparison.Y.Sample.N);
        if (comparison is { Paired: true, Options.Textbook: false })
            error *= Math.Sqrt(1 - double.MinNumber(0, comparison.X.Sample.CorrelationWith(comparison.Y.Sample)));

        (double, double) BoundsAt(double tail)
        {
            double lower = distance - error * Math.Sqrt(-Math.Log(tail) / 2);
            double upper = distance - error * Gaussian.Quantile(tail) / 2;
            return (Math.Max(0, lower), Math.Min(1, upper));
        }

        return new(distance, BoundsAt) { Method = Methods.Exact("from Smirnov's critical value"), HasCurve = false };
    }

    internal override Cost ExactCost(Comparison comparison) => KolmogorovSmirnov.CostOf(
        comparison.X.Sample.RowCount, comparison.Y.Sample.RowCount, comparison.Paired, Resampler.None);

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        new KolmogorovSmirnov(comparison.X, comparison.Y).Distance(resampler);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        KolmogorovSmirnov.CostOf(comparison.X.Count, comparison.Y.Count, comparison.Paired, resampler);

    internal override PermutationTest? PermutationTestOf(Comparison comparison) =>
        comparison.Paired ? null : RankPermutations.OfGap(comparison.X.Sample, comparison.Y.Sample);

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        if (resampler.Count > 0) yield return BiasedUpward;
    }
}
