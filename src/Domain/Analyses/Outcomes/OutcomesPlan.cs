using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>One effect on many outcomes, with their number allowed for. One bad outcome never fails the rest.</summary>
public sealed class OutcomesPlan
{
    // What is kept and written for each outcome.
    private const int NumbersOfAnOutcome = 16;
    private const int ReadingsOfAMargin = 10;
    private static readonly Cost ExactBounds = new(Seconds: 1e-5);

    private readonly OutcomesDesign design;
    private readonly EffectSize effect;
    private readonly Design eachDesign;
    private readonly CompareOptions asked;
    private readonly Compare compare;
    private readonly IntervalOptions intervals;
    private readonly Margin? anyOwnMargin;
    private readonly EffectPlan plain;
    private readonly Batches batches;
    private readonly MaxStatistic? maxStatistic;

    public OutcomesPlan(
        OutcomesDesign design, Effect name, EffectOptions options, CompareOptions asked, Warnings warnings)
    {
        options.Check(design.Paired);
        eachDesign = design.Paired ? Design.Paired : options.IndependentDesign;
        effect = EffectCatalogue.One(name, eachDesign);
        this.design = design;
        this.asked = asked;
        intervals = asked.Intervals;
        compare = new(effect, design.Estimable.Length, asked, warnings);
        anyOwnMargin = Array.Find(design.Segments, segment => segment.Margin is not null)?.Margin;
        foreach (var segment in design.Segments.Where(one => one.Margin is not null).DistinctBy(one => one.Margin))
            CheckMargin(segment, warnings);

        plain = EffectPlan.For(effect, eachDesign, intervals);
        bool needsSpreads = effect.Basis.ResamplesSpreads || plain.Resampler.NeedsErrors;
        batches = new(design, options, new(plain.Resampler, effect.Basis.AveragedIn, needsSpreads, CostOf));
        if (WidensLinked && effect.Basis is ISumOfMeans ofMeans)
            maxStatistic = new(design, ofMeans, options, intervals);
    }

    public bool Resamples => plain.Resamples || maxStatistic is not null;

    /// <summary>Among how many resampled tests α is shared.</summary>
    public int ResampledTests => plain.Resamples ? compare.Tests : 1;

    public Cost Cost =>
        (maxStatistic?.Cost ?? default).Then(batches.Cost) + Cost.Answering(NumbersOfAnOutcome * design.Outcomes.Length);

    private bool HasIntervals => intervals.Kind != IntervalKind.None;

    private bool HasFormula => HasIntervals && !plain.Resamples;

    private bool WidensLinked => asked.Simultaneous && design.Linked && HasIntervals && intervals.Kind != IntervalKind.Sequential;

    public OutcomesResult Run(Compute compute, Warnings warnings)
    {
        var (level, widening) = LevelOfEach(compute, warnings);
        var atLevel = compare with { OfEach = intervals with { Level = level } };
        var plan = EffectPlan.For(effect, eachDesign, atLevel.OfEach);
        var findings = new OutcomeFinding[design.Estimable.Length];

        // Most rows warn of nothing, and share one empty list.
        Warnings[] raised = [.. Enumerable.Repeat(new Warnings(), findings.Length)];
        batches.Run(compute, batch =>
        {
            for (int offset = 0; offset < batch.Comparisons.Length; offset++)
            {
                int i = batch.Start + offset;
                var own = new Warnings();
                var found = Estimate(plan, batch.Comparisons[offset], batch.Reading[offset], own, batch.Compute);
                findings[i] = atLevel.Judged(found, own, design.Estimable[i].Of.Margin);
                if (own.All.Count > 0) raised[i] = own;
            }
        });

        OutcomeWarnings.OfRounding(design, findings, warnings);
        int[] indices = design.IndicesOf(outcome => outcome.HasEnough);
        warnings.Gather(raised, i => design.Estimable[i].Title, "outcomes",
            indices.Length == design.Outcomes.Length ? null : i => indices[i]);
        findings = atLevel.Adjusted(findings);
        if (plain.Resamples) OutcomeWarnings.OfFarTails(design.Estimable, findings, asked, warnings);
        var shared = findings.Select(found => found.Effect).Distinct().ToArray() is [var only] ? only : effect;
        var rows = InOrder(findings);
        return new(shared, eachDesign, intervals.Level, level, widening, rows)
        {
            SegmentTests = ScorecardTests.OfSegments(rows, shared, level),
            AllocationTests = design.AllocationTests,
        };
    }

