using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Coverage;

// The kinds of IntervalKind that a simulation can try.
public enum SimulatedInterval { Exact, Percentile, Basic, BiasCorrected, Bca, Studentized, StandardError, Hdi, Robust, Auto }

/// <summary>How one kind of interval did.</summary>
/// <param name="Coverage">The share of experiments whose interval held the true value.</param>
/// <param name="Lower">The lower bound of Wilson's interval for that share.</param>
/// <param name="Upper">Its upper bound.</param>
/// <param name="MeanWidth">The mean width of the experiments' intervals.</param>
public sealed record IntervalCoverage(double Coverage, double Lower, double Upper, double? MeanWidth);

/// <param name="Title">The statistic's name inside a sentence.</param>
/// <param name="FirstIntervals">The bounds in the first experiments, for each kind. An unbounded side is infinite.</param>
public sealed record CoverageResult(
    string Title, double TrueValue, int N, int Experiments, ConfidenceLevel Level,
    IReadOnlyDictionary<SimulatedInterval, IntervalCoverage> Intervals,
    IReadOnlyDictionary<SimulatedInterval, (double Lower, double Upper)[]> FirstIntervals);
