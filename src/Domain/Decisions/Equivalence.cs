using System.Text.Json.Serialization;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Decisions;

public enum Verdict { Equivalent, NonInferior, Different, Inconclusive }

/// <summary>An effect judged against a margin, by two one-sided tests.</summary>
public sealed record Equivalence
{
    /// <summary>
    /// equivalent or, with one side of the margin null, nonInferior: this interval lies inside the margin.
    /// different: the effect's ordinary interval lies outside it. Otherwise inconclusive.
    /// </summary>
    public required Verdict Verdict { get; init; }

    /// <summary>The level of this interval, 1 − 2α.</summary>
    public required double ConfidenceLevel { get; init; }

    /// <summary>The interval's lower bound.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper bound.</summary>
    public double? Upper { get; init; }

    /// <summary>The method that made the interval.</summary>
    public required string Interval { get; init; }

    /// <summary>The one-sided p-value against the margin's lower end; null if it has none.</summary>
    public double? PLower { get; init; }

    /// <summary>The one-sided p-value against the margin's upper end; null if it has none.</summary>
    public double? PUpper { get; init; }

    /// <summary>The larger of the two.</summary>
    public double? PValue { get; init; }

    /// <summary>For the sentence and the figure.</summary>
    [JsonIgnore]
    public Margin Margin { get; init; } = new(Lower: null, Upper: null);

    /// <summary>Whether the p-values come from resamples, which limits how small they can be.</summary>
    [JsonIgnore]
    public bool IsResampled { get; init; }

    /// <summary>"[−0.91, 0.17]".</summary>
    [JsonIgnore]
    public string Bounds => Prose.Bounds(new IntervalEstimate { Lower = Lower, Upper = Upper, Unit = Margin.Unit });

    /// <summary>The verdict inside a sentence.</summary>
    [JsonIgnore]
    public string Words => Verdict switch
    {
        Verdict.Equivalent => "equivalent",
        Verdict.NonInferior => "non-inferior",
        Verdict.Different => "beyond the margin",
        _ => "inconclusive",
    };
}
