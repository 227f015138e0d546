using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Fits random effects to counts by second-order penalised quasi-likelihood.</summary>
/// <remarks>
/// A study's own log ratio is biased, and its variance depends on it. So each study is replaced by a working value:
/// a first-order step from its likeliest true ratio, with the variance of the rates fitted there. The model is
/// refitted to the working values until it settles. Nothing is added to an empty cell.
/// </remarks>
internal static class WorkingRatios
{
    public const int MostRounds = 60;

    // A round has settled when it moves no study by more than this share of its standard error.
    private const double Settled = 1e-7;

    // After the last round, a fit that still moves by more than this share is given up.
    private const double NearlySettled = 1e-2;

    // A study's true log ratio moves at most this far in a round, and so the rounds cannot run away.
    private const double LongestMove = 1;

    // A first-order step of more than this many standard errors is no guide to a study's ratio.
    private const double LongestStep = 5;

    // Later rounds go only half of the way, which ends a swing between two fits.
    private const int UndampedRounds = 12;

    /// <returns>The model, and for each subgroup its sparse ratio if it needs one.</returns>
    public static (WeightedModel Model, SparseRatio?[] Sparse) Fit(
        Study[][] subgroups, CountRatio ratio, MetaMethod method, Compute compute)
    {
        var counts = Array.ConvertAll(
            subgroups, members => Array.ConvertAll(members, study => StudyCounts.RisksOf(study.Input)));
        SparseRatio[] common = Array.ConvertAll(counts, own => new SparseRatio(own, ratio));
        SparseRatio?[] sparse = Array.ConvertAll(common, one => one.IsNeeded ? one : null);
        double[] anchors = Array.ConvertAll(common, one => one.Anchor());
        StudyResult[] Unfitted(int group) =>
            [.. counts[group].Zip(subgroups[group], (own, study) => Around(anchors[group], own, ratio, study))];

        Working[][] working = [.. counts.Select((own, group) =>
            Array.ConvertAll(own, study => new Working(study, ratio, anchors[group])))];
        WeightedModel Model() => new([.. working.Select((own, group) =>
            sparse[group] is null ? Array.ConvertAll(own, study => study.Finding) : Unfitted(group))]);

        var model = Model();
        if (!sparse.Contains(null)) return (model, sparse);

        double moved = 0;
        for (int round = 0; round < MostRounds; round++)
        {
            var fit = model.At(BetweenVariance.By(method, model, compute));
            double tauSquared = fit.TauSquared * model.Unit * model.Unit;
            double pace = round < UndampedRounds ? 1 : 0.5;
            moved = 0;
            foreach (var (group, own) in working.Index().Where(one => sparse[one.Index] is null))
            {
                foreach (var study in own) moved = Math.Max(moved, study.Move(fit.Means[group].Value, tauSquared, pace));
            }
            model = Model();
            if (moved <= Settled) break;
        }
        return moved <= NearlySettled ? (model, sparse) : (new([.. anchors.Select((_, group) => Unfitted(group))]), common);
    }

    /// <summary>A study's working value at the common ratio or, if it lies far from that, its own log ratio.</summary>
    private static StudyResult Around(double logRatio, IndependentRisks counts, CountRatio ratio, Study study)
    {
        var step = ratio.StepAt(counts, logRatio);
        double error = Math.Sqrt(step.Variance);
        return Math.Abs(step.Step) <= LongestStep * error ? new(logRatio + step.Step, error) : study.Finding!.Value;
    }

    private sealed class Working(IndependentRisks study, CountRatio ratio, double logRatio)
    {
        private RatioStep step = ratio.StepAt(study, logRatio);

        // The variance of the study's true log ratio, given its counts.
        private double uncertainty;

        public StudyResult Finding => new(logRatio + step.Step - step.Curvature * uncertainty / 2, Math.Sqrt(step.Variance));

        /// <returns>How far the study was from where the fit puts it, in standard errors.</returns>
        public double Move(double mean, double tauSquared, double pace)
        {
            var before = Finding;
            double trust = tauSquared / (tauSquared + step.Variance);
            double gap = mean + trust * (before.Value - mean) - logRatio;
            logRatio += pace * Math.Clamp(gap, -LongestMove, LongestMove);
            step = ratio.StepAt(study, logRatio);
            uncertainty += pace * (tauSquared * step.Variance / (tauSquared + step.Variance) - uncertainty);
            return Math.Max(Math.Abs(gap), Math.Abs(Finding.Value - before.Value)) / before.Error;
        }
    }
}
