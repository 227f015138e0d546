using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Adjusted;

/// <summary>The outcomes of two independent groups, and the covariates to adjust for.</summary>
internal sealed record AdjustedRequest : PlottedRequest
{
    /// <summary>The first group's outcomes, at least 2; null is a missing one. Every difference is x − y.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>The outcomes of the group to compare x with.</summary>
    [AllowsMissing]
    public required double[] Y { get; init; }

    /// <summary>How often each row of x and its covariates occurs; left out, once.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>The same for y.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>
    /// From 1 to 50. Give only what the treatment cannot have changed, and categories as columns of 0 and 1.
    /// </summary>
    public required CovariateInput[] Covariates { get; init; }

    /// <summary>ancova fits one slope for both groups. lin fits one for each, and suits large groups of unequal size.</summary>
    public AdjustmentMethod Method { get; init; } = AdjustmentMethod.Ancova;

    /// <summary>unequal lets every row have its own variance (HC2). equal gives the textbook ANCOVA.</summary>
    public VarianceKind Variance { get; init; } = VarianceKind.Unequal;

    /// <summary>The effects to give; the first is plotted.</summary>
    public MeanEffect[] Effects { get; init; } = [MeanEffect.MeanDifference];

    /// <summary>auto allows for skew where the residuals show it, robust always does, and exact never. none gives no interval.</summary>
    [TakesFormulasOnly]
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>The effects with the covariates and without them.</summary>
internal sealed record AdjustedResponse : PlottedResponse
{
    /// <summary>Each effect that was asked for, of the adjusted means.</summary>
    public required IReadOnlyDictionary<MeanEffect, IntervalEstimate> Effects { get; init; }

    /// <summary>The same effects without the covariates, from the same rows.</summary>
    public required IReadOnlyDictionary<MeanEffect, IntervalEstimate> Unadjusted { get; init; }

    /// <summary>The degrees of freedom of the adjusted mean difference.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>The share of the mean difference's variance that the adjustment removes. It can be negative.</summary>
    public double? VarianceReduction { get; init; }

    /// <summary>Group x, then group y.</summary>
    public required IReadOnlyList<AdjustedGroup> Groups { get; init; }

    /// <summary>One for each covariate, in order.</summary>
    public required IReadOnlyList<CovariateSummary> Covariates { get; init; }

    protected override IEnumerable<Row> ListRows()
    {
        var ofFit = new { DegreesOfFreedom, VarianceReduction };
        var adjusted = Row.ByEffect("effects", Effects).Select(row => row.Effect == "meanDifference" ? row.With(ofFit) : row);
        return adjusted.Concat(Row.ByEffect("unadjusted", Unadjusted));
    }
}
