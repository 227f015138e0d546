using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Resampling;

/// <summary>What kept an interval from being the plain one that was asked for.</summary>
[Flags]
internal enum Faults
{
    None = 0,
    UndefinedEstimate = 1,
    SomeUndefined = 2,
    MostUndefined = 4,
    AllEqual = 8,
    FellBack = 16,
    TooFewResamples = 32,
    BeyondResampling = 64,
    NoWidth = 128,
    MissesEstimate = 256,
    Unbounded = 512,
    TiedBounds = 1024,
}

internal readonly record struct Bounds(double Lower, double Upper, IntervalKind Kind, Faults Faults = Faults.None)
{
    /// <summary>The name that an answer gives the method.</summary>
    public string Method { get; init; } = Names.Of(Kind);

    public static Bounds Missing(IntervalKind kind, Faults faults) => new(double.NaN, double.NaN, kind, faults);
}
