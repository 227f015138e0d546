using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>The two sides of one comparison of adjusted means, with their errors.</summary>
/// <remarks>Side x is the outcomes weighted by p, and side y is the outcomes weighted by q.</remarks>
internal sealed class FittedContrast
{
    private readonly Residuals residuals;
    private readonly Range[] compared;
    private readonly double[] p;
    private readonly double[] q;
    private readonly double[] scoresOfY;
    private readonly Lazy<(double[] X, double[] Y)> predictions;

    // The degrees of freedom take as long as the fit, and several effects ask for the same ones.
    private readonly Dictionary<double, Gap> gaps = [];

    public FittedContrast(AdjustedFit fit, Contrast contrast)
    {
        residuals = fit.Residuals;
        compared = [.. contrast.Terms.Select(term => residuals.Groups[term.Group])];
        var ofX = new double[residuals.Groups.Length];
        var ofY = new double[residuals.Groups.Length];
        foreach (var term in contrast.Terms) (term.Weight > 0 ? ofX : ofY)[term.Group] = Math.Abs(term.Weight);

        p = fit.OutcomeWeightsOf(ofX);
        q = fit.OutcomeWeightsOf(ofY);
        scoresOfY = residuals.ScoresOf(q);
        predictions = new(() => (fit.PredictionsOf(ofX), fit.PredictionsOf(ofY)));
        double errorOfY = residuals.Unit * Vectors.Length(scoresOfY);
        Means = new(Vectors.Dot(ofX, fit.Means), Vectors.Dot(ofY, fit.Means), fit.DifferenceOf(contrast), errorOfY, GapAt)
        {
            PartsAt = PartsAt,
            Method = Methods.Hc2,
        };
    }

    /// <summary>With each row's own variance.</summary>
    public MeanPair Means { get; }

    /// <summary>With one variance for all rows of all groups, as in the textbook analysis of covariance.</summary>
    public MeanPair Pooled =>
        Means with { ErrorOfY = residuals.PooledSpread * Vectors.Length(q), GapAt = PooledAt, Method = Methods.Student };

    /// <summary>The error that x − ratio·y has because the covariates' means are only those of a sample.</summary>
    /// <remarks>It is independent of the fit's own error, and is 0 for a difference with one slope.</remarks>
    public (double OfGap, double OfY, double Correlation) CentringErrorsAt(double ratio)
    {
        var (x, y) = predictions.Value;
        double[] apart = [.. x.Zip(y, (ofX, ofY) => ofX - ratio * ofY)];
        double divisor = Math.Sqrt(apart.Length * (apart.Length - 1.0));
        return (Vectors.Length(apart) / divisor, Vectors.Length(y) / divisor, Vectors.Cosine(apart, y));
    }

    /// <summary>Whether the pooled standard error is too small for these residuals.</summary>
    /// <param name="among">How many comparisons the request has.</param>
    public IntervalDoubt? DoubtOfPooling(int among)
    {
        GroupSpread[] spreads = [.. residuals.Groups.Select(residuals.SpreadIn).OrderBy(spread => spread.Deviation)];
        double understatement = GapAt(1).StandardError / PooledAt(1).StandardError;
        var doubt = VarianceCheck.Of(understatement, spreads[^1], spreads[0], among);
        const string Seen = "The groups' residuals differ in spread, so pooling the variances makes the interval too narrow.";
        return doubt is null || spreads.Length == 2 ? doubt : doubt with { Seen = Seen };
    }

    private Gap PooledAt(double ratio)
    {
        double[] weights = WeightsAt(ratio);
        return new(residuals.PooledSpread * Vectors.Length(weights), residuals.Df, Vectors.Cosine(weights, q));
    }

    private Gap GapAt(double ratio)
    {
        if (gaps.TryGetValue(ratio, out var known)) return known;

        double[] weights = WeightsAt(ratio);
        double[] scores = residuals.ScoresOf(weights);
        var gap = new Gap(residuals.Unit * Vectors.Length(scores), residuals.DfOf(weights), Vectors.Cosine(scores, scoresOfY));
        gaps[ratio] = gap;
        return gap;
    }

    /// <summary>Each compared group's part of x − ratio·y, as a sample whose mean varies as the part does.</summary>
    /// <remarks>
    /// The other groups count only through the slopes, with small weights of both signs. So they add no skewness, and
    /// the parts are enlarged to take in their variance.
    /// </remarks>
    private WeightedSample[] PartsAt(double ratio)
    {
        double[] scores = residuals.ScoresOf(WeightsAt(ratio));
        double[][] parts = Array.ConvertAll(compared, rows => scores[rows]);
        double length = parts.Aggregate(0.0, (sum, part) => Elementary.Hypot(sum, Vectors.Length(part)));
        double enlargement = parts.Length < residuals.Groups.Length && length > 0 ? Vectors.Length(scores) / length : 1;
        return Array.ConvertAll(parts, part => new WeightedSample(new Sample(part), part.Length * residuals.Unit * enlargement));
    }

    private double[] WeightsAt(double ratio) => [.. p.Zip(q, (ofX, ofY) => ofX - ratio * ofY)];
}
