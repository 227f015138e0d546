using EstimationApi.Domain.Analyses.MetaAnalysis;

namespace EstimationApi.Coverage.Studies;

internal static class MetaAnalysisStudies
{
    private const double Difference = 0.5;
    private const double LogRatio = -0.5;
    private const double FisherZ = 0.4;
    private const double CommonRisk = 0.3;
    private const double RareRisk = 0.05;

    public static IEnumerable<Study> All =>
    [
        Combining("given estimates", effect: null, Difference, papers => papers.Estimates(Difference)),
        Combining("meanDifference", MetaEffect.MeanDifference, Difference, papers => papers.Means(Difference)),
        Combining("meanDifference, log-normal x", MetaEffect.MeanDifference, Difference, papers => papers.Means(Difference, isSkewed: true)),
        Combining("hedgesG of 1.5", MetaEffect.HedgesG, 1.5, papers => papers.Means(1.5)),
        Combining("pearsonR", MetaEffect.PearsonR, Math.Tanh(FisherZ), papers => papers.Correlations(FisherZ)),
        .. OfCounts("", CommonRisk),
        .. OfCounts(", rare", RareRisk),
        new("prediction", _ => Predicts),
        new("tauSquared", _ => HoldsTauSquared),
        Study.Rejecting("false alarms, subgroups", PValueOfSubgroups),
    ];

    private static Study[] OfCounts(string remark, double risk)
    {
        double odds = risk / (1 - risk);
        double ByOdds(double logRatio) => 1 / (1 + Math.Exp(-logRatio) / odds);
        double ByRatio(double logRatio) => risk * Math.Exp(logRatio);
        double ByShare(double share) => risk * (1 + share);
        return
        [
            Combining("riskRatio" + remark, MetaEffect.RiskRatio, Math.Exp(LogRatio), papers => papers.Counts(LogRatio, ByRatio, risk)),
            Combining("oddsRatio" + remark, MetaEffect.OddsRatio, Math.Exp(LogRatio), papers => papers.Counts(LogRatio, ByOdds, risk)),
            Combining("riskDifference" + remark, MetaEffect.RiskDifference, risk * -0.3, papers => papers.Counts(-0.3, ByShare, risk)),
        ];
    }

    private static Study Combining(string name, MetaEffect? effect, double truth, Func<Literature, StudyInput[]> publish) =>
        new(name, _ => trial => trial.AllHold([Pool(trial, publish(new Literature(trial)), effect).Combined], [truth]));

    private static bool? Predicts(Trial trial)
    {
        var papers = new Literature(trial);
        var prediction = Pool(trial, papers.Estimates(Difference), effect: null).Prediction!;
        return trial.AllHold([new() { Lower = prediction.Lower, Upper = prediction.Upper }], [papers.TrueEffect(Difference)]);
    }

    private static bool? HoldsTauSquared(Trial trial)
    {
        var papers = new Literature(trial);
        var interval = Pool(trial, papers.Estimates(Difference), effect: null).Heterogeneity.TauSquared;
        return interval.Lower <= papers.TauSquared && papers.TauSquared <= interval.Upper;
    }

    private static double? PValueOfSubgroups(Trial trial)
    {
        var studies = new Literature(trial).Estimates(Difference).Select((study, i) => study with { Subgroup = $"{i % 2}" });
        return Pool(trial, [.. studies], effect: null).Subgroups!.Test.PValue;
    }

    private static MetaAnalysisResult Pool(Trial trial, StudyInput[] studies, MetaEffect? effect)
    {
        var options = PoolingOptions.From(MetaMethod.Reml, hartungKnapp: null, trial.Options.Level, trial.Options.Textbook);
        return new MetaAnalysisPlan(studies, effect, options).Run(trial.Compute, trial.Warnings);
    }
}
