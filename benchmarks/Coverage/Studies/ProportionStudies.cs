using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Coverage.Studies;

/// <summary>What /v1/proportions has beside the intervals of a 2×2 table.</summary>
internal static class ProportionStudies
{
    // Pairs' hidden scores correlate at its square.
    private const double PairedLoading = 0.8;

    public static IEnumerable<Study> All =>
    [
        Study.Covering("one rate, the lower", trial => Ask(trial, ProportionEffect.RiskDifference, Groups(trial)[..1]).Groups[0]),
        .. new[] { ProportionEffect.RiskDifference, ProportionEffect.RiskRatio, ProportionEffect.OddsRatio, ProportionEffect.CohensH }
            .Select(effect => Study.Covering($"paired {Names.Of(effect)}", trial => Paired(trial, effect))),
        Study.Covering("interaction of differences", trial => Combined(trial, ProportionEffect.RiskDifference, Combine.Difference, strata: 2)),
        Study.Covering("ratio of risk ratios", trial =>
            Combined(trial, ProportionEffect.RiskRatio, Combine.Difference, strata: 2)),
        .. new[] { ProportionEffect.RiskDifference, ProportionEffect.RiskRatio, ProportionEffect.OddsRatio }
            .Select(effect => Study.Covering($"factorial main effect, {Names.Of(effect)}", trial => Factorial(trial, effect, ComparisonKind.Main))),
        .. from effect in new[] { ProportionEffect.RiskDifference, ProportionEffect.RiskRatio }
           from kind in new[] { ComparisonKind.Main, ComparisonKind.Interaction }
           select Study.Covering($"factorial {Names.Of(kind)}, mixed, {Names.Of(effect)}", trial => Factorial(trial, effect, kind, isMixed: true)),
        Study.Covering("weighted mean of 5", trial => Combined(trial, ProportionEffect.RiskDifference, Combine.WeightedMean, strata: 5)),
        Study.Rejecting("false alarms, pairs", trial =>
            Ask(trial, ProportionEffect.RiskDifference, Groups(trial, differing: false, PairedLoading), paired: true).Comparisons[0].PValue),
    ];

    private static ProportionComparison Paired(Trial trial, ProportionEffect effect) =>
        Ask(trial, effect, Groups(trial, loading: PairedLoading), paired: true).Comparisons[0];

    // The arms differ at both times. Without repeats, the interaction has the interval of the combined difference.
    private static ProportionComparison Factorial(Trial trial, ProportionEffect effect, ComparisonKind kind, bool isMixed = false)
    {
        IEnumerable<ProportionInput> Arm(int arm)
        {
            trial.NewParticipants();
            string[] times = ["before", "after"];
            return [.. times.Select(time => Groups(trial, loading: isMixed ? PairedLoading : 0)[arm] with { Levels = [$"arm {arm}", time] })];
        }

        var choice = FactorialStudies.Choice with { Within = isMixed ? ["time"] : null };
        var design = new ProportionsDesign([.. Arm(0), .. Arm(1)], choice, paired: false, trial.Warnings, trial.Repetition);
        var plan = new ProportionsPlan(design, effect, Combine.None, new(trial.Options), trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Comparisons.First(comparison => comparison.Kind == kind);
    }

    private static CombinedEstimate Combined(Trial trial, ProportionEffect effect, Combine combine, int strata)
    {
        ProportionInput[] groups = [.. Enumerable.Range(0, strata).SelectMany(_ => Groups(trial))];
        var comparisons = Enumerable.Range(1, strata)
            .Select(stratum => new ComparisonInput { X = $"group {2 * stratum}", Y = $"group {2 * stratum - 1}" });
        return Ask(trial, effect, groups, comparisons: [.. comparisons], combine: combine).Combined!;
    }

    // A participant has the event if a hidden normal score is low enough. The control comes first.
    private static ProportionInput[] Groups(Trial trial, bool differing = true, double loading = 0)
    {
        ProportionInput With(double rate)
        {
            double threshold = Normal.InvCDF(0, 1, rate);
            return new() { Values = Array.ConvertAll(trial.Values(loading: loading), score => score < threshold ? 1.0 : 0) };
        }

        var (first, second) = trial.Population.EventRates;
        return [With(differing ? second : first), With(first)];
    }

    private static ProportionsResult Ask(
        Trial trial, ProportionEffect effect, ProportionInput[] groups, bool paired = false,
        ComparisonInput[]? comparisons = null, Combine combine = Combine.None)
    {
        var design = new ProportionsDesign(groups, new(comparisons), paired, trial.Warnings, trial.Repetition);
        return new ProportionsPlan(design, effect, combine, new(trial.Options), trial.Warnings).Run(trial.Compute, trial.Warnings);
    }
}
