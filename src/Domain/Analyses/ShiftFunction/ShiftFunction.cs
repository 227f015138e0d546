using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

public enum ShiftMethod { Percentile, Wilcox1995, Doksum, DoksumWeighted }

/// <summary>The difference x − y at one quantile.</summary>
public sealed record QuantileShift : IntervalEstimate
{
    public QuantileShift()
    {
    }

    [SetsRequiredMembers]
    internal QuantileShift(double probability, double x, double y, IntervalEstimate shift) : base(shift) =>
        (Probability, X, Y) = (probability, x, y);

    /// <summary>Which quantile it is.</summary>
    [JsonPropertyOrder(-1)]
    public required double Probability { get; init; }

    /// <summary>That quantile of x.</summary>
    [JsonPropertyOrder(-1)]
    public required double X { get; init; }

    /// <summary>That quantile of y.</summary>
    [JsonPropertyOrder(-1)]
    public required double Y { get; init; }

    /// <summary>The p-value after Hochberg's correction for all the quantiles tested. Only the percentile method has one.</summary>
    [JsonPropertyOrder(1)]
    public double? AdjustedPValue { get; init; }
}

/// <param name="CriticalValue">Only the simultaneous methods have one.</param>
public sealed record ShiftResult(
    TwoSamples Samples, ShiftMethod Method, ConfidenceLevel Level, IReadOnlyList<QuantileShift> Quantiles, double? CriticalValue);

/// <summary>How far each quantile of x lies from the same quantile of y.</summary>
public abstract class ShiftFunction(TwoSamples samples, double[] probabilities)
{
    public abstract bool Resamples { get; }

    public abstract Cost Cost { get; }

    protected TwoSamples Samples { get; } = samples;

    protected double[] Probabilities { get; } = Inputs.Probabilities.Checked(probabilities, "probabilities");

    public static ShiftFunction Of(TwoSamples samples, double[] probabilities, ShiftMethod method, IntervalOptions intervals)
    {
        if (method != ShiftMethod.Percentile)
        {
            string advice = $"{Names.Of(method)} has its own simultaneous intervals. Leave this out, or use the method percentile.";
            InputException.ThrowIf(intervals.Kind is not (IntervalKind.Auto or IntervalKind.None), "interval", advice);
            InputException.ThrowIf(intervals.Resampling != ResamplingKind.Classic, "resampling", advice);
        }
        return method is ShiftMethod.Doksum or ShiftMethod.DoksumWeighted
            ? new DoksumShift(samples, probabilities, method, intervals)
            : new BootstrapShift(samples, probabilities, method, intervals);
    }

    public abstract ShiftResult Run(Compute compute, Warnings warnings);
}
