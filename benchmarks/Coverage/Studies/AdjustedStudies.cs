using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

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
    ];

    private static IntervalEstimate Adjust(
        Trial trial, AdjustmentMethod method, MeanEffect effect = MeanEffect.MeanDifference, bool hasGaps = false)
    {
        // A ratio needs a mean well above 0.
        double offset = effect == MeanEffect.PercentChange && trial.Population.Shape(-1) < 0 ? 5 : 0;
        double high = trial.Population.Shape(HighScore);
        (double[] Before, double[] After) Batch(double shift, bool isWider)
        {
            trial.NewParticipants();
            double[] before = trial.Values(loading: Loading);
            if (hasGaps) before = [.. before.Zip(trial.Values(loading: Loading), (own, other) => other > high ? double.NaN : own)];
            return (before, [.. trial.Values(shift, Loading, isWider).Select(value => offset + value)]);
        }

        var x = Batch(Shift, isWider: true);
        var y = Enumerable.Range(0, trial.Population.IsUnequal ? 3 : 1).Select(_ => Batch(shift: 0, isWider: false)).ToArray();
        var baseline = new CovariateInput { X = x.Before, Y = [.. y.SelectMany(batch => batch.Before)] };
        double[] outcomesOfY = [.. y.SelectMany(batch => batch.After)];
        var design = new AdjustedDesign(new(x.After, "x"), new(outcomesOfY, "y"), [baseline], trial.Warnings, trial.Options.Textbook);
        var plan = new AdjustedPlan(design, method, VarianceKind.Unequal, [effect], trial.Options);
        return plan.Run(trial.Compute, ("x", "y"), trial.Warnings).Effects[0].Adjusted.Estimate;
    }
}
