using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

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
        if (samples.X.Summary?.Covariate is { } fit) return WithSharedError(independent, fit.SharedError);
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

    // Both adjusted means rest on the covariate's overall mean. Its error cancels in their difference, but not in a ratio.
    private static MeanPair WithSharedError(MeanPair means, double shared)
    {
        // An error of under this share of the rest costs less than one point of coverage.
        const double Negligible = 0.28;
        double estimate = means.X / means.Y;
        if (!(Math.Abs(1 - estimate) * shared > Negligible * means.GapAt(estimate).StandardError)) return means;

        double errorOfY = Elementary.Hypot(means.ErrorOfY, shared);
        Gap GapAt(double ratio)
        {
            var own = means.GapAt(ratio);
            double error = Elementary.Hypot(own.StandardError, (1 - ratio) * shared);
            double covariance = (1 - ratio) * shared * shared - ratio * means.ErrorOfY * means.ErrorOfY;
            return new(error, own.Df, error > 0 ? covariance / error / errorOfY : 0);
        }

        return means with { ErrorOfY = errorOfY, GapAt = GapAt };
    }

    private static Gap PairedGap(TwoSamples pairs, double ratio)
    {
        var residuals = Residuals(pairs, ratio);
        double correlation = residuals.CorrelationWith(pairs.Y!);
        return new(residuals.Moments.StandardError, residuals.N - 1, double.IsNaN(correlation) ? 0 : correlation);
    }
}
