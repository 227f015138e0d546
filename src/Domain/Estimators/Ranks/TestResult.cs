using System.Text.Json.Serialization;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Estimators;

/// <summary>A two-sided test.</summary>
/// <param name="Statistic">The test's statistic.</param>
/// <param name="PValue">Its two-sided p-value.</param>
public sealed record TestResult(double? Statistic, double? PValue)
{
    /// <summary>The degrees of freedom of a t test.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DegreesOfFreedom { get; init; }

    internal static TestResult Of(double statistic, double p) =>
        new(IntervalEstimate.Defined(statistic), IntervalEstimate.Defined(Math.Min(1, p)));
}
