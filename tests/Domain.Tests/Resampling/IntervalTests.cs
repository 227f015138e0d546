using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Tests.Resampling;

public class IntervalTests
{
    private static readonly double[] OneTo500 = [.. Enumerable.Range(1, 500).Select(i => (double)(i * 137 % 500 + 1))];

    [Theory] // Rousselet's post on comparing correlations takes the 13th and 488th of 500.
    [InlineData(IntervalKind.Percentile, 13, 488), InlineData(IntervalKind.Basic, 400 - 488, 400 - 13)]
    [InlineData(IntervalKind.Hdi, 1, 476)]
    public void Bounds_AreReplicatesOfKnownRank(IntervalKind kind, double lower, double upper) =>
        Assert.Equal((lower, upper, Names.Of(kind), Faults.None), Read(200, OneTo500, kind));

    [Theory, InlineData(true, 10.5), InlineData(false, 11)]
    public void PValue_CountsATieAsHalfOnlyInTheTextbook(bool textbook, double beyond)
    {
        var distribution = Of(200, OneTo500);
        var options = new IntervalOptions(IntervalKind.Percentile, ConfidenceLevel.Default, Textbook: textbook);
        Assert.Equal(2 * beyond / 500, distribution.PValue(distribution.Interval(options), nullValue: 11, options), 1e-15);
    }

    [Fact]
    public void BiasCorrection_FallsBackWhenTheEstimateIsOutsideTheReplicates() => Assert.Equal(
        (13, 488, "percentile", Faults.FellBack | Faults.MissesEstimate), Read(0, OneTo500, IntervalKind.BiasCorrected));

    [Theory, InlineData(500, false), InlineData(501, true)]
    public void UndefinedReplicates_AreDroppedUpToHalf(int undefined, bool tooMany) => Assert.Equal(
        tooMany ? (double.NaN, double.NaN, "percentile", Faults.MostUndefined) : (13, 488, "percentile", Faults.SomeUndefined),
        Read(200, [.. OneTo500, .. Enumerable.Repeat(double.NaN, undefined)], IntervalKind.Percentile));

    [Fact]
    public void ALevelBeyondTheReplicates_IsReported() =>
        Assert.Equal(Faults.TooFewResamples, Read(200, OneTo500, IntervalKind.Percentile, level: 0.999).Faults);

    [Fact] // R: p.adjust(c(0.01, 0.04, 0.03, 0.005, 0.6), "hochberg")
    public void Hochberg_MatchesR() => Assert.Equal(
        [0.04, 0.08, 0.08, 0.025, 0.6],
        Inference.Hochberg([.. new[] { 0.01, 0.04, 0.03, 0.005, 0.6 }.Select(p => new IntervalEstimate { PValue = p })]));

    private static (double, double, string, Faults Faults) Read(double estimate, double[] replicates, IntervalKind kind, double level = 0.95)
    {
        var interval = Of(estimate, replicates).Interval(new(kind, ConfidenceLevel.From(level)));
        return (interval.Lower, interval.Upper, interval.Family.Method.Name, interval.Faults);
    }

    private static BootstrapDistribution Of(double estimate, double[] replicates) =>
        new(Quantity.Constant(estimate) with { Replicates = replicates });
}
