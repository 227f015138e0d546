using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Quantiles;

/// <summary>A quantile with its interval.</summary>
public sealed record QuantileEstimate : IntervalEstimate
{
    public QuantileEstimate()
    {
    }

    [SetsRequiredMembers]
    internal QuantileEstimate(double probability, IntervalEstimate estimate) : base(estimate) => Probability = probability;

    /// <summary>Which quantile it is.</summary>
    [JsonPropertyOrder(-1)]
    public required double Probability { get; init; }

    /// <summary>The weight of each value, from the smallest to the largest; absent unless includeWeights is true.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Weights { get; init; }
}

public sealed record QuantilesResult(
    Sample Sample, QuantileEstimator Estimator, ConfidenceLevel Level, IReadOnlyList<QuantileEstimate> Quantiles);

/// <summary>Quantiles of one sample.</summary>
public sealed class SampleQuantiles
{
    private readonly Sample sample;
    private readonly double[] probabilities;
    private readonly QuantileEstimator estimator;
    private readonly bool includeWeights;
    private readonly QuantileSet quantiles;
    private readonly Resampler resampler;

    public SampleQuantiles(
        Sample sample, double[] probabilities, QuantileEstimator estimator, bool includeWeights, IntervalOptions intervals)
    {
        (this.sample, this.estimator, this.includeWeights) = (sample, estimator, includeWeights);
        this.probabilities = Probabilities.Checked(probabilities, "probabilities");
        (quantiles, resampler) = (new(estimator, probabilities), Resampler.For(intervals));
        QuantileSet.Check(resampler, paired: false);
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost =>
        Cost.Sorting(sample.Count) + quantiles.WeightsCost(sample.Count, resampler)
        + quantiles.CostOf(sample.Count, linked: false, resampler)
        + resampler.IntervalCost().Repeated(probabilities.Length)
        + Cost.Answering(includeWeights ? (double)sample.Count * probabilities.Length : 0);

    public QuantilesResult Run(Compute compute, Warnings warnings)
    {
        var drawing = resampler.On(compute);
        QuantileSet.WarnIfSmall(sample.Count, probabilities, warnings);
        double?[] multipliers = estimator == QuantileEstimator.HarrellDavis
            ? [.. probabilities.Select(p => QuantileSet.HarrellDavisMultiplier(sample.Count, p, drawing.Options, warnings))]
            : new double?[probabilities.Length];

        var estimates = drawing.Estimates(
            quantiles.Of(new Column(sample), drawing), "a quantile", nullValue: null, warnings, i => multipliers[i]);
        return new(sample, estimator, drawing.Options.Level,
            [.. estimates.Select((estimate, i) =>
                new QuantileEstimate(probabilities[i], estimate) { Weights = includeWeights ? WeightsOf(i) : null })]);
    }

    private double[] WeightsOf(int index)
    {
        var window = quantiles.Weights(index, sample.Count);
        var all = new double[sample.Count];
        window.Weights.CopyTo(all.AsSpan((int)window.First));
        return all;
    }
}
