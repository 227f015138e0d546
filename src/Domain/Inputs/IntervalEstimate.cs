namespace EstimationApi.Domain.Inputs;

/// <summary>An estimate with its confidence interval. What the data leave undefined is null, with a warning.</summary>
public record IntervalEstimate
{
    /// <summary>The point estimate.</summary>
    public double? Estimate { get; init; }

    /// <summary>The interval's lower bound.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper bound.</summary>
    public double? Upper { get; init; }

    /// <summary>The method that really made the interval, such as exact, bca, percentile or none.</summary>
    public string Interval { get; init; } = "none";

    /// <summary>The standard error, where the method has one.</summary>
    public double? StandardError { get; init; }

    /// <summary>The two-sided p-value, where the method has one.</summary>
    public double? PValue { get; init; }

    public static IntervalEstimate Point(double estimate) => new() { Estimate = Defined(estimate) };

    public static IntervalEstimate Of(double estimate, double lower, double upper, string method) =>
        new() { Estimate = Defined(estimate), Lower = Defined(lower), Upper = Defined(upper), Interval = method };

    /// <summary>Null for NaN and the infinities. Adding 0 turns −0 into 0.</summary>
    public static double? Defined(double value) => double.IsFinite(value) ? value + 0.0 : null;
}
