using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

public enum ShiftMethod { Percentile, Wilcox1995, Doksum, DoksumWeighted }

/// <param name="CriticalValue">Only the simultaneous methods have one.</param>
public sealed record ShiftResult(
    TwoSamples Samples, ShiftMethod Method, ConfidenceLevel Level, IReadOnlyList<QuantileShift> Quantiles,
    double? CriticalValue);
