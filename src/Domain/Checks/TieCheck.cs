using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Checks;

/// <summary>
/// Whether a quantile lies at a much repeated value. The true quantile is then that value, while a
/// Harrell-Davis estimate blends it with its neighbours in every resample.
/// </summary>
internal static class TieCheck
{
    // In standard errors of the quantile's rank: how far to look, and how long a run must be.
    private const double Reach = 2;
    private const double ShortestRun = 1.5;
    private const int FewestRepeats = 3;

    /// <summary>Of Harrell-Davis quantiles of each sample.</summary>
    public static IntervalDoubt? Of(IReadOnlyList<Sample> samples, IEnumerable<double> probabilities) =>
        At(probabilities.Where(p => samples.Any(sample => IsTied(sample, p))));

    /// <summary>Null if there are no such quantiles.</summary>
    public static IntervalDoubt? At(IEnumerable<double> tiedProbabilities)
    {
        string[] listed = [.. tiedProbabilities.Order().Select(p => Invariant($"{p}"))];
        if (listed.Length == 0) return null;
        return new(WarningCode.TiedQuantile,
            $"Many values are tied near the {Names.Some(listed)} quantile{(listed.Length > 1 ? "s" : "")}. " +
            "A Harrell-Davis interval blends neighbouring values there, and often just misses the true one.");
    }

    public static bool IsTied(Sample sample, double p) =>
        IsTied(sample.Tally, p, sample.N, sample.RobustTolerance);

    /// <param name="n">How many independent values the sorted ones rest on.</param>
    public static bool IsTied(Tally sorted, double p, long n, double tolerance)
    {
        long length = sorted.N;
        var (first, last, run) = Stretch(length, p, n);

        // Every run of that length that touches the window starts in this stretch.
        // Within an entry, the first start is best.
        long start = Math.Max(0, first - run + 1);
        if (start + run > length) return false;
        double[] entries = sorted.Entries;
        int highest = sorted.EntryAt(start + run - 1);
        int lowest = sorted.EntryAt(start);
        while (start <= last && start + run <= length)
        {
            while (sorted.Before(highest + 1) < start + run) highest++;
            if (entries[highest] - entries[lowest] <= tolerance) return true;
            lowest++;
            start = (long)sorted.Before(lowest);
        }
        return false;
    }

    /// <summary>The ranks between which the quantile may lie, and how long a run that touches them must be.</summary>
    public static (long First, long Last, long Run) Stretch(long length, double p, long n)
    {
        double error = Math.Sqrt(p * (1 - p) / n);
        long RankAt(double share) => (long)Math.Clamp(Math.Ceiling(length * share), 1, length) - 1;
        long run = (long)Math.Ceiling(Math.Max(FewestRepeats, ShortestRun * error * length));
        return (RankAt(p - Reach * error), RankAt(p + Reach * error), run);
    }
}
