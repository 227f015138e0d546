using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Resampling;

/// <summary>What is said of a resampled interval that is not the plain one asked for.</summary>
internal static class BootstrapWarnings
{
    private const int FewestValues = 10;

    /// <summary>Warns once of each fault that any of these intervals had.</summary>
    public static void Report(this Warnings warnings, IEnumerable<Faults> ofEach, string subject)
    {
        var faults = ofEach.Aggregate(Faults.None, (all, one) => all | one);
        if (faults == Faults.None) return;

        void Add(Faults fault, string message, WarningCode code = WarningCode.DegenerateBootstrap)
        {
            if (faults.HasFlag(fault)) warnings.Add(code, message);
        }

        Add(Faults.UndefinedEstimate,
            $"These data leave {subject} undefined: they do not vary, or are too few or too large.",
            WarningCode.Undefined);
        Add(Faults.SomeUndefined, $"Some resamples left {subject} undefined, and were dropped.");
        Add(Faults.MostUndefined, $"Most resamples left {subject} undefined, so there is no interval.");
        Add(Faults.AllEqual,
            $"Every resample gave the same value for {subject}. " +
            "An interval of no width understates the uncertainty.");
        Add(Faults.FellBack,
            $"The interval asked for is undefined for {subject}, usually because of ties, " +
            "so the percentile interval is given.");
        Add(Faults.TooFewResamples,
            "There are too few resamples to reach this confidence level, so the interval is too narrow. " +
            "Raise resamples.");
        Add(Faults.BeyondResampling,
            $"A bound of {subject} lies further into the tail than resampling can reach, " +
            "so the interval is too narrow.");
        Add(Faults.NoWidth,
            $"Nearly every resample gave the same value for {subject}, usually because of ties. " +
            "An interval of no width understates the uncertainty.");
        Add(Faults.MissesEstimate,
            $"The interval of {subject} leaves out its own estimate, because most resamples fall to one side of it.");
        Add(Faults.Unbounded, $"There are too few values to bound {subject}, so its bounds are null.", WarningCode.Undefined);
        Add(Faults.TiedBounds, $"So many values are tied that the interval of {subject} has no width.",
            WarningCode.Ties);
    }

    /// <summary>For a bootstrap that the caller named. It gives way to a more particular warning about the size.</summary>
    public static void WarnIfSmall(this Resampler resampler, long n, Warnings warnings)
    {
        bool isAtRisk = n < FewestValues && resampler.Count > 0 && resampler.Options.IsNamed;
        if (!isAtRisk || warnings.Has(WarningCode.SmallSample)) return;
        warnings.Add(WarningCode.SmallSample,
            $"With fewer than {FewestValues} values in a sample, bootstrap intervals are usually too narrow.");
    }
}
