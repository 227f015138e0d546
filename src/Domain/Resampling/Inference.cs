using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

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
    /// <param name="z">See <see cref="BootstrapDistribution.Interval"/>.</param>
    public static IntervalEstimate Estimate(
        this Resampler resampler, Quantity quantity, string subject, double? nullValue, Warnings warnings,
        double? z = null) =>
        resampler.Estimate(new BootstrapDistribution(quantity), subject, nullValue, warnings, z);

    public static IntervalEstimate Estimate(
        this Resampler resampler, BootstrapDistribution distribution, string subject, double? nullValue,
        Warnings warnings, double? z = null)
    {
        var reading = resampler.Read(distribution, nullValue, z);
        warnings.Report([reading.Faults], subject);
        return reading.Estimate;
    }

    /// <param name="z">For each quantity's index.</param>
    public static IntervalEstimate[] Estimates(
        this Resampler resampler, Quantity[] quantities, string subject, double? nullValue, Warnings warnings,
        Func<int, double?>? z = null)
    {
        var readings = new Reading[quantities.Length];
        resampler.Compute.For(readings.Length, resampler.IntervalCost().Seconds, i =>
            readings[i] = resampler.Read(new BootstrapDistribution(quantities[i]), nullValue, z?.Invoke(i)));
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

    private static Reading Read(
        this Resampler resampler, BootstrapDistribution distribution, double? nullValue, double? z)
    {
        var bounds = distribution.Interval(resampler.Options.Kind, resampler.Options.Level, z);
        var interval = IntervalEstimate.Of(distribution.Estimate, bounds.Lower, bounds.Upper, bounds.Method);
        double p = nullValue is null ? double.NaN : distribution.PValue(nullValue.Value);
        var estimate = interval with
        {
            StandardError = IntervalEstimate.Defined(distribution.StandardError),
            PValue = IntervalEstimate.Defined(p),
        };
        return new(estimate, bounds.Faults);
    }

    private readonly record struct Reading(IntervalEstimate Estimate, Faults Faults);
}
