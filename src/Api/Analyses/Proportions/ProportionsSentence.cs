using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Proportions;

/// <summary>The summary of event rates and their comparisons.</summary>
internal sealed class ProportionsSentence(ProportionsResult result, IntervalOptions intervals)
{
    private string CombinedName
    {
        get
        {
            if (result.Combine == Combine.WeightedMean) return "their Mantel-Haenszel weighted mean";
            return $"({result.NameOf(result.Comparisons[0])}) {result.Effect.Link} ({result.NameOf(result.Comparisons[1])})";
        }
    }

    public override string ToString() =>
        result.Comparisons.Count == 0 ? OfOneGroup() : OfComparisons() + OfNumberNeeded() + OfCombined() + OfMargin();

    private string OfOneGroup()
    {
        var group = result.Groups[0];
        string counted = result.Design.Proportions[0].ToString();
        return Sentence.Of($"Event rate in {group.Name}", counted, [Sentence.Result(group, intervals)]);
    }

    private string OfComparisons()
    {
        var design = result.Design;
        string Describe((int X, int Y) pair, ProportionComparison effect)
        {
            string counts = effect.Kind is null || (effect.Kind == ComparisonKind.Simple && effect.Pairs is null)
                ? $"{design.Proportions[pair.X]} and {design.Proportions[pair.Y]}"
                : Prose.Sizes([effect.N!.Value]);
            string p = effect.PValue is null ? "" : $", {Prose.PValue(effect.AdjustedPValue ?? effect.PValue)}";
            return $"{result.NameOf(effect)} ({counts}) {Prose.WithInterval(effect, result.Level)}{p}";
        }

        string count = Prose.Count(result.Comparisons.Count, design.Paired ? "paired comparison" : "comparison");
        var described = design.Pairs.Zip(result.Comparisons, Describe);
        return Sentence.Of(Prose.Capitalised(result.Effect.Title), count, described, Method());
    }

    private string? Method()
    {
        if (intervals.Kind == IntervalKind.None) return null;
        var methods = result.Comparisons.Select(comparison => comparison.Method.Title).Distinct();
        string interval = $"{Names.Either(methods)} interval";
        string widened = result.ComparisonLevel == result.Level ? "" : ", simultaneous by Bonferroni's correction";
        if (!result.Textbook)
        {
            if (result.Comparisons.Count == 1) return interval;
            return interval + widened + (widened == "" ? "; p-values not adjusted" : ", as are the p-values");
        }

        string test = result.Comparisons[0].Pairs is not null ? "McNemar's mid-p test" : "Pearson's χ² test";
        if (result.Design.Factorial is not null) test += " for simple effects";
        string unadjusted = result.Comparisons.Count > 1 ? ", not adjusted" : "";
        return $"{interval}{widened}; {test}{unadjusted}";
    }

    // It restates the risk difference, so it stands only beside that.
    private string OfNumberNeeded()
    {
        if (result.Effect.Name != ProportionEffect.RiskDifference || result.Comparisons is not [var only]) return "";
        var needed = only.NumberNeededToTreat;
        if (needed.Estimate is not { } estimate) return "";

        var interval = new IntervalEstimate { Estimate = estimate, Lower = needed.Lower, Upper = needed.Upper };
        string numbers = needed.ThroughInfinity == true
            ? $"{Prose.Number(estimate)}, {result.Level} CI {Names.All(Rays(needed))}"
            : Prose.WithInterval(interval, result.Level);
        return $" Number needed to treat ({(estimate > 0 ? "more" : "fewer")} events in {only.X}): {numbers}.";
    }

    private static IEnumerable<string> Rays(NumberNeededToTreat needed)
    {
        if (needed.Lower is not null) yield return $"from {Prose.Number(needed.Lower)} up";
        if (needed.Upper is not null) yield return $"from {Prose.Number(needed.Upper)} down";
    }

    private string OfCombined()
    {
        if (result.Combined is not { } combined) return "";
        string subject = result.Combine == Combine.Difference ? $"The interaction, {CombinedName}," : Prose.Capitalised(CombinedName);
        return $" {subject} is {Sentence.Result(combined, intervals)}.{(result.Disagree ? " " + Combining.Disagreement : "")}";
    }

    private string OfMargin()
    {
        List<(string Name, Equivalence Judged)> judged = [];
        foreach (var comparison in result.Comparisons)
            if (comparison.Equivalence is { } own) judged.Add((result.NameOf(comparison), own));
        if (result.Combined?.Equivalence is { } ofCombined) judged.Add((CombinedName, ofCombined));
        return DecisionSentence.OfMargin(judged, intervals);
    }
}
