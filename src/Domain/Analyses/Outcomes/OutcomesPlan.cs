using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>One effect on many outcomes, with their number allowed for. One bad outcome never fails the rest.</summary>
public sealed class OutcomesPlan
{
    // What is kept and written for each outcome.
    private const int NumbersOfAnOutcome = 12;
    private static readonly Cost ExactBounds = new(Seconds: 1e-5);

    private readonly OutcomesDesign design;
    private readonly EffectSize effect;
    private readonly Design eachDesign;
    private readonly PValueAdjustment adjustment;
    private readonly bool simultaneous;
    private readonly IntervalOptions intervals;
    private readonly EffectPlan plain;
    private readonly Batches batches;
    private readonly MaxStatistic? maxStatistic;

    public OutcomesPlan(
        OutcomesDesign design, Effect name, EffectOptions options, PValueAdjustment adjustment, bool simultaneous,
        IntervalOptions intervals)
    {
        options.Check(design.Paired);
        eachDesign = design.Paired ? Design.Paired : options.IndependentDesign;
        effect = EffectCatalogue.One(name, eachDesign);
        this.design = design;
        this.adjustment = adjustment;
        this.simultaneous = simultaneous;
        this.intervals = intervals;

        plain = EffectPlan.For(effect, eachDesign, intervals);
        bool needsSpreads = effect.Basis.ResamplesSpreads || plain.Resampler.NeedsErrors;
        batches = new(design, options, new(plain.Resampler, effect.Basis.AveragedIn, needsSpreads, CostOf));
        if (WidensLinked && effect.Basis is ISumOfMeans ofMeans) maxStatistic = new(design, ofMeans, options, intervals);
    }

    public bool Resamples => plain.Resamples || maxStatistic is not null;

    /// <summary>Among how many resampled tests α is shared.</summary>
    public int ResampledTests =>
        plain.Resamples && (simultaneous || adjustment != PValueAdjustment.None) ? Math.Max(1, design.Estimable.Length) : 1;

    public Cost Cost =>
        (maxStatistic?.Cost ?? default).Then(batches.Cost) + Cost.Answering(NumbersOfAnOutcome * design.Outcomes.Length);

    private bool HasIntervals => intervals.Kind != IntervalKind.None;

    private bool HasFormula => HasIntervals && !plain.Resamples;

    private bool WidensLinked => simultaneous && design.Linked && HasIntervals;

    public OutcomesResult Run(Compute compute, Warnings warnings)
    {
        var (level, widening) = LevelOfEach(compute, warnings);
        var plan = EffectPlan.For(effect, eachDesign, intervals with { Level = level });
        var findings = new Finding[design.Estimable.Length];
        batches.Run(compute, batch =>
        {
            foreach (var (offset, comparison) in batch.Comparisons.Index())
                findings[batch.Start + offset] = Estimate(plan, comparison, batch.Reading[offset], batch.Compute);
        });

        OutcomeWarnings.Gather(design, findings, warnings);
        if (plain.Resamples) OutcomeWarnings.OfFarTails(design.Estimable, findings, Asked, warnings);
        var shared = findings.Select(found => found.Effect).Distinct().ToArray() is [var only] ? only : effect;
        return new(shared, eachDesign, intervals.Level, level, widening, InOrder(findings));
    }

    private Demands Asked => new(intervals, IsAdjusted: adjustment != PValueAdjustment.None, simultaneous);

    private Cost CostOf(Comparison comparison)
    {
        var formulas = HasFormula ? ExactBounds + (intervals.Textbook ? effect.Basis.TestCost(comparison) : ExactBounds) : default;
        return plain.CostOf(comparison) + formulas;
    }

    private (ConfidenceLevel, Widening) LevelOfEach(Compute compute, Warnings warnings)
    {
        if (!simultaneous) return (intervals.Level, Widening.None);
        if (maxStatistic?.Run(compute) is { } level) return (level, Widening.MaxStatistic);
        if (WidensLinked)
        {
            string cause = maxStatistic is null
                ? $"The max statistic serves differences and ratios of means, not {Names.Of(effect.Name)}"
                : "No outcome varies";
            warnings.Add(WarningCode.Substituted, $"{cause}, so the intervals were widened by Bonferroni's correction.");
        }
        return (intervals.Level.SharedBy(Math.Max(1, design.Estimable.Length)), Widening.Bonferroni);
    }

    private Finding Estimate(EffectPlan plan, Comparison comparison, Warnings reading, Compute compute)
    {
        var warnings = new Warnings();
        var suited = plan.SuitedTo(comparison);
        var basis = suited.EstimateBasis(comparison, compute, warnings);
        var estimate = suited.Effect.FromBasis(basis, comparison.Conversion, warnings).Estimate;
        if (estimate.Estimate is null)
        {
            estimate = new() { Method = estimate.Method };
        }
        else if (HasFormula && estimate.PValue is null)
        {
            double p = intervals.Textbook ? effect.Basis.PValueOfTest(comparison, warnings) : OwnPValue(basis);
            estimate = estimate with { PValue = IntervalEstimate.Defined(p) };
        }

        var rounding = reading.All.FirstOrDefault(warning => warning.Code == Names.Of(WarningCode.Rounding));
        return new(estimate, ToAdjust(estimate.PValue, basis), warnings, rounding) { Effect = suited.Effect };
    }

    private static double OwnPValue(EffectResult basis) =>
        basis.Estimate.Lower != basis.Estimate.Upper && basis.Effect.NullValue is { } noEffect
            ? basis.Family!.TailsOf(noEffect).TwoSided
            : double.NaN;

    private double? ToAdjust(double? p, EffectResult basis)
    {
        if (p is null || adjustment == PValueAdjustment.None || !basis.Estimate.Method.IsResampled) return p;
        return Multiplicity.AllowingForDraws(p.Value, basis.Resampled!().DefinedReplicates().Length);
    }

    private OutcomeEstimate[] InOrder(Finding[] findings)
    {
        double?[] adjusted = Multiplicity.Adjusted(Array.ConvertAll(findings, found => found.ToAdjust), adjustment);
        var estimates = new OutcomeEstimate[design.Outcomes.Length];
        int next = 0;
        foreach (var (index, outcome) in design.Outcomes.Index())
        {
            if (!outcome.HasEnough)
            {
                estimates[index] = new(outcome, new IntervalEstimate());
                continue;
            }
            estimates[index] = new(outcome, findings[next].Estimate) { AdjustedPValue = adjusted[next] };
            next++;
        }
        return estimates;
    }
}

/// <summary>What was found for one outcome, before the others are allowed for.</summary>
/// <param name="ToAdjust">The p-value that goes into the adjustment.</param>
/// <param name="Rounding">The warning that its values differ only by rounding, if they do.</param>
internal sealed record Finding(IntervalEstimate Estimate, double? ToAdjust, Warnings Warnings, Warning? Rounding)
{
    /// <summary>The effect that its values called for.</summary>
    public required EffectSize Effect { get; init; }
}
