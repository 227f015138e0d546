using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.EffectSizes.FromSummary;

/// <summary>Two summaries, or t or d with its sample sizes.</summary>
[Omits(OptionSets.Figure | OptionSets.Resampling | OptionSets.Statistic | OptionSets.Reference | OptionSets.ManyComparisons | OptionSets.Permutation)]
internal sealed record FromSummaryRequest : ComparisonRequest
{
    /// <summary>The first of two independent samples. Every difference is x − y.</summary>
    public SummaryInput? X { get; init; }

    /// <summary>The second sample.</summary>
    public SummaryInput? Y { get; init; }

    /// <summary>Student's t, in place of x and y.</summary>
    public double? T { get; init; }

    /// <summary>Cohen's d, in place of t. With n it is the d of one sample, or the dz of pairs.</summary>
    public double? D { get; init; }

    /// <summary>With t or d: the size of the first independent group.</summary>
    [Range(2d, SummaryInput.MostUnits)]
    public long? Nx { get; init; }

    /// <summary>With t or d: the size of the second independent group.</summary>
    [Range(2d, SummaryInput.MostUnits)]
    public long? Ny { get; init; }

    /// <summary>With t or d, in place of nx and ny: the size of a single sample, or the number of pairs.</summary>
    [Range(2d, SummaryInput.MostUnits)]
    public long? N { get; init; }

    /// <summary>The effects to give, among those that rest on means. Left out: meanDifference from summaries, cohensD from t or d.</summary>
    public Effect[]? Effects { get; init; }

    /// <summary>The kind of interval: auto, exact, robust, sequential or none. Summaries cannot be resampled.</summary>
    [TakesFormulasOnly]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>Effect sizes with exact intervals.</summary>
internal sealed record FromSummaryResponse : AnalysisResponse
{
    /// <summary>Each effect that was asked for.</summary>
    public required IReadOnlyDictionary<Effect, IntervalEstimate> Effects { get; init; }

    /// <summary>The first effect against the margin; absent without one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }

    protected override IEnumerable<Row> ListRows()
    {
        Row[] effects = [.. Row.ByEffect("effects", Effects)];
        return [.. effects, .. Row.From(effects.Take(1), "equivalence", effects.FirstOrDefault()?.Effect, Equivalence)];
    }
}
