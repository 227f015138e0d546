using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Tests.Resampling;

public class IntervalTests
{
    private static readonly double[] OneTo500 = [.. Enumerable.Range(1, 500).Select(i => (double)(i * 137 % 500 + 1))];

    [Theory] // Rousselet's post on comparing correlations takes the 13th and 488th of 500.
    [InlineData(IntervalKind.Percentile, 13, 488), InlineData(IntervalKind.Basic, 400 - 488, 400 - 13)]
    [InlineData(IntervalKind.Hdi, 1, 476)]
    public void Bounds_AreReplicatesOfKnownRank(IntervalKind kind, double lower, double upper) =>
        Assert.Equal(new Bounds(lower, upper, kind), Of(200, OneTo500).Interval(kind, ConfidenceLevel.Default));

    [Fact]
    public void PValue_CountsTiesAsHalf() => Assert.Equal(2 * 10.5 / 500, Of(200, OneTo500).PValue(11));

    [Fact]
    public void BiasCorrection_FallsBackWhenTheEstimateIsOutsideTheReplicates() =>
        Assert.Equal(
            new Bounds(13, 488, IntervalKind.Percentile, Faults.FellBack | Faults.MissesEstimate),
            Of(0, OneTo500).Interval(IntervalKind.BiasCorrected, ConfidenceLevel.Default));

    [Theory, InlineData(500, false), InlineData(501, true)]
    public void UndefinedReplicates_AreDroppedUpToHalf(int undefined, bool tooMany) => Assert.Equal(
        tooMany
            ? new Bounds(double.NaN, double.NaN, IntervalKind.Percentile, Faults.MostUndefined)
            : new Bounds(13, 488, IntervalKind.Percentile, Faults.SomeUndefined),
        Of(200, [.. OneTo500, .. Enumerable.Repeat(double.NaN, undefined)]).Interval(IntervalKind.Percentile, ConfidenceLevel.Default));

    [Fact]
    public void ALevelBeyondTheReplicates_IsReported() =>
        Assert.Equal(Faults.TooFewResamples, Of(200, OneTo500).Interval(IntervalKind.Percentile, ConfidenceLevel.From(0.999)).Faults);

    [Fact] // R: p.adjust(c(0.01, 0.04, 0.03, 0.005, 0.6), "hochberg")
    public void Hochberg_MatchesR() => Assert.Equal(
        [0.04, 0.08, 0.08, 0.025, 0.6],
        Inference.Hochberg([.. new[] { 0.01, 0.04, 0.03, 0.005, 0.6 }.Select(p => new IntervalEstimate { PValue = p })]));

    private static BootstrapDistribution Of(double estimate, double[] replicates) =>
        new(Quantity.Constant(estimate) with { Replicates = replicates });
}
