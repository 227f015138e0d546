using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>What a request for proportions asks of its comparisons.</summary>
/// <param name="Margin">Null if there is none.</param>
public sealed record ProportionOptions(
    ProportionEffect Effect = ProportionEffect.RiskDifference,
    Combine Combine = Combine.None,
    bool Simultaneous = false,
    Margin? Margin = null);

/// <summary>Event rates, and one effect for several pairs of them. Every interval comes from a formula.</summary>
public sealed class ProportionsPlan
{
    private const double NanosecondsPerGroup = 20_000;
    private const double NanosecondsPerComparison = 200_000;
    private const double NanosecondsPerPair = 2;
    private const double NanosecondsPerInterval = 8000;

    // The beta function of a mid-p takes longer as the square root of the pairs, until it is nearly normal.
    private static readonly Rate MidPInterval = new(Fixed: 20_000, Each: 300);
    private const double PairsOfSlowestMidP = 4 * NearlyNormalBeta.SmallestShape;

    private readonly ProportionsDesign design;
    private readonly ProportionOptions options;
    private readonly RiskEffect effect;
    private readonly IntervalOptions intervals;
    private readonly IntervalOptions ofEach;
    private readonly CombinedRisks? combination;

    public ProportionsPlan(
        ProportionsDesign design, ProportionOptions options, IntervalOptions intervals, Warnings warnings)
    {
        intervals.RefuseResampling("The intervals of proportions");
        this.design = design;
        this.options = options;
        this.intervals = intervals;
        effect = RiskEffect.Of(options.Effect, design.Paired);

        bool widens = options.Simultaneous && design.Pairs.Count > 1;
        ofEach = widens ? intervals with { Level = intervals.Level.SharedBy(design.Pairs.Count) } : intervals;
        if (options.Combine != Combine.None) combination = new(options.Combine, effect, design);

        InputException.ThrowIf(options.Margin is not null && design.Pairs.Count == 0, "margin",
            "A margin judges a comparison, so it needs a second group.");
        options.Margin?.Check(effect.Title, effect.Range, effect.NoEffect, warnings);
    }

    public Cost Cost =>
        Cost.Nanoseconds(design.Proportions.Sum(NanosecondsFor))
        + (combination is null ? 1 : 2) * Cost.Sum(design.Pairs.Select(CostOf));

    public ProportionsResult Run(Compute compute, Warnings warnings)
    {
        GroupProportion Describe(string name, Proportion counted) =>
            new(name, counted, counted.Estimate(intervals.Textbook).At(intervals));

        var groups = new GroupProportion[design.Names.Count];
        compute.For(groups.Length, design.Proportions.Average(NanosecondsFor) * 1e-9,
            group => groups[group] = Describe(design.Names[group], design.Proportions[group]));
        var compared = compute.Map(design.Pairs, Cost.Seconds / design.Pairs.Count, Compare);
        IntervalFamily[] bases = Array.ConvertAll(compared, one => one.Basis);
        var result = new ProportionsResult(
            design, effect, intervals.Level, ofEach.Level, groups,
            Array.ConvertAll(compared, one => one.Comparison), options.Combine, Combined: null)
        {
            Textbook = intervals.Textbook,
            Formulas = Array.ConvertAll(bases, effect.FromBasis),
        };

        warnings.Gather(Array.ConvertAll(compared, one => one.Warnings), i => result.NameOf(result.Comparisons[i]));
        if (intervals.Textbook)
        {
            string[] sparse = [.. design.Names.Where((_, group) => design.Proportions[group].HasRareOutcome)];
            new Adviser(intervals).Raise([CountCheck.OfRates(sparse)], warnings);
        }
        return combination is null ? result : WithCombined(result, combination.Of(bases, warnings), warnings);
    }

    private static double NanosecondsFor(Proportion group) =>
        NanosecondsPerGroup + MidPInterval.Nanoseconds(Math.Sqrt(Math.Min(group.N, PairsOfSlowestMidP)));

    private Cost CostOf((int X, int Y) pair)
    {
        double pairs = Math.Min(design.Proportions[pair.X].N, PairsOfSlowestMidP);
        int rows = design.Paired ? design.RowsOf(pair.X) : 0;
        bool hasRareOutcome = design.Proportions[pair.X].HasRareOutcome || design.Proportions[pair.Y].HasRareOutcome;
        bool isMidP = design.Paired && effect.Name == ProportionEffect.OddsRatio
            || hasRareOutcome && effect.Name == ProportionEffect.CohensH;
        var interval = Cost.Nanoseconds(isMidP ? MidPInterval.Nanoseconds(Math.Sqrt(pairs)) : NanosecondsPerInterval);
        var judging = options.Margin is null ? default : IntervalFamily.CostOfSearch(interval);
        return Cost.Nanoseconds(NanosecondsPerComparison + NanosecondsPerPair * rows) + interval + judging;
    }

    private Compared Compare((int X, int Y) pair)
    {
        var warnings = new Warnings();
        var risks = design.RisksOf(pair).For(intervals);
        var basis = effect.BasisOf(risks);
        double p = risks.Textbook ? risks.TextbookPValue : basis.PValue;
        var formula = effect.FromBasis(basis) with { StandardError = double.NaN, PValue = p };
        var estimate = formula.At(ofEach);
        bool isAdjusted = ofEach != intervals && !intervals.Textbook && estimate.PValue is not null;
        var comparison = new ProportionComparison(estimate)
        {
            AdjustedPValue = isAdjusted ? Math.Min(1, p * design.Pairs.Count) : null,
            X = design.Names[pair.X],
            Y = design.Names[pair.Y],
            NumberNeededToTreat = NumberNeededToTreat.Of(risks, ofEach),
            Pairs = (risks as PairedRisks)?.Pairs,
            Equivalence = options.Margin?.Judge(formula, ofEach.Level, warnings),
        };

        TwoRisks.WarnIfUndefined(basis, effect.Title, warnings);
        BoundsCheck.Warn(comparison, $"the {effect.Title}", warnings);
        if (intervals.Textbook && comparison.NumberNeededToTreat.Estimate is null)
            warnings.Add(WarningCode.Undefined, "The rates are equal, so the number needed to treat is infinite.");
        if (risks is IndependentRisks { Textbook: true } independent)
            new Adviser(intervals).Raise([CountCheck.OfExpected(independent.LeastExpected)], warnings);
        return new(comparison, basis, warnings);
    }

    private ProportionsResult WithCombined(ProportionsResult result, IntervalFamily basis, Warnings warnings)
    {
        var formula = effect.FromBasis(basis) with { PValue = intervals.Textbook ? double.NaN : basis.PValue };
        var combined = new CombinedEstimate(formula.At(intervals))
        {
            Equivalence = options.Margin?.Judge(formula, intervals.Level, warnings),
        };
        return result with { Combined = combined, Formulas = [.. result.Formulas, formula] };
    }

    private sealed record Compared(ProportionComparison Comparison, IntervalFamily Basis, Warnings Warnings);
}
