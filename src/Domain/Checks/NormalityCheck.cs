using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>Whether data are too skewed or heavy-tailed for an interval that rests on their variance.</summary>
internal static class NormalityCheck
{
    private const double MostForOne = 4;
    private const double MostForEitherOfTwo = 6;

    // Beyond this size the check asks how far from normal the data are, and no longer how sure that is.
    private const int LargestCounted = 200;

    /// <param name="among">How many estimates of the request are judged.</param>
    public static bool IsInDoubt(IReadOnlyList<Sample> samples, int among = 1)
    {
        // The tail of χ² with 2 degrees of freedom falls to 1/among in a step of 2·ln(among).
        double most = (samples.Count == 1 ? MostForOne : MostForEitherOfTwo) + 2 * Math.Log(among);
        return samples.Any(sample => Departure(sample) > most);
    }

    /// <param name="subject">Whose interval is in doubt: "a standard deviation".</param>
    public static IntervalDoubt? Of(IReadOnlyList<Sample> samples, string subject, Relief relief, int among) =>
        IsInDoubt(samples, among)
            ? new(WarningCode.NonNormal,
                $"The data are skewed or have heavy tails, so the interval of {subject} may be too narrow.", relief)
            : null;

    // Jarque and Bera's (1980) statistic, without light tails, which do no harm.
    private static double Departure(Sample sample)
    {
        var (skewness, kurtosis) = sample.Shape;
        double excess = Math.Max(kurtosis - 3, 0);
        return Math.Min(sample.N, LargestCounted) * (skewness * skewness / 6 + excess * excess / 24);
    }
}
