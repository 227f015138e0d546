using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Inputs;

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
        Combining("hedgesG", MetaEffect.HedgesG, Difference, papers => papers.Means(Difference)),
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
        new(name, _ => trial =>
        {
            var combined = Pool(trial, publish(new Literature(trial)), effect).Combined;
            return combined.Lower <= truth && truth <= combined.Upper;
        });

    private static bool? Predicts(Trial trial)
    {
        var papers = new Literature(trial);
        var prediction = Pool(trial, papers.Estimates(Difference), effect: null, isOfPrediction: true).Prediction!;
        double next = papers.TrueEffect(Difference);
        return prediction.Lower <= next && next <= prediction.Upper;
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

    // What was done about an empty cell is no caution about an interval, nor is one about the prediction for the others.
    private static MetaAnalysisResult Pool(Trial trial, StudyInput[] studies, MetaEffect? effect, bool isOfPrediction = false)
    {
        string[] uncounted = isOfPrediction ? [] : ["substituted", "undefined", "roughPrediction"];
        var warnings = new Warnings();
        var options = PoolingOptions.From(MetaMethod.Reml, hartungKnapp: null, trial.Options.Level);
        var result = new MetaAnalysisPlan(studies, effect, options).Run(trial.Compute, warnings);
        foreach (var warning in warnings.All.Where(one => !uncounted.Contains(one.Code))) trial.Warnings.Add(warning);
        return result;
    }
}
