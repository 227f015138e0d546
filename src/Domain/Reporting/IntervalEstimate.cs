using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Reporting;

/// <summary>An estimate with its confidence interval. What the data leave undefined is null, with a warning.</summary>
public record IntervalEstimate
{
    /// <summary>The point estimate.</summary>
    public double? Estimate { get; init; }

    /// <summary>The interval's lower bound.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper bound.</summary>
    public double? Upper { get; init; }

    /// <summary>The method that really made the interval, such as exact, hall, bca, percentile or none.</summary>
    public string Interval { get => Method.Name; init => Method = new(value, value); }

    /// <summary>For sentences and figures. An answer that was read back from JSON knows only its name.</summary>
    [JsonIgnore]
    public IntervalMethod Method { get; init; } = Methods.None;

    /// <summary>What follows each number in sentences and figures: "%", or nothing.</summary>
    internal string Unit { get; init; } = "";

    /// <summary>The standard error, where the method has one.</summary>
    public double? StandardError { get; init; }

    /// <summary>The two-sided p-value, where the method has one.</summary>
    public double? PValue { get; init; }

    public static IntervalEstimate Point(double estimate) => new() { Estimate = Defined(estimate) };

    public static IntervalEstimate Of(double estimate, double lower, double upper, IntervalMethod method) =>
        new() { Estimate = Defined(estimate), Lower = Defined(lower), Upper = Defined(upper), Method = method };

    /// <summary>Null for NaN and the infinities. Adding 0 turns −0 into 0.</summary>
    public static double? Defined(double value) => double.IsFinite(value) ? value + 0.0 : null;
}
