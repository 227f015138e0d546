using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Effects;

/// <summary>How many of N had the event.</summary>
public readonly record struct Proportion(long Events, long N)
{
    /// <summary>Beyond this, a rate next to 1 no longer tells one count from the next.</summary>
    public const long LargestCount = 1_000_000_000_000;

    public double Rate => (double)Events / N;

    internal long Others => N - Events;

    /// <summary>The rate, with Wilson's interval.</summary>
    internal IntervalFamily Estimate => IntervalFamily.OfScore(Rate, Methods.Wilson, Limits);

    /// <summary>2·asin √p, whose variance is about 1/n at any rate.</summary>
    internal static double Arcsine(double rate) => 2 * Math.Asin(Math.Sqrt(rate));

    internal (double Lower, double Upper) Limits(double z) => Wilson.Interval(Events, N, z);

    /// <summary>"12 of 1,500".</summary>
    public override string ToString() => FormattableString.Invariant($"{Events:N0} of {N:N0}");
}
