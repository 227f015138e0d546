namespace EstimationApi.Domain.Reporting;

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
    Sequential,
}

public enum ResamplingKind { Classic, Bayesian, Wild }

/// <summary>When an estimate gets a wider interval than its usual one.</summary>
public enum WideningPolicy { Never, WhenInDoubt, Always }

/// <summary>How a request wants its intervals made.</summary>
public sealed record IntervalOptions(
    IntervalKind Kind,
    ConfidenceLevel Level,
    ResamplingKind Resampling = ResamplingKind.Classic,
    int Resamples = IntervalOptions.UsualResamples,
    long Seed = 0,
    bool Textbook = false,
    long? PlannedN = null)
{
    public const int UsualResamples = 5000;
    public const int MostResamples = 1_000_000;

    /// <summary>For a sequential interval: the units that a comparison is expected to have in the end.</summary>
    public long? PlannedN { get; } = (Kind == IntervalKind.Sequential, PlannedN) switch
    {
        (true, null) => throw new InputException("plannedN",
            "A sequential interval needs plannedN, the units expected in the two groups at the end. It is offered by " +
            "/v1/effect-sizes, /v1/effect-sizes/from-summary, /v1/contrasts, /v1/outcomes, /v1/proportions, /v1/nested and /v1/adjusted."),
        (false, not null) => throw new InputException("plannedN",
            "Only a sequential interval has a planned size. Set interval to sequential, or leave plannedN out."),
        _ => PlannedN,
    };

    /// <summary>It is settled here, and stays when <see cref="Kind"/> is resolved to a method.</summary>
    public WideningPolicy Widening { get; init; } = Kind switch
    {
        IntervalKind.Robust => WideningPolicy.Always,
        IntervalKind.Auto or IntervalKind.Sequential when !Textbook && Resampling == ResamplingKind.Classic => WideningPolicy.WhenInDoubt,
        _ => WideningPolicy.Never,
    };

    /// <summary>Whether the caller named the method, and so gets exactly that.</summary>
    public bool IsNamed => Widening == WideningPolicy.Never;

    /// <summary>Whether this kind is read from resamples whatever the estimate.</summary>
    internal bool IsResampled =>
        Kind is not (IntervalKind.Auto or IntervalKind.Exact or IntervalKind.None or IntervalKind.Robust or IntervalKind.Sequential);

    /// <summary>The one decision between an estimate's usual interval and its wider one.</summary>
    /// <param name="isInDoubt">Checks the data. It runs only if the answer depends on it.</param>
    internal bool Widens(Func<bool> isInDoubt) =>
        Widening == WideningPolicy.Always || (Widening == WideningPolicy.WhenInDoubt && isInDoubt());

    /// <summary>For an analysis that has only formulas.</summary>
    public void RefuseResampling(string analysis) => InputException.ThrowIf(
        IsResampled, "interval", $"{analysis} come from formulas, not from resampling. Leave interval out.");
}
