using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Differences;

public enum DifferencesDisplay { Density, Strip, Violin }

/// <summary>The sum of the differences' quantiles at q and 1 − q, which is 0 if they are symmetric about 0.</summary>
public sealed record Asymmetry : IntervalEstimate
{
    public Asymmetry()
    {
    }

    [SetsRequiredMembers]
    internal Asymmetry(double probability, IntervalEstimate sum) : base(sum) => Probability = probability;

    /// <summary>The lower of the two probabilities, q.</summary>
    [JsonPropertyOrder(-1)]
    public required double Probability { get; init; }

    /// <summary>The p-value after Hochberg's correction for all the sums tested.</summary>
    [JsonPropertyOrder(1)]
    public double? AdjustedPValue { get; init; }
}

/// <param name="Shown">The differences, or a sample spread as they are if there are too many to list.</param>
public sealed record DifferencesResult(
    TwoSamples Samples, ConfidenceLevel Level, IntervalEstimate Typical, IReadOnlyList<QuantileEstimate> Quantiles,
    IReadOnlyList<Asymmetry> Asymmetry, IntervalEstimate CliffsDelta, ClassicTests Tests, Func<Sample> Shown)
{
    public required Signs Signs { get; init; }

    /// <summary>Null for independent groups.</summary>
    public IntervalEstimate? WithinPairDelta { get; init; }

    public long Count => Samples.Paired ? Samples.X.Count : (long)Samples.X.Count * Samples.Y!.Count;
}
