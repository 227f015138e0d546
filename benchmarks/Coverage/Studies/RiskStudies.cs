using EstimationApi.Domain.Analyses.TwoByTwo;

namespace EstimationApi.Coverage.Studies;

internal static class RiskStudies
{
    public static IEnumerable<Study> All =>
    [
        Study.Covering("riskDifference", trial => Compare(trial, differing: true).RiskDifference),
        Study.Covering("riskRatio", trial => Compare(trial, differing: true).RiskRatio),
        Study.Covering("oddsRatio", trial => Compare(trial, differing: true).OddsRatio),
        Study.Covering("cohensH", trial => Compare(trial, differing: true).CohensH),
        Study.Rejecting("false alarms, Barnard", trial => Compare(trial, differing: false).Unconditional!.Barnard.PValue),
        Study.Rejecting("false alarms, Boschloo", trial => Compare(trial, differing: false).Unconditional!.Boschloo.PValue),
        Study.Rejecting("false alarms, Fisher", trial => Compare(trial, differing: false).Fisher.PValue),
    ];

    private static TwoByTwoResult Compare(Trial trial, bool differing)
    {
        var table = CountedTable.From(trial.Table(differing), null, null, null, trial.Warnings);
        return new TwoByTwoPlan(table, null, trial.Options).Run(trial.Compute, trial.Warnings);
    }
}
