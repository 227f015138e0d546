using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.EffectSizes;

internal enum Design { OneSample, EqualVariances, UnequalVariances, Paired }

/// <summary>A difference of means with the sizes and standard deviations around it: all that d and its relatives depend on.</summary>
/// <param name="PairedSpread">The standard deviation of the paired differences.</param>
/// <remarks>Standard deviations are combined without squaring them, so data of any magnitude work.</remarks>
internal readonly record struct MeanContrast(
    Design Design, double Difference, double Nx, double Sx, double Ny = 0, double Sy = 0, double PairedSpread = 0)
{
    public double Df => Design switch
    {
        Design.EqualVariances => Nx + Ny - 2,
        Design.UnequalVariances => Satterthwaite(Sx, Sy),
        _ => Nx - 1,
    };

    public double Standardiser => Design switch
    {
        Design.OneSample => Sx,
        Design.EqualVariances => Elementary.Hypot(Sx * Math.Sqrt((Nx - 1) / Df), Sy * Math.Sqrt((Ny - 1) / Df)),
        _ => Elementary.Hypot(Sx, Sy) / Math.Sqrt(2),
    };

    public double StandardError => Design switch
    {
        Design.OneSample => Sx / Math.Sqrt(Nx),
        Design.EqualVariances => Standardiser * Math.Sqrt(1 / Nx + 1 / Ny),
        Design.UnequalVariances => Elementary.Hypot(Sx / Math.Sqrt(Nx), Sy / Math.Sqrt(Ny)),
        _ => PairedSpread / Math.Sqrt(Nx),
    };

    public double T => StandardError > 0 ? Difference / StandardError : double.NaN;

    /// <summary>The degrees of freedom of the t test: Welch's for unequal variances.</summary>
    public double TestDf => Design == Design.UnequalVariances ? Satterthwaite(Sx / Math.Sqrt(Nx), Sy / Math.Sqrt(Ny)) : Df;

    public double PValue => Student.TwoSidedP(T, TestDf);

    public static Design DesignOf(bool oneSample, bool paired, VarianceKind variance)
    {
        if (oneSample) return Design.OneSample;
        if (paired) return Design.Paired;
        return variance == VarianceKind.Equal ? Design.EqualVariances : Design.UnequalVariances;
    }

    public static MeanContrast Of(TwoSamples samples, double mu, VarianceKind variance)
    {
        var design = DesignOf(samples.Y is null, samples.Paired, variance);
        var x = samples.X.Moments;
        if (samples.Y?.Moments is not { } y) return new(design, x.MeanFrom(mu), x.Count, x.StandardDeviation);

        Moments? pairs = samples.Paired ? samples.X.Minus(samples.Y).Moments : null;
        double difference = pairs?.Mean ?? x.MeanFrom(y.Origin) - y.Offset;
        return new(design, difference, x.Count, x.StandardDeviation, y.Count, y.StandardDeviation, pairs?.StandardDeviation ?? 0);
    }

    /// <summary>The difference in units of the standard deviation that the effect uses, before any correction for bias.</summary>
    public double Standardised(Effect effect, Control control)
    {
        double spread = SpreadFor(effect, control);
        return spread > 0 ? Difference / spread : double.NaN;
    }

    public double SpreadFor(Effect effect, Control control) => effect switch
    {
        Effect.GlassDelta => control == Control.X ? Sx : Sy,
        Effect.CohensDz when Design == Design.Paired => PairedSpread,
        _ => Standardiser,
    };

    /// <summary>
    /// The degrees of freedom of Hedges' factor. For pairs the approximation follows Pingouin, which counts both samples.
    /// </summary>
    public double CorrectionDf(BiasCorrection kind) => kind == BiasCorrection.Approximate && Design == Design.Paired ? 2 * Df : Df;

    private double Satterthwaite(double a, double b)
    {
        double whole = Elementary.Hypot(a, b), p = a / whole * (a / whole), q = b / whole * (b / whole);
        return 1 / ((p > 0 ? p * p / (Nx - 1) : 0) + (q > 0 ? q * q / (Ny - 1) : 0));
    }
}
