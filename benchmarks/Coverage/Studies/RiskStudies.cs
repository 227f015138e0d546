using EstimationApi.Domain.Analyses.TwoByTwo;

namespace EstimationApi.Coverage.Studies;

internal static class RiskStudies
{
    public static IEnumerable<Study> All =>
    [
        Study.Covering("riskDifference", trial => Estimate(trial).RiskDifference),
        Study.Covering("riskRatio", trial => Estimate(trial).RiskRatio),
        Study.Covering("oddsRatio", trial => Estimate(trial).OddsRatio),
        Study.Covering("cohensH", trial => Estimate(trial).CohensH),
        Study.Rejecting("false alarms, riskDifference", trial => Estimate(trial, differing: false).RiskDifference.PValue),
        Study.Rejecting("false alarms, Barnard", trial => Test(trial).Unconditional!.Barnard.PValue),
        Study.Rejecting("false alarms, Boschloo", trial => Test(trial).Unconditional!.Boschloo.PValue),
        Study.Rejecting("false alarms, Fisher", trial => Estimate(trial, differing: false).Fisher.PValue),
    ];

    private static TwoByTwoResult Estimate(Trial trial, bool differing = true) =>
        PlanFor(trial, differing).FisherOnly().Run(trial.Compute, trial.Warnings);

    private static TwoByTwoResult Test(Trial trial) => PlanFor(trial, differing: false).Run(trial.Compute, trial.Warnings);

    private static TwoByTwoPlan PlanFor(Trial trial, bool differing) =>
        new(CountedTable.From(trial.Table(differing), null, null, null, trial.Warnings), null, trial.Options);
}
