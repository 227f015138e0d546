using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>A trimmed mean with Yuen's (1974) standard error.</summary>
/// <param name="Parts">The Winsorized values of each independent sample, weighted so as to have its error.</param>
internal readonly record struct TrimmedCentre(double Mean, double StandardError, double Df, WeightedSample[] Parts)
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

        var winsorized = new Sample(Array.ConvertAll(sorted, value => Math.Clamp(value, sorted[cut], sorted[^(cut + 1)])));
        var part = new WeightedSample(winsorized, Weight: Math.Sqrt(k * (k - 1.0) / (kept * (kept - 1))));
        return new(RankWeights.Trimmed(k, cut).Of(sorted), part.Error, kept - 1, [part]);
    }

    public IntervalFamily Yuen() => IntervalFamily.OfT(Mean, StandardError, Df) with { Method = Methods.Yuen };

    /// <summary>Of independent samples.</summary>
    public TrimmedCentre Minus(TrimmedCentre other) => new(
        Mean - other.Mean,
        Elementary.Hypot(StandardError, other.StandardError),
        Student.DfOfSum(StandardError, Df, other.StandardError, other.Df),
        [.. Parts, .. other.Parts.Select(part => part with { Weight = -part.Weight })]);
}
