using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Coverage.Studies;

/// <summary>One covariate, a baseline of the same shape as the outcome. Their scores correlate at 0.64.</summary>
internal static class AdjustedStudies
{
    private const double Shift = 0.5;
    private const double Loading = 0.8;

    public static IEnumerable<Study> All =>
    [
        Study.Covering("ancova", trial => Adjust(trial, AdjustmentMethod.Ancova)),
        Study.Covering("with equal variance", trial => Adjust(trial, AdjustmentMethod.Ancova, variance: VarianceKind.Equal)),
        Study.Covering("percentChange", trial => Adjust(trial, AdjustmentMethod.Ancova, MeanEffect.PercentChange)),
        Study.Covering("lin", trial => Adjust(trial, AdjustmentMethod.Lin)),
    ];

    private static IntervalEstimate Adjust(
        Trial trial, AdjustmentMethod method, MeanEffect effect = MeanEffect.MeanDifference,
        VarianceKind variance = VarianceKind.Unequal)
    {
        // A ratio needs a mean well above 0.
        double offset = effect == MeanEffect.PercentChange && trial.Population.Shape(-1) < 0 ? 5 : 0;
        (double[] Before, double[] After) Batch(double shift, bool isWider)
        {
            trial.NewParticipants();
            return (trial.Values(loading: Loading), [.. trial.Values(shift, Loading, isWider).Select(value => offset + value)]);
        }

        var x = Batch(Shift, isWider: true);
        var y = Enumerable.Range(0, trial.Population.IsUnequal ? 3 : 1).Select(_ => Batch(shift: 0, isWider: false)).ToArray();
        var baseline = new CovariateInput { X = x.Before, Y = [.. y.SelectMany(batch => batch.Before)] };
        double[] outcomesOfY = [.. y.SelectMany(batch => batch.After)];
        var design = new AdjustedDesign(new(x.After, "x"), new(outcomesOfY, "y"), [baseline], trial.Warnings);
        var plan = new AdjustedPlan(design, method, variance, [effect], trial.Options);
        return plan.Run(trial.Compute, ("x", "y"), trial.Warnings).Effects[0].Adjusted.Estimate;
    }
}
