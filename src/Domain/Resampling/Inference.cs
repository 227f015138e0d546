using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Resampling;

/// <summary>Turns quantities into the estimates and warnings of an answer.</summary>
internal static class Inference
{
    private const double NanosecondsPerSelected = 25;
    private const double NanosecondsPerSorted = 60;
    private const double BytesPerReplicate = 16;

    /// <summary>What reading one interval will take.</summary>
    public static Cost IntervalCost(this Resampler resampler)
    {
        bool sorts = resampler.Options.Kind == IntervalKind.Hdi;
        double nanoseconds = sorts ? NanosecondsPerSorted : NanosecondsPerSelected;
        return resampler.Count * Cost.Nanoseconds(nanoseconds, BytesPerReplicate);
    }

    /// <param name="subject">What the warnings call it: "the mean".</param>
    /// <param name="nullValue">What the p-value tests; null for no p-value.</param>
    public static Inferred Read(
        this Resampler resampler, Quantity quantity, string subject, double? nullValue, Warnings warnings)
    {
        var reading = resampler.Read(quantity, nullValue);
        warnings.Report([reading.Faults], subject);
        return reading;
    }

    public static IntervalEstimate[] Estimates(
        this Resampler resampler, Quantity[] quantities, string subject, double? nullValue, Warnings warnings)
    {
        var readings = resampler.Compute.Map(
            quantities, resampler.IntervalCost().Seconds, quantity => resampler.Read(quantity, nullValue));
        warnings.Report(readings.Select(reading => reading.Faults), subject);
        return Array.ConvertAll(readings, reading => reading.Estimate);
    }

    /// <summary>Hochberg (1988): with the p-values largest first, the r-th becomes the least j·pⱼ, j ≤ r.</summary>
    public static double?[] Hochberg(IReadOnlyList<IntervalEstimate> tests)
    {
        var tested = Enumerable.Range(0, tests.Count).Where(index => tests[index].PValue is not null);
        var adjusted = new double?[tests.Count];
        double least = 1;
        int rank = 0;
        foreach (int index in tested.OrderByDescending(index => tests[index].PValue))
        {
            rank++;
            least = Math.Min(least, rank * tests[index].PValue!.Value);
            adjusted[index] = least;
        }
        return adjusted;
    }

    private static Inferred Read(this Resampler resampler, Quantity quantity, double? nullValue)
    {
        var distribution = new BootstrapDistribution(quantity);
        var interval = distribution.Interval(resampler.Options);
        double p = nullValue is { } value ? distribution.PValue(interval, value, resampler.Options) : double.NaN;
        var estimate = IntervalEstimate.Of(quantity.Estimate, interval.Lower, interval.Upper, interval.Family.Method) with
        {
            StandardError = IntervalEstimate.Defined(distribution.StandardError),
            PValue = IntervalEstimate.Defined(p),
        };
        return new(estimate, interval.Family, interval.Faults);
    }
}

/// <summary>Everything that is read from a quantity's resamples.</summary>
internal readonly record struct Inferred(IntervalEstimate Estimate, IntervalFamily Family, Faults Faults);
