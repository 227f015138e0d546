using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

// Each name has a subclass of EffectSize. The aliases are MATLAB's and Pingouin's.
public enum Effect
{
    [Alias("meandiff")] MeanDifference,
    [Alias("mediandiff")] MedianDifference,
    CohensD,
    [Alias("hedges")] HedgesG,
    [Alias("cohen_dz")] CohensDz,
    [Alias("glass")] GlassDelta,
    [Alias("robustcohen")] RobustCohensD,
    AlginaD,
    [Alias("cliff")] CliffsDelta,
    [Alias("kstest")] KolmogorovSmirnov,
    [Alias("cles")] CommonLanguage,
    [Alias("r")] PearsonR,
    PointBiserialR,
    [Alias("eta_square")] EtaSquared,
    [Alias("odds_ratio")] OddsRatio,
    Auc,
    MeanRatio,
    PercentChange,
    GeometricMeanRatio,
    MedianRatio,
    HodgesLehmann,
    MedianChange,

    /// <summary>Hedges' g in MATLAB but Cohen's d in Pingouin, so it stands for both.</summary>
    [Unlisted] Cohen,

    /// <summary>No effect: the groups' summaries alone.</summary>
    [Unlisted] None,
}
