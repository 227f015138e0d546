using EstimationApi.Domain.Reporting;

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
    TiedBounds = 512,
    Unbounded = 1024,
}

/// <summary>A resampled quantity's bounds at the request's level. An unbounded side is infinite.</summary>
internal readonly record struct ResampledInterval(IntervalFamily Family, double Lower, double Upper, Faults Faults);
