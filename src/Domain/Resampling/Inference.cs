using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Resampling;

/// <summary>Turns quantities into the estimates and warnings of an answer.</summary>
internal static class Inference
{
    private const int FewestValues = 10;

    /// <summary>What reading one interval will take.</summary>
    public static Cost IntervalCost(this Resampler resampler) =>
        Cost.Nanoseconds(resampler.Count * (resampler.Options.Kind == IntervalKind.Hdi ? 60.0 : 25), 16.0 * resampler.Count);

    /// <param name="subject">What the warnings call it: "the mean".</param>
    /// <param name="nullValue">What the p-value tests; null for no p-value.</param>
    /// <param name="z">See <see cref="BootstrapDistribution.Interval"/>.</param>
    public static IntervalEstimate Estimate(
        this Resampler resampler, Quantity quantity, string subject, double? nullValue, Warnings warnings, double? z = null)
    {
        var (estimate, faults) = resampler.Read(quantity, nullValue, z);
        warnings.Report([faults], subject);
        return estimate;
    }

    public static IntervalEstimate[] Estimates(
        this Resampler resampler, Quantity[] quantities, string subject, double? nullValue, Warnings warnings, Func<int, double?>? z = null)
    {
        var read = new (IntervalEstimate Estimate, Faults Faults)[quantities.Length];
        resampler.Compute.For(read.Length, resampler.IntervalCost().Seconds, i =>
            read[i] = resampler.Read(quantities[i], nullValue, z?.Invoke(i)));
        warnings.Report(read.Select(one => one.Faults), subject);
        return Array.ConvertAll(read, one => one.Estimate);
    }

    /// <summary>Warns once of each fault that any of these intervals had.</summary>
    public static void Report(this Warnings warnings, IEnumerable<Faults> ofEach, string subject)
    {
        var faults = ofEach.Aggregate(Faults.None, (all, one) => all | one);
        void Add(Faults fault, WarningCode code, string message)
        {
            if (faults.HasFlag(fault)) warnings.Add(code, message);
        }

        if (faults == Faults.None) return;
        Add(Faults.UndefinedEstimate, WarningCode.Undefined,
            $"These data leave {subject} undefined: they do not vary, or are too few or too large.");
        Add(Faults.SomeUndefined, WarningCode.DegenerateBootstrap, $"Some resamples left {subject} undefined, and were dropped.");
        Add(Faults.MostUndefined, WarningCode.DegenerateBootstrap, $"Most resamples left {subject} undefined, so there is no interval.");
        Add(Faults.AllEqual, WarningCode.DegenerateBootstrap,
            $"Every resample gave the same value for {subject}. An interval of no width understates the uncertainty.");
        Add(Faults.FellBack, WarningCode.DegenerateBootstrap,
            $"The interval asked for is undefined for {subject}, usually because of ties, so the percentile interval is given.");
        Add(Faults.TooFewResamples, WarningCode.DegenerateBootstrap,
            "There are too few resamples to reach this confidence level, so the interval is too narrow. Raise resamples.");
    }

    public static void WarnIfSmall(this Resampler resampler, int n, Warnings warnings)
    {
        if (n < FewestValues && resampler.Count > 0)
        {
            warnings.Add(WarningCode.SmallSample,
                $"With fewer than {FewestValues} values in a sample, bootstrap intervals are usually too narrow.");
        }
    }

    /// <summary>Hochberg (1988): with the p-values largest first, the r-th becomes the least of j·pⱼ over j ≤ r.</summary>
    public static double?[] Hochberg(IReadOnlyList<IntervalEstimate> tests)
    {
        var adjusted = new double?[tests.Count];
        double least = 1;
        int rank = 0;
        foreach (var (index, test) in tests.Index().Where(test => test.Item.PValue is not null).OrderByDescending(test => test.Item.PValue))
            adjusted[index] = least = Math.Min(least, ++rank * test.PValue!.Value);
        return adjusted;
    }

    private static (IntervalEstimate, Faults) Read(this Resampler resampler, Quantity quantity, double? nullValue, double? z)
    {
        var distribution = new BootstrapDistribution(quantity);
        var bounds = distribution.Interval(resampler.Options.Kind, resampler.Options.Level, z);
        return (IntervalEstimate.Of(quantity.Estimate, bounds.Lower, bounds.Upper, Names.Of(bounds.Kind)) with
        {
            StandardError = IntervalEstimate.Defined(distribution.StandardError),
            PValue = nullValue is { } value ? IntervalEstimate.Defined(distribution.PValue(value)) : null,
        }, bounds.Faults);
    }
}
