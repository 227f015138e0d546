using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Contrasts;

/// <summary>Groups, and which of them to compare.</summary>
[Omits(OptionSets.Statistic)]
internal sealed record ContrastsRequest : ComparisonRequest
{
    /// <summary>At least two groups. Unless comparisons or allPairs says otherwise, the first is the control.</summary>
    public required GroupInput[] Groups { get; init; }

    /// <summary>
    /// Whether compared groups are the same participants, row by row. Groups that no chain of comparisons joins are independent.
    /// </summary>
    public bool Paired { get; init; }

    /// <summary>
    /// For paired groups with missing values. listwise drops a participant from all their comparisons;
    /// pairwise only from those that need the missing value. Left out, it is listwise, but pairwise in a factorial design.
    /// </summary>
    public Gaps? Gaps { get; init; }

    /// <summary>The effect to give for every comparison.</summary>
    public Effect Effect { get; init; } = Effect.MeanDifference;

    /// <summary>
    /// difference gives comparison 1 minus comparison 2, the interaction. weightedMean gives a mini meta-analysis of mean differences.
    /// </summary>
    public Combine Combine { get; init; } = Combine.None;
}

/// <summary>The comparisons' effects.</summary>
internal sealed record ContrastsResponse : PlottedResponse
{
    /// <summary>One for each comparison, in order.</summary>
    public required IReadOnlyList<ComparisonEstimate> Comparisons { get; init; }

    /// <summary>Each group's size and centre. A result that was stored before 2.0.0 has none.</summary>
    public IReadOnlyList<GroupSummary> Groups { get; init; } = [];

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
