using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>Whether pooling two variances has made a standard error too small.</summary>
internal static class VarianceCheck
{
    private const double MostRatioOfErrors = 1.1;
    private const double StandardErrors = 1.65;

    /// <summary>Of a difference between two groups.</summary>
    /// <param name="understatement">Welch's standard error over the pooled one.</param>
    /// <param name="among">How many estimates of the request are judged.</param>
    public static IntervalDoubt? Of(double understatement, GroupSpread x, GroupSpread y, int among)
    {
        if (!IsUnderstated(understatement, x, y, among)) return null;
        return new(WarningCode.UnequalVariances,
            "The smaller group has the larger spread, so pooling the variances makes the interval too narrow.")
        {
            Alternative = "Set variance to unequal.",
            Remedy = new() { Variance = "unequal" },
        };
    }

    /// <summary>Whether the error is too small by enough to matter, and the spreads differ beyond chance.</summary>
    public static bool IsUnderstated(double understatement, GroupSpread x, GroupSpread y, int among) =>
        understatement > MostRatioOfErrors && Differ(x, y, among);

    /// <summary>Whether two spreads differ beyond chance.</summary>
    /// <remarks>In normal data the logarithm of a variance has a variance near 2/ν.</remarks>
    public static bool Differ(GroupSpread x, GroupSpread y, int among)
    {
        double logRatio = 2 * Math.Abs(Math.Log(x.Deviation / y.Deviation));
        return logRatio > Chance.Score(StandardErrors, among) * Math.Sqrt(2 / x.Df + 2 / y.Df);
    }
}

/// <summary>A standard deviation with its degrees of freedom.</summary>
internal readonly record struct GroupSpread(double Deviation, double Df)
{
    public static GroupSpread Of(Sample sample) => new(sample.Moments.StandardDeviation, sample.N - 1);
}
