using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.MetaAnalysis;

internal enum MetaDisplay { Forest, Funnel }

/// <summary>Independent studies of one question.</summary>
internal sealed record MetaAnalysisRequest : PlottedRequest
{
    /// <summary>The studies, all in the same form.</summary>
    [MaxLength(StudyRules.MostStudies)]
    public required StudyInput[] Studies { get; init; }

    /// <summary>
    /// What to pool. Means give meanDifference or hedgesG; counts give riskRatio, oddsRatio or riskDifference.
    /// Left out, the first of these. Beside estimates or ratios, it only says what they are.
    /// </summary>
    public MetaEffect? Effect { get; init; }

    /// <summary>The confidence level of the studies' lower and upper bounds. Left out, it is 0.95.</summary>
    public double? BoundsLevel { get; init; }

    /// <summary>What to do with a row that seems to be the total of other studies. Left out, such a row is refused.</summary>
    public TotalRows? Totals { get; init; }

    /// <summary>Random effects, with τ² by reml or derSimonianLaird; or fixed, for one true effect in all studies.</summary>
    public MetaMethod Method { get; init; } = MetaMethod.Reml;

    /// <summary>
    /// Asks for classic inverse-variance pooling, with Hartung and Knapp's t interval (true) or the normal one (false).
    /// Left out, intervals average over the possible values of τ², and no study is weighed by its own result.
    /// </summary>
    public bool? HartungKnapp { get; init; }

    /// <summary>Which figure to draw.</summary>
    public MetaDisplay Display { get; init; } = MetaDisplay.Forest;

    /// <summary>The kind of interval: auto, exact or robust, which are the same. Summaries cannot be resampled.</summary>
    [TakesOnly(IntervalKind.Auto, IntervalKind.Exact, IntervalKind.Robust)]
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;

    public StudyList ToStudyList() =>
        new(Studies, Effect, Domain.Reporting.ConfidenceLevel.At("boundsLevel", BoundsLevel), Totals);
}

/// <summary>The studies' effects, their combination, and how much they differ.</summary>
internal sealed record MetaAnalysisResponse : PlottedResponse
{
    /// <summary>How many studies were used.</summary>
    public required int K { get; init; }

    /// <summary>
    /// What they were pooled on: identity, log or fisherZ. Estimates and bounds are turned back from it;
    /// standard errors and τ² are not.
    /// </summary>
    public required string Scale { get; init; }

    /// <summary>Each study, in the order given.</summary>
    public required IReadOnlyList<StudyEstimate> Studies { get; init; }

    /// <summary>The mean effect, by the chosen method.</summary>
    public required IntervalEstimate Combined { get; init; }

    /// <summary>The fixed-effect estimate, whatever the method.</summary>
    public required IntervalEstimate Fixed { get; init; }

    /// <summary>Where the true effect of a new study should lie; null for fixed.</summary>
    public required PredictionInterval? Prediction { get; init; }

    /// <summary>How much the true effects differ, regardless of subgroups.</summary>
    public required Heterogeneity Heterogeneity { get; init; }

    /// <summary>Each subgroup's mean effect, in order of first appearance; null without subgroups.</summary>
    public required IReadOnlyList<SubgroupEstimate>? Subgroups { get; init; }

    /// <summary>Whether the subgroups differ; null without subgroups.</summary>
    public required SubgroupTest? SubgroupTest { get; init; }

    /// <summary>
    /// Of two subgroups, the first minus the second: a ratio of ratios on log, and a difference of z on
    /// fisherZ. Null unless there are two.
    /// </summary>
    public required IntervalEstimate? SubgroupDifference { get; init; }

    protected override object SharedCells => new { K, Scale };

    protected override IEnumerable<Row> ListRows() =>
    [
        .. Row.OfEach("studies", Effect, Studies),
        .. Row.Of("combined", Effect, Combined),
        .. Row.Of("fixed", Effect, Fixed),
        .. Row.Of("prediction", Effect, Prediction),
        new("heterogeneity", Effect: null, new { Heterogeneity.Q, Heterogeneity.DegreesOfFreedom, Heterogeneity.PValue }),
        .. Row.Of("heterogeneity.tauSquared", "tauSquared", Heterogeneity.TauSquared),
        .. Row.Of("heterogeneity.iSquared", "iSquared", Heterogeneity.ISquared),
        .. Row.OfEach("subgroups", Effect, Subgroups),
        .. Row.Of("subgroupTest", effect: null, SubgroupTest),
        .. Row.Of("subgroupDifference", Effect, SubgroupDifference),
    ];
}
