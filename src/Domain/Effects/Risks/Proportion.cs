using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>How many of N had the event.</summary>
public readonly record struct Proportion(long Events, long N)
{
    /// <summary>Beyond this, a rate next to 1 no longer tells one count from the next.</summary>
    public const long LargestCount = 1_000_000_000_000;

    // With up to this many, a score interval misses some rates in over 8% of experiments.
    private const int MostRare = 3;

    public double Rate => (double)Events / N;

    internal long Others => N - Events;

    /// <summary>Whether one outcome occurs, but so seldom that a score interval starts too far from 0.</summary>
    internal bool HasRareOutcome => Math.Min(Events, Others) is > 0 and <= MostRare;

    /// <summary>2·asin √p, whose variance is about 1/n at any rate.</summary>
    internal static double Arcsine(double rate) => 2 * Math.Asin(Math.Sqrt(rate));

    /// <summary>The rate with its mid-p interval, or with Wilson's for the textbook.</summary>
    internal IntervalFamily Estimate(bool textbook) => textbook
        ? IntervalFamily.OfScore(Rate, Methods.Wilson, WilsonLimits)
        : new(Rate, MidPLimits) { Method = Methods.MidP };

    internal (double Lower, double Upper) WilsonLimits(double z) => Wilson.Interval(Events, N, z);

    /// <summary>Wilson's limits, widened to hold the mid-p limits where an outcome is rare.</summary>
    internal (double Lower, double Upper) WidenedLimits(double z)
    {
        var wilson = WilsonLimits(z);
        if (!HasRareOutcome) return wilson;
        var exact = MidPLimits(Gaussian.Cdf(-z));
        return (Math.Min(wilson.Lower, exact.Lower), Math.Max(wilson.Upper, exact.Upper));
    }

    /// <summary>"12 of 1,500".</summary>
    public override string ToString() => FormattableString.Invariant($"{Events:N0} of {N:N0}");

    // At a low level the mid-p limits can both lie on one side of the rate, so they are widened to hold it.
    private (double Lower, double Upper) MidPLimits(double tail)
    {
        var (lower, upper) = MidP.Odds(Events, Others, tail);
        return (Math.Min(Rate, 1 / (1 + 1 / lower)), Math.Max(Rate, 1 / (1 + 1 / upper)));
    }
}
