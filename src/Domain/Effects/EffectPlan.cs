using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>An effect and the way to its interval, checked against a design.</summary>
internal abstract class EffectPlan(EffectSize effect, IntervalOptions intervals)
{
    public EffectSize Effect => effect;

    /// <summary>Draws nothing unless the interval is resampled.</summary>
    public abstract Resampler Resampler { get; }

    public bool Resamples => Resampler.Count > 0;

    /// <summary>As the caller asked for them.</summary>
    protected IntervalOptions Intervals => intervals;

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
        effect.CheckSequential(intervals);
        if (hasExact && isClassic && !intervals.IsResampled) return new FormulaPlan(effect, intervals);

        bool paired = design == Design.Paired && !effect.IsOfOwnDifferences;
        var usual = intervals.Kind == IntervalKind.Bootstrap ? IntervalKind.Bca : effect.UsualInterval;
        var resampler = statistic?.ResamplerFor(intervals, paired, usual) ?? Resampler.For(intervals, usual);
        return new ResampledPlan(effect, resampler, intervals);
    }

    /// <summary>The plan for the effect of the same name that these data call for; usually this one.</summary>
    public EffectPlan SuitedTo(Comparison comparison) =>
        comparison.X.Sample.HasValues && effect.SuitedTo(comparison) is var suited && suited != effect
            ? For(suited, comparison.Design, intervals)
            : this;

    public Cost CostOf(Comparison comparison) => comparison.X.Sample.HasValues
        ? Resampler.IntervalCost() + comparison.PairingCost + CostOfBasis(comparison)
        : SummarisedEffects.CostOf(effect, comparison, intervals);

    public EffectResult Estimate(Comparison comparison, Compute compute, Warnings warnings)
    {
        var basis = EstimateBasis(comparison, compute, warnings);
        return effect.FromBasis(basis, comparison.Conversion, warnings);
    }

    /// <summary>The result of the effect's basis, which other effects may share.</summary>
    public EffectResult EstimateBasis(Comparison comparison, Compute compute, Warnings warnings)
    {
        effect.WarnIfSubstituted(comparison.Design, warnings);
        if (!comparison.X.Sample.HasValues) return SummarisedEffects.Estimate(effect.Basis, comparison, intervals, warnings);
        effect.WarnOfData(comparison, warnings);
        var result = Run(effect.Basis, comparison, compute, warnings);
        if (result.Estimate.Estimate is { } estimate)
            new Adviser(IntervalsFor(comparison)).Raise(DoubtsOf(comparison, estimate), warnings);
        Resampler.WarnIfSmall(comparison.SmallestCount, warnings);
        return result with { Scale = () => effect.Basis.ScaleIn(comparison) };
    }

    /// <summary>Makes a formula's interval sequential if that was asked for, and cuts it off at the effect's range.</summary>
    public static IntervalFamily Finished(
        EffectSize basis, IntervalFamily family, Comparison comparison, IntervalOptions intervals)
    {
        if (intervals.Kind == IntervalKind.Sequential)
            family = Sequential.Of(family, comparison.IndependentSizes, intervals, basis.NoEffect);
        return intervals.Textbook ? family : family.Within(basis.RangeIn(comparison));
    }

    protected abstract Cost CostOfBasis(Comparison comparison);

    protected abstract EffectResult Run(
        EffectSize basis, Comparison comparison, Compute compute, Warnings warnings);

    protected virtual IntervalOptions IntervalsFor(Comparison comparison) => intervals;

    /// <param name="estimate">That of the effect's basis.</param>
    protected virtual IEnumerable<IntervalDoubt?> DoubtsOf(Comparison comparison, double estimate) =>
        effect.Basis.Doubts(comparison, estimate, Resampler);

    /// <summary>The result of a basis whose interval is a formula.</summary>
    protected EffectResult ResultOf(EffectSize basis, IntervalFamily family, Comparison comparison, Warnings warnings) =>
        EffectResult.Of(basis, Finished(basis, family, comparison, intervals), intervals, warnings);

    /// <summary>The result of a basis that has been resampled.</summary>
    protected EffectResult ResultOf(
        EffectSize basis, Quantity quantity, Comparison comparison, Resampler drawing, Warnings warnings) =>
        EffectResult.Of(basis, quantity, basis.Read(quantity.Within(basis.RangeIn(comparison), intervals), drawing, warnings));

    private static void RefuseWhatNeedsAStatistic(EffectSize effect, IntervalOptions intervals)
    {
        string name = Names.Of(effect.Name);
        string resampling = Names.Of(intervals.Resampling);
        bool isClassic = intervals.Resampling == ResamplingKind.Classic;
        InputException.ThrowIf(!isClassic, intervals.Kind == IntervalKind.Robust ? "interval" : "resampling",
            $"{resampling} resampling serves differences of means or medians, not {name}. Use classic.");
        InputException.ThrowIf(intervals.Kind == IntervalKind.Studentized, "interval",
            $"A studentized interval serves meanDifference and medianDifference, not {name}. " +
            "Use bca or percentile.");
    }
}

internal sealed class FormulaPlan(EffectSize effect, IntervalOptions intervals) : EffectPlan(effect, intervals)
{
    public override Resampler Resampler => Resampler.None;

    protected override Cost CostOfBasis(Comparison comparison) =>
        Effect.Basis.ExactCost(comparison) + (Intervals.IsNamed ? default : Effect.Basis.WideningCost(comparison));

    protected override EffectResult Run(
        EffectSize basis, Comparison comparison, Compute compute, Warnings warnings) =>
        ResultOf(basis, FamilyOf(basis, comparison, IntervalsFor(comparison)), comparison, warnings);

    /// <summary>The exact interval, or its wider form where the request or the data call for that.</summary>
    /// <param name="isSuspect">Whether the data are in doubt, whatever the effect's own check says.</param>
    public static IntervalFamily FamilyOf(
        EffectSize basis, Comparison comparison, IntervalOptions intervals, bool isSuspect = false)
    {
        var exact = basis.Exact(comparison);
        IntervalFamily? widened = null;
        IntervalFamily Widened() => widened ??= basis.Widened(comparison, exact);
        bool IsInDoubt() => (isSuspect || basis.IsInDoubt(comparison, exact)) && IsClearlyWider(Widened(), exact);

        bool widens = double.IsFinite(exact.Estimate) && intervals.Widens(IsInDoubt);
        return widens ? Widened() : exact;
    }

    protected override IntervalOptions IntervalsFor(Comparison comparison) =>
        comparison.Options.IntervalsFor(Effect.Basis, comparison.Design, Intervals);

    // A smaller difference costs the usual interval about one point of coverage, and that is worth its familiar digits.
    // It is judged at one level, so that every level has the same method.
    private static bool IsClearlyWider(IntervalFamily widened, IntervalFamily usual)
    {
        const double LeastRatio = 1.05;
        double tail = ConfidenceLevel.Default.Alpha / 2;
        var wide = Reaches.Of(usual.Estimate, widened.Bounds(tail));
        var plain = Reaches.Of(usual.Estimate, usual.Bounds(tail));
        return !(wide.Down <= LeastRatio * plain.Down && wide.Up <= LeastRatio * plain.Up);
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
        var quantity = basis.Widened(comparison, basis.Resample(comparison, drawing), drawing);
        return ResultOf(basis, quantity, comparison, drawing, warnings);
    }
}
