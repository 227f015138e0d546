using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The odds ratio of yes-or-no values, from their counts. The higher of the two values is the event.</summary>
internal sealed class CountedOddsRatio : EffectSize
{
    private static readonly Statistic Mean = Statistic.From(StatisticKind.Mean);

    // Of the two searches for a bound, and those for the figure's curve.
    private static readonly Cost SearchCost = new(Seconds: 2e-4);

    // It has no public constructor, so the catalogue keeps the odds ratio that is converted from d.
    private CountedOddsRatio()
    {
    }

    public static CountedOddsRatio Instance { get; } = new();

    public override Effect Name => Effect.OddsRatio;

    public override string Title => "odds ratio";

    public override string Link => "versus";

    internal override double NoEffect => 1;

    internal override EffectRange? Range => EffectRange.Positive;

    /// <summary>Whether the samples have exactly two different values between them.</summary>
    public static bool Serves(TwoSamples samples)
    {
        double first = samples.X.Rows[0];
        var others = samples.All.Select(sample => (sample, Row: sample.Rows.IndexOfAnyExcept(first))).Where(one => one.Row >= 0);
        return others.Select(one => (double?)one.sample.Rows[one.Row]).FirstOrDefault() is { } second
            && !samples.All.Any(sample => sample.Rows.ContainsAnyExcept(first, second));
    }

    public override string TitleIn(Design design, EffectOptions options) =>
        $"odds ratio of the higher value{(design == Design.Paired ? ", within pairs" : "")}";

    internal override bool HasExactInterval(Design design) => true;

    internal override IntervalFamily Exact(Comparison comparison)
    {
        static long Count(Column flags) => (long)flags.Sum(flags.Sample.Rows.ToArray());

        var (x, y) = Events(comparison);
        var ofX = new Proportion(Count(x), x.Sample.N);
        var ofY = new Proportion(Count(y), y.Sample.N);
        TwoRisks risks = comparison.Paired ? new PairedRisks(PairCounts.Of(x.Sample, y.Sample)) : new IndependentRisks(ofX, ofY);
        return risks.OddsRatio() with { WhyNull = "A count of 0 makes the odds ratio, or its upper bound, infinite or undefined." };
    }

    internal override Cost ExactCost(Comparison comparison) => base.ExactCost(comparison) + SearchCost;

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        static double Odds(double rate) => rate / (1 - rate);

        var (x, y) = Events(comparison);
        if (comparison.Paired) (x, y) = (OnlyIn(x, y), OnlyIn(y, x));
        double Ratio(ReadOnlySpan<double> rates) => comparison.Paired ? rates[0] / rates[1] : Odds(rates[0]) / Odds(rates[1]);
        return Quantity.Combine(Ratio, Quantity.Unitless, Mean.Of(x, resampler), Mean.Of(y, resampler));
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Mean.CostOf(comparison.Samples, resampler) + comparison.Samples.SortingCost;

    internal override PermutationTest PermutationTestOf(Comparison comparison) => MeanPermutations.Of(comparison.Samples, mu: 0);

    // Each sample with 1 for an event and 0 for none.
    private static (Column X, Column Y) Events(Comparison comparison)
    {
        double higher = comparison.AllSamples.Max(sample => sample.Greatest);
        Column Flagged(Column column) => column with { Sample = column.Sample.Map(value => value == higher ? 1 : 0) };
        return (Flagged(comparison.X), Flagged(comparison.Y));
    }

    // 1 for the pairs that have the event in the first column alone.
    private static Column OnlyIn(Column first, Column second) =>
        first with { Sample = first.Sample.Minus(second.Sample).Map(difference => Math.Max(0, difference)) };
}
