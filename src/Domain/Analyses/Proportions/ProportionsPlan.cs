using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>Event rates, and one effect for several pairs of them. Every interval comes from a formula.</summary>
public sealed class ProportionsPlan
{
    private const double NanosecondsPerGroup = 20_000;
    private const double NanosecondsPerComparison = 200_000;
    private const double NanosecondsPerPair = 2;
    private const double NanosecondsPerLink = 2000;
    private const double NanosecondsPerInterval = 8000;

    // A sum of comparisons searches their intervals for its p-value, which costs as much as this many comparisons.
    private const int IntervalsOfSum = 2;

    // The beta function of a mid-p takes longer as the square root of the pairs, until it is nearly normal.
    private static readonly Rate MidPInterval = new(Fixed: 20_000, Each: 300);
    private const double PairsOfSlowestMidP = 4 * NearlyNormalBeta.SmallestShape;

    private readonly ProportionsDesign design;
    private readonly Combine combine;
    private readonly Margin? margin;
    private readonly RiskEffect effect;
    private readonly IntervalOptions intervals;
    private readonly Compare compare;
    private readonly CombinedRisks? combination;

    public ProportionsPlan(ProportionsDesign design, ProportionEffect name, Combine combine, CompareOptions asked, Warnings warnings)
    {
        (this.design, this.combine, margin, intervals) = (design, combine, asked.Margin, asked.Intervals);
        intervals.RefuseResampling("The intervals of proportions");
        effect = RiskEffect.Of(name, design.Paired);
        bool comparesMeans = name is not (ProportionEffect.OddsRatio or ProportionEffect.CohensH) && combine == Combine.None;
        bool hasPlainPairs = !design.Paired && design.Pairs.Count > 0 && design.Contrasts.All(contrast => contrast.IsPlain);
        InputException.ThrowIf(intervals.Kind == IntervalKind.Sequential && !(comparesMeans && hasPlainPairs), "interval",
            "A sequential interval serves riskDifference, riskRatio and percentChange between pairs of independent groups.");
        InputException.ThrowIf(design.Repeats is not null && name == ProportionEffect.OddsRatio, "effect",
            "A design with a repeated factor has no oddsRatio, because odds ratios within and between participants " +
            "are not on one scale. Use riskDifference, riskRatio, percentChange or cohensH.");
        if (combine != Combine.None) combination = new(combine, effect, design);

        InputException.ThrowIf(margin is not null && design.Pairs.Count == 0, "margin",
            "A margin judges a comparison, so it needs a second group.");
        compare = new(effect, design.Pairs.Count, asked, warnings);
    }

    public Cost Cost =>
        Cost.Nanoseconds(design.Proportions.Sum(NanosecondsFor))
        + (combination is null ? 1 : 2) * Cost.Sum(design.Pairs.Select(CostOf))
        + IntervalsOfSum * Cost.Sum(design.Contrasts.Where(contrast => !contrast.IsPlain)
            .SelectMany(contrast => contrast.Pairs).Select(pair => CostOf((pair.X, pair.Y))))
        + (design.Repeats is null ? default : Cost.Sum(design.Contrasts.Select(CostOfCorrelations)));

    public ProportionsResult Run(Compute compute, Warnings warnings)
    {
        GroupProportion Describe(string name, Proportion counted) =>
            new(name, counted, counted.Estimate(intervals.Textbook).At(intervals));

        var groups = new GroupProportion[design.Names.Count];
        compute.For(groups.Length, design.Proportions.Average(NanosecondsFor) * 1e-9,
            group => groups[group] = Describe(design.Names[group], design.Proportions[group]));
        RiskFinding Find(Compute _, int i, Warnings own) =>
            design.Contrasts[i].IsPlain ? Estimate(design.Pairs[i], own) : EstimateSum(i, own);
        var found = compare.Run(compute, Cost, Find, i => design.Contrasts[i].Label(effect.IsRelative), warnings);
        IntervalFamily[] bases = Array.ConvertAll(found, one => one.Basis);
        var result = new ProportionsResult(
            design, effect, intervals.Level, compare.OfEach.Level, groups,
            [.. found.Select(ComparisonOf)], combine, Combined: null)
        {
            Textbook = intervals.Textbook && intervals.Kind != IntervalKind.Sequential,
            Formulas = Array.ConvertAll(bases, effect.FromBasis),
        };

        if (intervals.Textbook)
        {
            string[] sparse = [.. design.Names.Where((_, group) => design.Proportions[group].HasRareOutcome)];
            new Adviser(intervals).Raise([CountCheck.OfRates(sparse)], warnings);
        }
        return combination is null ? result : WithCombined(result, combination.Of(bases, warnings), warnings);
    }

