using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Contrasts;

/// <summary>Groups, and which of them to compare.</summary>
internal sealed record ContrastsRequest : ResampledRequest
{
    /// <summary>At least two groups. Unless comparisons or allPairs says otherwise, the first is the control.</summary>
    public required GroupInput[] Groups { get; init; }

    /// <summary>
    /// Whether compared groups are the same participants, row by row. Groups that no chain of comparisons joins are independent.
    /// </summary>
    public bool Paired { get; init; }

    /// <summary>
    /// For paired groups with missing values. listwise drops a participant from all their comparisons;
    /// pairwise only from those that need the missing value.
    /// </summary>
    public Gaps Gaps { get; init; } = Gaps.Listwise;

    /// <summary>The effect to give for every comparison.</summary>
    public Effect Effect { get; init; } = Effect.MeanDifference;

    /// <summary>The pairs to compare, or planned contrasts by weights. Left out: each later group against the first.</summary>
    public ComparisonInput[]? Comparisons { get; init; }

    /// <summary>Whether to compare each group with every earlier one, in place of comparisons.</summary>
    public bool AllPairs { get; init; }

    /// <summary>
    /// difference gives comparison 1 minus comparison 2, the interaction. weightedMean gives a mini meta-analysis of mean differences.
    /// </summary>
    public Combine Combine { get; init; } = Combine.None;

    /// <summary>Whether to widen the comparisons' intervals so that all hold together at the confidence level (Bonferroni).</summary>
    public bool Simultaneous { get; init; }

    /// <summary>
    /// Left out, no interval takes independent groups to have one variance, and d divides by their pooled standard
    /// deviation. equal gives Student's interval. unequal makes d divide by the root mean square of the two.
    /// </summary>
    public VarianceKind? Variance { get; init; }

    /// <summary>Hedges' factor: exact, or the approximation 1 − 3/(4ν − 1) that Pingouin uses.</summary>
    public BiasCorrection BiasCorrection { get; init; } = BiasCorrection.Exact;

    /// <summary>Whose standard deviation Glass's delta divides by.</summary>
    public Control Control { get; init; } = Control.Y;

    /// <summary>
    /// The kind of interval. auto is exact where the effect has a formula, and otherwise bca; a combined effect is always resampled.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>
    /// The effects too small to matter, as [lowest, highest] in the units of the effect. With one end null
    /// it tests non-inferiority. The verdict is under equivalence.
    /// </summary>
    [AllowsMissing, Length(2, 2)]
    public double[]? Margin { get; init; }

    /// <summary>
    /// Whether to add a permutation test of each comparison. It tries every arrangement of the data, or
    /// resamples of them if there are more.
    /// </summary>
    public bool PermutationTest { get; init; }
}

/// <summary>The comparisons' effects.</summary>
internal sealed record ContrastsResponse : PlottedResponse
{
    /// <summary>One for each comparison, in order.</summary>
    public required IReadOnlyList<ComparisonEstimate> Comparisons { get; init; }

    /// <summary>The level at which each comparison's interval was built; absent unless simultaneous is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ComparisonLevel { get; init; }

    /// <summary>The combined effect, at the plain confidence level; null unless combine asks for one.</summary>
    public CombinedEstimate? Combined { get; init; }

    protected override object SharedCells => new { ComparisonLevel };

    protected override IEnumerable<Row> ListRows()
    {
        var comparisons = Row.OfEach("comparisons", Effect, Comparisons);
        var combined = Row.From(comparisons, "combined", Effect, Combined);

        // Simultaneous comparisons are widened, and their combination is not.
        var plainLevel = new { ComparisonLevel = ConfidenceLevel };
        return comparisons.Concat(combined.Select(row => ComparisonLevel is null ? row : row.With(plainLevel)));
    }
}
