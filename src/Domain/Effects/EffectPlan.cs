using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>An effect and the way to its interval, checked against a design.</summary>
internal abstract class EffectPlan(EffectSize effect, IntervalOptions intervals)
{
    public EffectSize Effect => effect;

    /// <summary>As the caller asked for them.</summary>
    protected IntervalOptions Intervals => intervals;

    /// <summary>Draws nothing unless the interval is resampled.</summary>
    public abstract Resampler Resampler { get; }

    public bool Resamples => Resampler.Count > 0;

    public static EffectPlan For(EffectSize effect, Design design, IntervalOptions intervals)
    {
        var statistic = effect.CreateStatistic();
        if (statistic is null) RefuseWhatNeedsAStatistic(effect, intervals);

        bool isClassic = intervals.Resampling == ResamplingKind.Classic;
        bool hasExact = effect.HasExactInterval(design);
        if (intervals.Kind == IntervalKind.Exact)
        {
            InputException.ThrowIf(!hasExact, "interval",
                $"{Names.Of(effect.Name)} has no exact interval here. Use auto or bootstrap.");
            InputException.ThrowIf(!isClassic, "resampling",
                "An exact interval draws no resamples. Leave resampling out.");
        }
        if (hasExact && isClassic && !intervals.IsResampled) return new ExactPlan(effect, intervals);

        if (statistic is not null)
        {
            var arrangement = effect.IsOfOwnDifferences ? Arrangement.OneSample : ArrangementOf(design);
            return new ResampledPlan(effect, statistic.ResamplerFor(intervals, arrangement, IntervalKind.Bca), intervals);
        }

        var own = intervals.IsRobust ? effect.Basis.RobustResampler(intervals) : null;
        if (intervals.IsRobust && own is null && hasExact) return new ExactPlan(effect, intervals);
        var usual = intervals.Kind == IntervalKind.Bootstrap ? IntervalKind.Bca : effect.UsualInterval;
        return new ResampledPlan(effect, own ?? Resampler.For(intervals, usual), intervals);
    }

    public Cost CostOf(Comparison comparison) =>
        Resampler.IntervalCost() + comparison.PairingCost + CostOfBasis(comparison);

    public EffectResult Estimate(Comparison comparison, Compute compute, Warnings warnings)
    {
        var basis = EstimateBasis(comparison, compute, warnings);
        return effect.FromBasis(basis, comparison.Conversion, warnings);
    }

    /// <summary>The result of the effect's basis, which other effects may share.</summary>
    public EffectResult EstimateBasis(Comparison comparison, Compute compute, Warnings warnings)
    {
        effect.WarnIfSubstituted(comparison.Design, warnings);
        effect.WarnOfData(comparison, warnings);
        var result = Run(effect.Basis, comparison, compute, warnings);
        if (result.Estimate.Estimate is { } estimate)
            new Adviser(intervals).Raise(DoubtsOf(comparison, estimate), warnings);
        Resampler.WarnIfSmall(comparison.SmallestCount, warnings);
        return result with { Scale = () => effect.Basis.ScaleIn(comparison) };
    }

    protected abstract Cost CostOfBasis(Comparison comparison);

    protected abstract EffectResult Run(
        EffectSize basis, Comparison comparison, Compute compute, Warnings warnings);

    /// <param name="estimate">Of the effect's basis.</param>
    protected virtual IEnumerable<Doubt?> DoubtsOf(Comparison comparison, double estimate) =>
        effect.Basis.Doubts(comparison, estimate, Resampler);

    /// <summary>The result of a basis that has been resampled.</summary>
    protected EffectResult Read(
        EffectSize basis, Quantity quantity, Comparison comparison, Resampler drawing, Warnings warnings)
    {
        var estimate = basis.Read(quantity, comparison, drawing, Intervals.Kind, warnings);
        IntervalEstimate ReadWith(Resampler other) => basis.Read(quantity, comparison, other, Intervals.Kind, new());
        var family = IntervalFamily.Of(quantity, drawing, ReadWith, isPlain: !Intervals.IsRobust);
        return EffectResult.Of(basis, quantity, estimate) with { Family = family };
    }

    private static Arrangement ArrangementOf(Design design) => design switch
    {
        Design.OneSample => Arrangement.OneSample,
        Design.Paired => Arrangement.Paired,
        _ => Arrangement.Independent,
    };

    private static void RefuseWhatNeedsAStatistic(EffectSize effect, IntervalOptions intervals)
    {
        string name = Names.Of(effect.Name);
        string resampling = Names.Of(intervals.Resampling);
        bool isClassic = intervals.Resampling == ResamplingKind.Classic;
        InputException.ThrowIf(!isClassic, intervals.IsRobust ? "interval" : "resampling",
            $"{resampling} resampling serves differences of means or medians, not {name}. Use classic.");
        InputException.ThrowIf(intervals.Kind == IntervalKind.Studentized, "interval",
            $"A studentized interval serves meanDifference and medianDifference, not {name}. " +
            "Use bca or percentile.");
    }
}

internal sealed class ExactPlan(EffectSize effect, IntervalOptions intervals) : EffectPlan(effect, intervals)
{
    public override Resampler Resampler => Resampler.None;

    protected override Cost CostOfBasis(Comparison comparison) =>
        Intervals.IsRobust ? Effect.Basis.RobustCost(comparison) : Effect.Basis.ExactCost(comparison);

    protected override EffectResult Run(
        EffectSize basis, Comparison comparison, Compute compute, Warnings warnings)
    {
        var exact = Intervals.IsRobust ? basis.Robust(comparison) : basis.Exact(comparison);
        return EffectResult.Of(basis, exact, Intervals, warnings);
    }
}

internal sealed class ResampledPlan(EffectSize effect, Resampler resampler, IntervalOptions intervals)
    : EffectPlan(effect, intervals)
{
    public override Resampler Resampler => resampler;

    protected override Cost CostOfBasis(Comparison comparison) =>
        Effect.Basis.ResamplingCost(comparison, resampler);

    protected override EffectResult Run(
        EffectSize basis, Comparison comparison, Compute compute, Warnings warnings)
    {
        var drawing = resampler.On(compute);
        var quantity = basis.Resample(comparison, drawing);
        return Read(basis, quantity, comparison, drawing, warnings);
    }
}
