using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>What kept a bootstrap interval from being the plain one that was asked for.</summary>
[Flags]
internal enum Faults
{
    None = 0,
    UndefinedEstimate = 1,
    SomeUndefined = 2,
    MostUndefined = 4,
    AllEqual = 8,
    FellBack = 16,
    TooFewResamples = 32,
}

internal readonly record struct Bounds(double Lower, double Upper, IntervalKind Kind, Faults Faults = Faults.None);

/// <summary>A quantity's defined replicates, and every kind of interval that can be read from them.</summary>
internal sealed class BootstrapDistribution(Quantity quantity)
{
    // Reordered by every selection, so whatever depends on the order of sums reads the quantity's own replicates.
    private readonly double[] values = [.. quantity.DefinedReplicates()];
    private Moments? moments;

    // Of the latest interval, after any correction or widening.
    private double thinnestTail;

    public double StandardError => IsUsable ? Moments.StandardDeviation : double.NaN;

    public double Bias => IsUsable ? Moments.MeanFrom(quantity.Estimate) : double.NaN;

    private bool IsUsable => double.IsFinite(quantity.Estimate) && values.Length > 0 && 2 * values.Length >= quantity.Replicates.Length;

    private Moments Moments => moments ??= Moments.Of(quantity.DefinedReplicates());

    /// <summary>Twice the smaller share of replicates on one side of the value, ties counting half.</summary>
    public double PValue(double nullValue)
    {
        double below = IsUsable ? ShareBelow(nullValue) : double.NaN;
        return Math.Min(1, 2 * Math.Min(below, 1 - below));
    }

    /// <param name="z">
    /// In place of the level's normal quantile: the multiplier of a standard-error interval, or the score at which a percentile one is cut.
    /// </param>
    public Bounds Interval(IntervalKind kind, ConfidenceLevel level, double? z = null)
    {
        if (!double.IsFinite(quantity.Estimate)) return new(double.NaN, double.NaN, kind, Faults.UndefinedEstimate);
        if (kind == IntervalKind.None) return new(double.NaN, double.NaN, kind);
        if (!IsUsable) return new(double.NaN, double.NaN, kind, Faults.MostUndefined);

        double tail = thinnestTail = level.Alpha / 2;
        bool allEqual = AllEqual();
        (double Lower, double Upper)? bounds = kind switch
        {
            IntervalKind.Percentile => Between(values, z is { } score ? Gaussian.Cdf(-score) : tail),
            IntervalKind.Basic => Reflected(Between(values, tail)),
            IntervalKind.BiasCorrected => allEqual ? null : Corrected(level.Z, acceleration: 0),
            IntervalKind.Bca => allEqual ? null : Corrected(level.Z, Jackknife.Acceleration(quantity)),
            IntervalKind.Studentized => Studentized(tail),
            IntervalKind.StandardError => Around((z ?? level.Z) * StandardError),
            _ => Narrowest(level.Value),
        };

        var faults = Faults.None;
        if (values.Length < quantity.Replicates.Length) faults |= Faults.SomeUndefined;
        if (allEqual) faults |= Faults.AllEqual;
        else if (bounds is null) faults |= Faults.FellBack;

        var (lower, upper) = bounds ?? Between(values, tail);
        if (kind != IntervalKind.StandardError && thinnestTail * values.Length < 1) faults |= Faults.TooFewResamples;
        return new(lower, upper, bounds is null ? IntervalKind.Percentile : kind, faults);
    }

    /// <summary>(θ* − θ)/se* for each resample; NaN where se* is 0.</summary>
    public static double[] StudentizedReplicates(Quantity quantity)
    {
        double[] errors = quantity.Errors!.Replicates;
        var scores = new double[errors.Length];
        for (int r = 0; r < scores.Length; r++)
            scores[r] = errors[r] > quantity.Tolerance ? (quantity.Replicates[r] - quantity.Estimate) / errors[r] : double.NaN;
        return scores;
    }

    // The replicate whose rank is nearest to p·B, never one interpolated between two.
    private double Quantile(double[] among, double p)
    {
        thinnestTail = Math.Min(thinnestTail, Math.Min(p, 1 - p));
        return Selection.Smallest(among, Math.Clamp(Rounding.Floor(p * among.Length + 0.5), 1, among.Length) - 1);
    }

    private (double Lower, double Upper) Between(double[] among, double tail) => (Quantile(among, tail), Quantile(among, 1 - tail));

    private (double, double) Reflected((double Lower, double Upper) bounds) =>
        (quantity.Estimate + (quantity.Estimate - bounds.Upper), quantity.Estimate + (quantity.Estimate - bounds.Lower));

    private (double, double) Around(double reach) => (quantity.Estimate - reach, quantity.Estimate + reach);

    private bool AllEqual() => Array.TrueForAll(values, value => Math.Abs(value - values[0]) <= quantity.Tolerance);

    private double ShareBelow(double point)
    {
        double tolerance = quantity.Tolerance;
        int halves = 0;
        foreach (double value in values) halves += (value - point < -tolerance ? 1 : 0) + (value - point <= tolerance ? 1 : 0);
        return halves / (2.0 * values.Length);
    }

    // Efron (1987).
    private (double, double)? Corrected(double z, double acceleration)
    {
        double bias = Gaussian.Quantile(ShareBelow(quantity.Estimate)), low = bias - z, high = bias + z;
        if (!double.IsFinite(bias) || !(acceleration * low < 1 && acceleration * high < 1)) return null;

        double Bound(double score) => Quantile(values, Gaussian.Cdf(bias + score / (1 - acceleration * score)));
        return (Bound(low), Bound(high));
    }

    private (double, double)? Studentized(double tail)
    {
        double error = quantity.Errors!.Observed;
        if (!(error > quantity.Tolerance)) return null;

        double[] scores = StudentizedReplicates(quantity);
        for (int r = 0; r < scores.Length; r++)
        {
            double shift = quantity.Replicates[r] - quantity.Estimate;
            if (double.IsNaN(scores[r])) scores[r] = Math.Abs(shift) > quantity.Tolerance ? shift * double.PositiveInfinity : 0;
        }
        var (low, high) = Between(scores, tail);
        return double.IsFinite(high - low) ? (quantity.Estimate - error * high, quantity.Estimate - error * low) : null;
    }

    private (double, double) Narrowest(double level)
    {
        Sorting.Sort(values);
        int span = Math.Min(Rounding.Floor(level * values.Length), values.Length - 1), best = 0;
        for (int i = 1; i + span < values.Length; i++)
            if (values[i + span] - values[i] < values[best + span] - values[best] - quantity.Tolerance) best = i;
        return (values[best], values[best + span]);
    }
}
