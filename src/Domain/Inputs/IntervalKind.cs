namespace EstimationApi.Domain.Inputs;

public enum IntervalKind
{
    Auto,
    Exact,
    Bootstrap,
    Percentile,
    Basic,
    BiasCorrected,
    Bca,
    Studentized,
    StandardError,
    Hdi,
    None,
    Robust,
}

public enum ResamplingKind { Classic, Bayesian, Wild }

/// <summary>What an answer's <c>interval</c> calls the methods that no request names.</summary>
public static class Methods
{
    public const string Fieller = "fieller";
    public const string GuardedT = "guardedT";
    public const string Jackknife = "jackknife";
    public const string OrderStatistic = "orderStatistic";
    public const string SamplePercentile = "samplePercentile";
    public const string Tango = "tango";

    // Of clusters, and of adjusted means.
    public const string Cr2 = "cr2";
    public const string Hc2 = "hc2";
    public const string Yuen = "yuen";

    // Of a meta-analysis.
    public const string HartungKnapp = "hartungKnapp";
    public const string Normal = "normal";

    // Of proportions.
    public const string Arcsine = "arcsine";
    public const string Koopman = "koopman";
    public const string MidP = "midP";
    public const string MiettinenNurminen = "miettinenNurminen";
    public const string Mover = "mover";
    public const string Newcombe = "newcombe";
    public const string Tang = "tang";
    public const string Wilson = "wilson";
}

/// <summary>How a request wants its intervals made.</summary>
public sealed record IntervalOptions(
    IntervalKind Kind,
    ConfidenceLevel Level,
    ResamplingKind Resampling = ResamplingKind.Classic,
    int Resamples = 5000,
    long Seed = 0)
{
    public const int MostResamples = 1_000_000;

    /// <summary>Whether this kind needs the raw data, and may resample them.</summary>
    internal bool IsResampled => Kind is not (IntervalKind.Auto or IntervalKind.Exact or IntervalKind.None);

    internal bool IsRobust => Kind == IntervalKind.Robust;

    /// <summary>For an analysis that has only formulas.</summary>
    public void RefuseResampling(string analysis) => InputException.ThrowIf(
        IsResampled, "interval", $"{analysis} come from formulas, not from resampling. Use auto, exact or none.");
}
