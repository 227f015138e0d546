using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// A sample's kernel density. For a log axis it is that of the logarithms, so that areas keep their
/// meaning.
/// </summary>
internal sealed class SampleDensity
{
    private readonly Sample smoothed;
    private readonly bool isLog;
    private readonly double bandwidth;
    private readonly double tails;

    /// <param name="tails">How many bandwidths it runs on past the least and greatest values.</param>
    /// <param name="smoothing">Multiplies Silverman's bandwidth.</param>
    public SampleDensity(Sample sample, Labels labels, double tails, double smoothing = 1)
    {
        CallersAxes.RefuseUnlessPositive(labels, [sample.Least, sample.Greatest]);
        this.tails = tails;
        isLog = labels.ValueScale == ValueScale.Log;
        smoothed = isLog ? sample.Map(Math.Log10) : sample;
        bandwidth = smoothed.IsConstant ? 0 : smoothing * Bandwidth.Of(smoothed);
    }

    /// <summary>Where the density starts and ends.</summary>
    public double[] Ends => isLog ? [Math.Pow(10, From), Math.Pow(10, To)] : [From, To];

    private double From => smoothed.Least - tails * bandwidth;

    private double To => smoothed.Greatest + tails * bandwidth;

    /// <summary>As far as the axis shows it. A constant sample has no curve.</summary>
    public Curve Along(Axis axis, int steps = 256)
    {
        double from = Math.Max(From, isLog ? Math.Log10(axis.Min) : axis.Min);
        double to = Math.Min(To, isLog ? Math.Log10(axis.Max) : axis.Max);
        var curve = Curve.Kernel(smoothed, bandwidth, from, to, steps);
        return isLog ? curve.FromLogs() : curve;
    }
}
