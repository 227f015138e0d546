using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>A common event rate, and the p-value that it gives.</summary>
internal readonly record struct Peak(double Rate, double P);

/// <summary>
/// The chance of a set of tables when both groups have the event rate π: P(π) = Σ W(s)·Bin(s; N,
/// π).
/// </summary>
/// <param name="shares">
/// W(s): the share, among the tables with s events in all, that is in the set.
/// </param>
/// <param name="ratios">From <see cref="Ratios"/>.</param>
/// <param name="negligible">Binomial terms below this share of the largest are left out.</param>
internal sealed class NuisanceCurve(
    double[] shares, double[] ratios, double negligible, double secondsEach)
{
    // On the scale φ = asin √π, no peak has a standard deviation under 0.5/√N. A step is a tenth of
    // it.
    private const double StepTimesRootN = 0.05;
    private const double LongestStep = 0.005;

    // At that spacing the scan misses the top of a peak by at most 0.13%.
    private const double ShareWorthClimbing = 0.995;
    private const double EvaluationsPerClimb = 30;

    // Of grid points that are level but for rounding, the first is reported.
    private const double Level = 1e-12;

    private readonly int total = shares.Length - 1;

    /// <summary>
    /// How many steps of φ lead from 0 to π/2. It is even, so that one lands on the rate ½.
    /// </summary>
    public static double ScanSteps(double total)
    {
        double step = Math.Min(LongestStep, StepTimesRootN / Math.Sqrt(total));
        return 2 * Math.Ceiling(Math.PI / 4 / step);
    }

    /// <summary>Each binomial coefficient over the one before it: (N − s)/(s + 1).</summary>
    public static double[] Ratios(int total) =>
        [.. Enumerable.Range(0, total + 1).Select(s => (total - s) / (s + 1.0))];

    public double At(double rate)
    {
        if (rate <= 0) return shares[0];
        if (rate >= 1) return shares[total];

        int mode = Math.Min(total, (int)(rate * (total + 1)));
        double odds = rate / (1 - rate);
        double oddsAgainst = 1 / odds;
        double inSet = shares[mode];
        double all = 1;

        double term = 1;
        for (int s = mode; s < total && term > negligible; s++)
        {
            term *= ratios[s] * odds;
            inSet += term * shares[s + 1];
            all += term;
        }
        term = 1;
        for (int s = mode; s > 0 && term > negligible; s--)
        {
            term *= ratios[total - s] * oddsAgainst;
            inSet += term * shares[s - 1];
            all += term;
        }
        return Math.Min(1, inSet / all);
    }

    /// <summary>The largest value at the multiples of a resolution.</summary>
    public Peak GridMaximum(double resolution, Compute compute)
    {
        double RateAt(int k) => Math.Min(1, k * resolution);

        double[] values = Evaluate(Rounding.Floor(1 / resolution) + 1, RateAt, compute);
        double best = values.Max();
        int place = Array.FindIndex(values, value => value >= best * (1 - Level));
        return new(RateAt(place), best);
    }

    /// <param name="symmetric">
    /// Whether the curve mirrors about ½, so that half of it need be searched.
    /// </param>
    public Peak Maximum(bool symmetric, Compute compute)
    {
        int steps = (int)ScanSteps(total);
        int last = symmetric ? steps / 2 : steps;
        double step = Math.PI / 2 / steps;
        double[] values = Evaluate(last + 1, k => RateOf(k * step), compute);

        Peak Climb(int k)
        {
            double from = Math.Max(0, k - 1) * step;
            double to = Math.Min(last, k + 1) * step;
            double rate = RateOf(GoldenSection.Maximise(angle => At(RateOf(angle)), from, to));
            double top = At(rate);
            if (top > values[k]) return new(rate, top);
            return new(k == steps / 2 ? 0.5 : RateOf(k * step), values[k]);
        }

        var peaks = compute.Map(HighPeaks(values), EvaluationsPerClimb * secondsEach, Climb);
        return peaks.MaxBy(peak => peak.P);
    }

    /// <summary>The largest value that the scan finds between two rates.</summary>
    public double HighestBetween(double lowest, double highest, Compute compute)
    {
        double from = Math.Asin(Math.Sqrt(lowest));
        double span = Math.Asin(Math.Sqrt(highest)) - from;
        int steps = (int)Math.Ceiling(ScanSteps(total) * span / (Math.PI / 2));
        return Evaluate(steps + 1, k => RateOf(from + span * k / steps), compute).Max();
    }

    private static double RateOf(double angle) => Math.Pow(Math.Sin(angle), 2);

    private static int[] HighPeaks(double[] values)
    {
        double high = ShareWorthClimbing * values.Max();
        bool Rises(int k) => k == 0 || values[k] > values[k - 1];
        bool Falls(int k) => k == values.Length - 1 || values[k] >= values[k + 1];
        bool IsHighPeak(int k) => values[k] >= high && Rises(k) && Falls(k);
        return [.. Enumerable.Range(0, values.Length).Where(IsHighPeak)];
    }

    private double[] Evaluate(int count, Func<int, double> rate, Compute compute)
    {
        var values = new double[count];
        compute.For(count, secondsEach, k => values[k] = At(rate(k)));
        return values;
    }
}
