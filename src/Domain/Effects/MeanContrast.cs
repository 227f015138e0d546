using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Effects;

/// <summary>A sample's size and standard deviation.</summary>
internal readonly record struct Scatter(double N, double Spread)
{
    public double StandardError => Spread / Math.Sqrt(N);

    public static Scatter Of(Moments moments) => new(moments.Count, moments.StandardDeviation);
}

/// <summary>What a planned contrast of several groups has in place of the formulas for two.</summary>
internal sealed record PlannedErrors(double Standardiser, double Df, double StandardError, double TestDf);

/// <summary>A difference of means with the sizes and spreads around it: all that d depends on.</summary>
/// <param name="PairedSpread">The standard deviation of the paired differences.</param>
/// <remarks>Standard deviations are combined without squaring them, so data of any magnitude work.</remarks>
internal readonly record struct MeanContrast(
    Design Design, double Difference, Scatter X, Scatter Y = default, double PairedSpread = 0)
{
    public PlannedErrors? Planned { get; init; }

    /// <summary>The degrees of freedom of <see cref="Standardiser"/>.</summary>
    public double Df => Planned?.Df ?? Design switch
    {
        Design.EqualVariances => X.N + Y.N - 2,
        Design.UnequalVariances => Satterthwaite(X.Spread, Y.Spread),
        _ => X.N - 1,
    };

    /// <summary>What Cohen's d divides by: the pooled spread, or the root mean square of the two.</summary>
    public double Standardiser => Planned?.Standardiser ?? Design switch
    {
        Design.OneSample => X.Spread,
        Design.EqualVariances => Elementary.Hypot(ShareOfPool(X), ShareOfPool(Y)),
        _ => Elementary.Hypot(X.Spread, Y.Spread) / Math.Sqrt(2),
    };

    public double StandardError => Planned?.StandardError ?? Design switch
    {
        Design.OneSample => X.StandardError,
        Design.EqualVariances => Standardiser * Math.Sqrt(1 / X.N + 1 / Y.N),
        Design.UnequalVariances => Elementary.Hypot(X.StandardError, Y.StandardError),
        _ => PairedSpread / Math.Sqrt(X.N),
    };

    public double T => StandardError > 0 ? Difference / StandardError : double.NaN;

    /// <summary>The degrees of freedom of the t test: Welch's (1947) for unequal variances.</summary>
    public double TestDf => Planned?.TestDf
        ?? (Design == Design.UnequalVariances ? Satterthwaite(X.StandardError, Y.StandardError) : Df);

    public double PValue => Student.TwoSidedP(T, TestDf);

    public static MeanContrast Of(TwoSamples samples, double mu, Design design)
    {
        var x = samples.X.Moments;
        if (samples.Y is null) return new(design, x.MeanFrom(mu), Scatter.Of(x));

        var y = samples.Y.Moments;
        if (!samples.Paired)
            return new(design, x.MeanFrom(y.Origin) - y.Offset, Scatter.Of(x), Scatter.Of(y));

        var pairs = samples.X.Minus(samples.Y).Moments;
        return new(design, pairs.Mean, Scatter.Of(x), Scatter.Of(y), pairs.StandardDeviation);
    }

    /// <summary>Whether pooling the variances has made the standard error too small.</summary>
    public IntervalDoubt? DoubtOfPooling(int among)
    {
        if (Design != Design.EqualVariances) return null;
        double welch = (this with { Design = Design.UnequalVariances }).StandardError;
        return VarianceCheck.Of(welch / StandardError, new(X.Spread, X.N - 1), new(Y.Spread, Y.N - 1), among);
    }

    /// <summary>The difference in units of a spread; NaN if there is none.</summary>
    public double Over(double spread) => spread > 0 ? Difference / spread : double.NaN;

    /// <summary>For Hedges' factor. With pairs the approximation follows Pingouin, and counts both samples.</summary>
    public double CorrectionDf(BiasCorrection kind) =>
        kind == BiasCorrection.Approximate && Design == Design.Paired ? 2 * Df : Df;

    private double ShareOfPool(Scatter sample) => sample.Spread * Math.Sqrt((sample.N - 1) / Df);

    private double Satterthwaite(double ofX, double ofY) => Student.DfOfSum(ofX, X.N - 1, ofY, Y.N - 1);
}
