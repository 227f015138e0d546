using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>Two pooled means, of other clusters or of the same ones.</summary>
internal sealed record PooledMeanPair(PooledMean X, PooledMean Y, bool Paired)
{
    public MeanPair Means => new(X.Mean, Y.Mean, X.Minus(Y), Y.StandardError, GapAt) { Method = Methods.Cr2, PartsAt = PartsAt };

    /// <summary>The independent parts of x − ratio·y, each as a sample whose mean varies as the part does.</summary>
    public WeightedSample[] PartsAt(double ratio)
    {
        static WeightedSample Part(double[] scores, double weight, double unevenness) =>
            new(new Sample(scores), weight * Math.Sqrt(scores.Length * (scores.Length - 1.0)), unevenness);

        if (Paired) return [Part(PairedScores(ratio), weight: 1, Math.Max(X.Unevenness, Y.Unevenness))];
        return [Part(X.Scores, weight: 1, X.Unevenness), Part(Y.Scores, -ratio, Y.Unevenness)];
    }

    private Gap GapAt(double ratio)
    {
        if (Paired)
        {
            double[] scores = PairedScores(ratio);
            return new(Vectors.Length(scores), Math.Min(X.Df, Y.Df), Vectors.Cosine(scores, Y.Scores));
        }

        double ofY = ratio * Y.StandardError;
        double error = Elementary.Hypot(X.StandardError, ofY);
        return new(error, Student.DfOfSum(X.StandardError, X.Df, ofY, Y.Df), error > 0 ? -ofY / error : 0);
    }

    private double[] PairedScores(double ratio)
    {
        double[] scores = [.. X.Scores.Zip(Y.Scores, (x, y) => x - ratio * y)];
        double rounding = (X.Tolerance + Math.Abs(ratio) * Y.Tolerance) / Math.Sqrt(scores.Length);
        if (Vectors.Length(scores) <= rounding) Array.Clear(scores);
        return scores;
    }
}
