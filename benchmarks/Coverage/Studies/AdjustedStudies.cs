using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

/// <summary>One covariate, a baseline of the same shape as the outcome. Their scores correlate at 0.64.</summary>
internal static class AdjustedStudies
{
    private const double Shift = 0.5;
    private const double Loading = 0.8;

    // A baseline is missing where another measure of the participant lies above this normal score.
    private const double HighScore = 0.6;

    public static IEnumerable<Study> All =>
    [
        Study.Covering("ancova", trial => Adjust(trial, AdjustmentMethod.Ancova)),
        Study.Covering("with high baselines missing", trial => Adjust(trial, AdjustmentMethod.Ancova, hasGaps: true)),
        Study.Covering("percentChange", trial => Adjust(trial, AdjustmentMethod.Ancova, MeanEffect.PercentChange)),
        Study.Covering("lin", trial => Adjust(trial, AdjustmentMethod.Lin)),
        Study.Covering("three arms, all pairs at once", AllPairs),
    ];

    private static IntervalEstimate Adjust(
        Trial trial, AdjustmentMethod method, MeanEffect effect = MeanEffect.MeanDifference, bool hasGaps = false)
    {
        // A ratio needs a mean well above 0.
        double offset = effect == MeanEffect.PercentChange && trial.Population.Shape(-1) < 0 ? 5 : 0;
        var x = Arm(trial, Shift, isControl: false, offset, hasGaps);
        var y = Arm(trial, shift: 0, isControl: true, offset, hasGaps);
        var baseline = new CovariateInput { X = x.Before, Y = y.Before };
        var design = AdjustedDesign.OfPair(new(x.After, "x"), new(y.After, "y"), [baseline], trial.Warnings, trial.Options.Textbook);
        return Estimates(trial, design, method, effect).Single();
    }

    private static IEnumerable<IntervalEstimate> AllPairs(Trial trial)
    {
        (double[] Before, double[] After)[] arms =
            [Arm(trial, shift: 0, isControl: true), Arm(trial, Shift / 2, isControl: false), Arm(trial, Shift, isControl: false)];
        var design = AdjustedDesign.OfGroups(
            [.. arms.Select(arm => new GroupInput { Values = arm.After })], new(AllPairs: true),
            [new() { Values = [.. arms.Select(arm => arm.Before)] }], trial.Repetition, trial.Warnings, trial.Options.Textbook);
        return Estimates(trial, design, AdjustmentMethod.Ancova, MeanEffect.MeanDifference);
    }

    private static IEnumerable<IntervalEstimate> Estimates(Trial trial, AdjustedDesign design, AdjustmentMethod method, MeanEffect effect)
    {
        var plan = new AdjustedPlan(design, method, variance: null, [effect], new(trial.Options) { Simultaneous = true }, trial.Warnings);
        var names = design.Compared.Groups.Select(group => group.Name);
        return plan.Run(trial.Compute, names, trial.Warnings).Effects[0].Adjusted.Effects.Select(result => result.Estimate);
    }

    // Where spreads are unequal, the control is the larger and narrower arm.
    private static (double[] Before, double[] After) Arm(Trial trial, double shift, bool isControl, double offset = 0, bool hasGaps = false)
    {
        double high = trial.Population.Shape(HighScore);
        (double[] Before, double[] After) Batch()
        {
            trial.NewParticipants();
            double[] before = trial.Values(loading: Loading);
            if (hasGaps) before = [.. before.Zip(trial.Values(loading: Loading), (own, other) => other > high ? double.NaN : own)];
            return (before, [.. trial.Values(shift, Loading, isWider: !isControl).Select(value => offset + value)]);
        }

        var batches = Enumerable.Range(0, isControl && trial.Population.IsUnequal ? 3 : 1).Select(_ => Batch()).ToArray();
        return ([.. batches.SelectMany(batch => batch.Before)], [.. batches.SelectMany(batch => batch.After)]);
    }
}
