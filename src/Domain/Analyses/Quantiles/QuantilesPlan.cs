using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Quantiles;

public sealed record QuantilesResult(
    Sample Sample, QuantileEstimator Estimator, ConfidenceLevel Level, IReadOnlyList<QuantileEstimate> Quantiles);

/// <summary>Quantiles of one sample.</summary>
public sealed class QuantilesPlan
{
    private readonly Sample sample;
    private readonly double[] probabilities;
    private readonly QuantileEstimator estimator;
    private readonly bool includeWeights;
    private readonly QuantileSet quantiles;
    private readonly Resampler resampler;
    private readonly Adviser adviser;

    public QuantilesPlan(
        Sample sample, double[] probabilities, QuantileEstimator estimator, bool includeWeights,
        IntervalOptions intervals)
    {
        this.sample = sample;
        this.estimator = estimator;
        this.includeWeights = includeWeights;
        this.probabilities = Probabilities.Checked(probabilities, "probabilities");
        quantiles = new(estimator, probabilities);
        resampler = QuantileSet.ResamplerFor(intervals, paired: false);
        adviser = new(intervals);
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost =>
        sample.SortingCost(withOrder: false)
        + quantiles.CostOf(sample, linked: false, resampler)
        + resampler.IntervalCost().Repeated(probabilities.Length)
        + Cost.Answering(includeWeights ? (double)sample.Count * probabilities.Length : 0);

    public QuantilesResult Run(Compute compute, Warnings warnings)
    {
        var drawing = resampler.On(compute);
        adviser.Raise(quantiles.Doubts([sample]), warnings);
        WilcoxRules.WarnIfSmall(sample.N, probabilities, drawing.Options, warnings);

        var column = new Column(sample);
        var resampled = quantiles.Of(column, drawing)
            .Select((quantile, i) => quantile.Stretched(quantiles.Stretch(i, sample.N, drawing.Options, warnings)));
        var widened = quantiles.Widened([.. resampled], column, y: null, drawing);
        var estimates = drawing.Estimates(widened, "a quantile", nullValue: null, warnings);
        return new(sample, estimator, drawing.Options.Level, [.. estimates.Select(Labelled)]);
    }

    private QuantileEstimate Labelled(IntervalEstimate estimate, int index) =>
        new(probabilities[index], estimate) { Weights = includeWeights ? WeightsOf(index) : null };

    private double[] WeightsOf(int index)
    {
        var window = quantiles.StatisticAt(index).Weights(sample.Count);
        var all = new double[sample.Count];
        window.Weights.CopyTo(all.AsSpan((int)window.First));
        return all;
    }
}