    private void CheckMargin(OutcomeSegment segment, Warnings warnings)
    {
        try
        {
            effect.Check(segment.Margin!, warnings);
        }
        catch (InputException refusal)
        {
            throw refusal.MovedFrom("margin", to: $"outcomes[{segment.Index}].margin");
        }
    }

    private Cost CostOf(Comparison comparison)
    {
        var judging = new DecisionPlan(plain, asked with { Margin = asked.Margin ?? anyOwnMargin }, intervals);
        if (!comparison.X.Sample.HasValues)
            return plain.CostOf(comparison).Repeated(asked.Margin is null && anyOwnMargin is null ? 1 : ReadingsOfAMargin);
        var formulas = HasFormula
            ? ExactBounds + (intervals.Textbook ? effect.Basis.TestCost(comparison) : ExactBounds)
            : default;
        return plain.CostOf(comparison) + formulas + judging.CostOf(comparison);
    }

    private (ConfidenceLevel, Widening) LevelOfEach(Compute compute, Warnings warnings)
    {
        if (!asked.Simultaneous) return (intervals.Level, Widening.None);
        if (maxStatistic?.Run(compute) is { } level) return (level, Widening.MaxStatistic);
        if (WidensLinked)
        {
            string cause = maxStatistic is null
                ? $"The max statistic serves differences and ratios of means, not {Names.Of(effect.Name)}"
                : "No outcome varies";
            warnings.Add(WarningCode.Substituted, $"{cause}, so the intervals were widened by Bonferroni's correction.");
        }
        return (compare.OfEach.Level, Widening.Bonferroni);
    }

    private OutcomeFinding Estimate(EffectPlan plan, Comparison comparison, Warnings reading, Warnings warnings, Compute compute)
    {
        var suited = plan.SuitedTo(comparison);
        var basis = suited.EstimateBasis(comparison, compute, warnings);
        var result = suited.Effect.FromBasis(basis, comparison.Conversion, warnings);
        var estimate = result.Estimate;
        if (estimate.Estimate is null)
        {
            estimate = new() { Method = estimate.Method };
        }
        else if (HasFormula && estimate.PValue is null)
        {
            double p = intervals.Textbook ? effect.Basis.PValueOfTest(comparison, warnings) : OwnPValue(basis);
            estimate = estimate with { PValue = IntervalEstimate.Defined(p) };
        }

        var rounding = reading.All.Count == 0
            ? null
            : reading.All.FirstOrDefault(warning => warning.Code == Names.Of(WarningCode.Rounding));
        return new(estimate, suited.Effect, rounding)
        {
            Family = estimate.Estimate is null ? null : result.Family,
            Means = (comparison.X.Sample.Moments.Mean, comparison.Y.Sample.Moments.Mean),
            VarianceReduction = result.VarianceReduction,
        };
    }

    private static double OwnPValue(EffectResult basis) =>
        basis.Estimate.Lower != basis.Estimate.Upper && basis.Effect.NullValue is { } noEffect
            ? basis.Family!.TailsOf(noEffect).TwoSided
            : double.NaN;

    private OutcomeEstimate[] InOrder(OutcomeFinding[] findings)
    {
        var estimates = new OutcomeEstimate[design.Outcomes.Length];
        int next = 0;
        foreach (var (index, outcome) in design.Outcomes.Index())
        {
            if (!outcome.HasEnough)
            {
                estimates[index] = new(outcome, new OutcomeFinding(new(), effect, Rounding: null));
                continue;
            }
            estimates[index] = new(outcome, findings[next]);
            next++;
        }
        return estimates;
    }
}

/// <summary>What was found for one outcome.</summary>
/// <param name="Effect">The effect that its values called for.</param>
/// <param name="Rounding">The warning that its values differ only by rounding, if they do.</param>
internal sealed record OutcomeFinding(IntervalEstimate Estimate, EffectSize Effect, Warning? Rounding) : Finding(Estimate)
{
    public (double X, double Y) Means { get; init; } = (double.NaN, double.NaN);

    public double? VarianceReduction { get; init; }
}
