using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>A trimmed mean with Yuen's (1974) standard error.</summary>
internal readonly record struct TrimmedCentre(double Mean, double StandardError, double Df)
{
    /// <summary>h: how many of k values trimming leaves.</summary>
    public static int Kept(int k, double trim) => k - 2 * TrimmedMean.Cut(k, trim);

    /// <summary>SE² = (k − 1)·(the Winsorized variance)/(h(h − 1)), on h − 1 degrees of freedom.</summary>
    public static TrimmedCentre Of(Sample sample, double trim)
    {
        double[] sorted = sample.Sorted;
        int k = sorted.Length;
        int cut = TrimmedMean.Cut(k, trim);
        double kept = Kept(k, trim);

        double[] winsorized = Array.ConvertAll(sorted, value => Math.Clamp(value, sorted[cut], sorted[^(cut + 1)]));
        double error = Moments.Of(winsorized).StandardDeviation * Math.Sqrt((k - 1) / (kept * (kept - 1)));
        return new(RankWeights.Trimmed(k, cut).Of(sorted), error, kept - 1);
    }

    /// <summary>Of independent samples.</summary>
    public TrimmedCentre Minus(TrimmedCentre other) => new(
        Mean - other.Mean,
        Elementary.Hypot(StandardError, other.StandardError),
        Student.DfOfSum(StandardError, Df, other.StandardError, other.Df));
}
