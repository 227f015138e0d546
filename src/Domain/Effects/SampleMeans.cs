using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Effects;

/// <summary>The <see cref="MeanPair"/> of two samples. Each keeps its own variance.</summary>
internal static class SampleMeans
{
    public static MeanPair Of(TwoSamples samples)
    {
        var x = samples.X.Moments;
        var y = samples.Y!.Moments;
        var contrast = MeanContrast.Of(samples, mu: 0, samples.Paired ? Design.Paired : Design.UnequalVariances);
        WeightedSample[] PartsAt(double ratio) =>
            samples.Paired ? [new(Residuals(samples, ratio))] : [new(samples.X), new(samples.Y, Weight: -ratio)];

        var independent = OfSummaries(x.Mean, MeanBeyondRounding(samples.Y), contrast) with { PartsAt = PartsAt };
        return samples.Paired ? independent with { GapAt = ratio => PairedGap(samples, ratio) } : independent;
    }

    /// <param name="contrast">Of the same two independent samples.</param>
    public static MeanPair OfSummaries(double x, double y, MeanContrast contrast)
    {
        Gap GapAt(double ratio)
        {
            var scaled = contrast.Y with { Spread = Math.Abs(ratio) * contrast.Y.Spread };
            var welch = contrast with { Design = Design.UnequalVariances, Y = scaled };
            double share = welch.StandardError > 0 ? scaled.StandardError / welch.StandardError : 0;
            return new(welch.StandardError, welch.TestDf, -Math.Sign(ratio) * share);
        }

        return new(x, y, contrast.Difference, contrast.Y.StandardError, GapAt);
    }

    /// <summary>The mean, or 0 if rounding is all that is left of it, as of 0.1, 0.2 and −0.3.</summary>
    public static double MeanBeyondRounding(Sample sample) =>
        Math.Abs(sample.Moments.Mean) > sample.Tolerance ? sample.Moments.Mean : 0;

    /// <summary>Each pair's x − ratio·y.</summary>
    public static Sample Residuals(TwoSamples pairs, double ratio)
    {
        if (ratio == 1) return pairs.X.Minus(pairs.Y!);
        return pairs.X.Minus(pairs.Y!.Map(value => value * ratio));
    }

    private static Gap PairedGap(TwoSamples pairs, double ratio)
    {
        var residuals = Residuals(pairs, ratio);
        double correlation = residuals.CorrelationWith(pairs.Y!);
        return new(residuals.Moments.StandardError, residuals.N - 1, double.IsNaN(correlation) ? 0 : correlation);
    }
}