    private static double NanosecondsFor(Proportion group) =>
        NanosecondsPerGroup + MidPInterval.Nanoseconds(Math.Sqrt(Math.Min(group.N, PairsOfSlowestMidP)));

    private Cost CostOfCorrelations(Contrast contrast) => Cost.Nanoseconds(
        contrast.Terms.Length * contrast.Terms.Sum(term => NanosecondsPerLink + NanosecondsPerPair * (double)design.RowsOf(term.Group)));

    private Cost CostOf((int X, int Y) pair)
    {
        double pairs = Math.Min(design.Proportions[pair.X].N, PairsOfSlowestMidP);
        int rows = design.Paired ? design.RowsOf(pair.X) : 0;
        bool hasRareOutcome = design.Proportions[pair.X].HasRareOutcome || design.Proportions[pair.Y].HasRareOutcome;
        bool isMidP = design.Paired && effect.Name == ProportionEffect.OddsRatio
            || hasRareOutcome && effect.Name == ProportionEffect.CohensH;
        var interval = Cost.Nanoseconds(isMidP ? MidPInterval.Nanoseconds(Math.Sqrt(pairs)) : NanosecondsPerInterval);
        var judging = margin is null ? default : IntervalFamily.CostOfSearch(interval);
        return Cost.Nanoseconds(NanosecondsPerComparison + NanosecondsPerPair * rows) + interval + judging;
    }

    private RiskFinding Estimate((int X, int Y) pair, Warnings warnings)
    {
        if (intervals.Kind == IntervalKind.Sequential) return EstimateAtAnyLook(pair, warnings);
        var risks = design.RisksOf(pair).For(intervals);
        var basis = effect.BasisOf(risks);
        var formula = effect.FromBasis(basis) with { StandardError = double.NaN, PValue = risks.Textbook ? risks.TextbookPValue : basis.PValue };
        var found = new RiskFinding(formula.At(compare.OfEach), basis, NumberNeededToTreat.Of(risks, compare.OfEach), (risks as PairedRisks)?.Pairs);

        TwoRisks.WarnIfUndefined(basis, effect.Title, warnings);
        BoundsCheck.Warn(found.Estimate, $"the {effect.Title}", warnings);
        if (intervals.Textbook && found.NumberNeeded.Estimate is null)
            warnings.Add(WarningCode.Undefined, "The rates are equal, so the number needed to treat is infinite.");
        if (risks is IndependentRisks { Textbook: true } independent)
            new Adviser(intervals).Raise([CountCheck.OfExpected(independent.LeastExpected)], warnings);
        return found with { Family = formula };
    }

    private RiskFinding EstimateAtAnyLook((int X, int Y) pair, Warnings warnings)
    {
        var basis = SummarisedEffects.SequentialOfRates(
            design.Proportions[pair.X], design.Proportions[pair.Y], effect.IsRelative, compare.OfEach, warnings);
        var formula = effect.FromBasis(basis);
        return new(formula.At(compare.OfEach), basis, NumberNeededToTreat.None, Pairs: null) { Family = formula };
    }

    private RiskFinding EstimateSum(int comparison, Warnings warnings)
    {
        IntervalFamily BasisOf(WeightedPair pair) => effect.BasisOf(design.RisksOf((pair.X, pair.Y)).For(intervals));

        var contrast = design.Contrasts[comparison];
        var basis = design.Repeats is { } repeats
            ? RepeatedRisks.Sum(effect, contrast, repeats.ColumnsIn(comparison), warnings)
            : new CombinedRisks(effect, contrast).Of(Array.ConvertAll(contrast.Pairs, BasisOf), warnings);
        var formula = effect.FromBasis(basis);
        return new(formula.At(compare.OfEach), basis, NumberNeededToTreat.None, Pairs: null) { Family = formula };
    }

    private ProportionComparison ComparisonOf(RiskFinding found, int index) => new(design.Contrasts[index], found, effect.IsRelative)
    {
        N = design.Factorial is null ? null : design.ParticipantsIn(index),
        NumberNeededToTreat = found.NumberNeeded,
        Pairs = found.Pairs,
    };

    private ProportionsResult WithCombined(ProportionsResult result, IntervalFamily basis, Warnings warnings)
    {
        var formula = effect.FromBasis(basis) with { PValue = intervals.Textbook ? double.NaN : basis.PValue };
        var combined = new CombinedEstimate(formula.At(intervals))
        {
            Equivalence = margin?.Judge(formula, intervals.Level, warnings),
        };
        return result with { Combined = combined, Formulas = [.. result.Formulas, formula] };
    }

    private sealed record RiskFinding(IntervalEstimate Estimate, IntervalFamily Basis, NumberNeededToTreat NumberNeeded, PairCounts? Pairs)
        : Finding(Estimate);
}
