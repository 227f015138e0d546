using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

/// <summary>How far each quantile of x lies from the same quantile of y.</summary>
public abstract class ShiftFunctionPlan(TwoSamples samples, double[] probabilities)
{
    public abstract bool Resamples { get; }

    public abstract Cost Cost { get; }

    protected TwoSamples Samples { get; } = samples;

    protected double[] Probabilities { get; } = Inputs.Probabilities.Checked(probabilities, "probabilities");

    public static ShiftFunctionPlan Of(
        TwoSamples samples, double[] probabilities, ShiftMethod method, IntervalOptions intervals)
    {
        if (method != ShiftMethod.Percentile) RefuseOtherIntervals(method, intervals);
        return method is ShiftMethod.Doksum or ShiftMethod.DoksumWeighted
            ? new DoksumShift(samples, probabilities, method, intervals)
            : new BootstrapShift(samples, probabilities, method, intervals);
    }

    public abstract ShiftResult Run(Compute compute, Warnings warnings);

    private static void RefuseOtherIntervals(ShiftMethod method, IntervalOptions intervals)
    {
        string advice =
            $"{Names.Of(method)} has its own simultaneous intervals. Leave this out, or use the method percentile.";
        InputException.ThrowIf(intervals.Kind is not (IntervalKind.Auto or IntervalKind.Robust or IntervalKind.None), "interval", advice);
        InputException.ThrowIf(intervals.Resampling != ResamplingKind.Classic, "resampling", advice);
    }
}
