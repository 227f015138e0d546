using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>One quantile of two groups' clusters, and its difference.</summary>
internal sealed class ClusterShift
{
    private readonly Sample x;
    private readonly Sample y;
    private readonly double origin;

    /// <param name="x">The quantile in each cluster of x, less the origin.</param>
    public ClusterShift(Sample x, Sample y, double origin, bool paired, double trim)
    {
        this.x = x;
        this.y = y;
        this.origin = origin;
        var ofX = TrimmedCentre.Of(x, trim);
        var ofY = TrimmedCentre.Of(y, trim);
        X = origin + ofX.Mean;
        Y = origin + ofY.Mean;

        Tolerance = x.RobustTolerance + y.RobustTolerance + Rounding.Tolerance(origin, origin);
        var difference = paired ? TrimmedCentre.Of(x.Minus(y), trim) : ofX.Minus(ofY);
        Difference = difference.StandardError > Tolerance ? difference : difference with { StandardError = 0 };
    }

    /// <summary>The trimmed mean over the clusters of x.</summary>
    public double X { get; }

    public double Y { get; }

    public TrimmedCentre Difference { get; }

    /// <summary>Two differences are the same if they differ by no more.</summary>
    public double Tolerance { get; }

    public double InX(int cluster) => origin + x.Values[cluster];

    public double InY(int cluster) => origin + y.Values[cluster];

    public double InPair(int pair) => x.Values[pair] - y.Values[pair];
}
