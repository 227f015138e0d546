using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>A quantity's defined replicates, and every kind of interval that can be read from them.</summary>
/// <remarks>The intervals are those of Efron and Tibshirani (1993).</remarks>
internal sealed class BootstrapDistribution(Quantity quantity)
{
    // Usually the quantity's own array: never write to it.
    private readonly double[] values = quantity.DefinedReplicates();
    private Moments? moments;
    private double? acceleration;

    // Of the latest interval, after any correction or widening.
    private double thinnestTail;

    public double Estimate => quantity.Estimate;

    public double StandardError => IsUsable ? Moments.StandardDeviation : double.NaN;

    public double Bias => IsUsable ? Moments.MeanFrom(Estimate) : double.NaN;

    private bool IsUsable =>
        double.IsFinite(Estimate) && values.Length > 0 && 2 * values.Length >= quantity.Replicates.Length;

    private Moments Moments => moments ??= Moments.Of(values);

    private double Acceleration => acceleration ??= Jackknife.Acceleration(quantity);

    /// <summary>(θ* − θ)/se* for each resample; NaN where se* is 0.</summary>
    public static double[] StudentizedReplicates(Quantity quantity)
    {
        double[] errors = quantity.Errors!.Replicates;
        var scores = new double[errors.Length];
        for (int r = 0; r < scores.Length; r++)
        {
            double shift = quantity.Replicates[r] - quantity.Estimate;
            scores[r] = errors[r] > quantity.Tolerance ? shift / errors[r] : double.NaN;
        }
        return scores;
    }

    /// <summary>
    /// Twice the smaller share of replicates on one side of the value, ties counting half. It is at
    /// least 1/(B + 1), since B resamples cannot show less.
    /// </summary>
    public double PValue(double nullValue)
    {
        if (!IsUsable) return double.NaN;
        double below = ShareBelow(nullValue);
        return Math.Clamp(2 * Math.Min(below, 1 - below), Prose.LeastPValue(values.Length), 1);
    }

    /// <param name="z">
    /// In place of the level's normal quantile: the multiplier of a standard-error interval, or the
    /// score at which a percentile one is cut.
    /// </param>
    public Bounds Interval(IntervalKind kind, ConfidenceLevel level, double? z = null)
    {
        string method = kind == IntervalKind.Robust ? quantity.Robust!.Method : Names.Of(kind);
        Bounds Missing(Faults faults) => Bounds.Missing(kind, faults) with { Method = method };

        if (!double.IsFinite(Estimate)) return Missing(Faults.UndefinedEstimate);
        if (kind == IntervalKind.None) return Missing(Faults.None);
        if (kind == IntervalKind.Robust && quantity.Replicates.Length == 0) return WithoutResamples(level);
        if (!IsUsable) return Missing(Faults.MostUndefined);

        thinnestTail = level.Alpha / 2;
        bool allEqual = AllEqual();
        bool isCorrected = kind is IntervalKind.BiasCorrected or IntervalKind.Bca;
        var asked = allEqual && isCorrected ? null : TryInterval(kind, level, z);
        var (lower, upper) = asked ?? Percentile(level.Alpha / 2);

        var faults = allEqual ? Faults.AllEqual : FaultsOfBounds(lower, upper);
        if (asked is null && !allEqual) faults |= Faults.FellBack;
        if (values.Length < quantity.Replicates.Length) faults |= Faults.SomeUndefined;
        if (kind != IntervalKind.StandardError) faults |= FaultsOfTails();
        return asked is null
            ? new(lower, upper, IntervalKind.Percentile, faults)
            : new(lower, upper, kind, faults) { Method = method };
    }

    public (double Lower, double Upper) Percentile(double tail) => Between(values, tail);

    /// <summary>The area of the lower tail whose bound is this value: the inverse of an interval with equal tails.</summary>
    /// <param name="level">That of the interval, on which it depends whether that fell back to percentile.</param>
    public double TailAt(double value, IntervalKind kind, ConfidenceLevel level) => Interval(kind, level).Kind switch
    {
        IntervalKind.Percentile => ShareBelow(value),
        IntervalKind.Basic => 1 - ShareBelow(Estimate + (Estimate - value)),
        IntervalKind.BiasCorrected => CorrectedTail(ShareBelow(value), acceleration: 0),
        IntervalKind.Bca => CorrectedTail(ShareBelow(value), Acceleration),
        IntervalKind.Studentized => ShareOfScoresAbove((Estimate - value) / quantity.Errors!.Observed),
        IntervalKind.StandardError => Gaussian.Cdf((value - Estimate) / StandardError),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private Bounds WithoutResamples(ConfidenceLevel level)
    {
        var (lower, upper) = quantity.Robust!.Find(this, level)!.Value;
        var faults = Faults.None;
        if (double.IsInfinity(upper - lower)) faults |= Faults.Unbounded;
        if (upper - lower <= quantity.Tolerance) faults |= Faults.TiedBounds;
        return new(lower, upper, IntervalKind.Robust, faults) { Method = quantity.Robust.Method };
    }

    private Faults FaultsOfBounds(double lower, double upper)
    {
        if (upper - lower <= quantity.Tolerance) return Faults.NoWidth;
        return Estimate < lower || Estimate > upper ? Faults.MissesEstimate : Faults.None;
    }

    // Whether a replicate lies beyond each bound and, if not, whether more resamples could see to that.
    private Faults FaultsOfTails()
    {
        double beyond = thinnestTail * values.Length;
        if (beyond >= 1) return Faults.None;
        double beyondAtMost = beyond * IntervalOptions.MostResamples / quantity.Replicates.Length;
        return beyondAtMost >= 1 ? Faults.TooFewResamples : Faults.BeyondResampling;
    }

    // Null where these replicates leave the kind undefined.
    private (double Lower, double Upper)? TryInterval(IntervalKind kind, ConfidenceLevel level, double? z)
    {
        double tail = level.Alpha / 2;
        return kind switch
        {
            IntervalKind.Percentile => Percentile(z is null ? tail : Gaussian.Cdf(-z.Value)),
            IntervalKind.Basic => Reflected(Percentile(tail)),
            IntervalKind.BiasCorrected => Corrected(level.Z, acceleration: 0),
            IntervalKind.Bca => Corrected(level.Z, Acceleration),
            IntervalKind.Studentized => Studentized(tail),
            IntervalKind.StandardError => Around((z ?? level.Z) * StandardError),
            IntervalKind.Hdi => Narrowest(level.Value),
            IntervalKind.Robust => quantity.Robust!.Find(this, level),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
    }

    private double Quantile(double[] among, double p)
    {
        thinnestTail = Math.Min(thinnestTail, Math.Min(p, 1 - p));
        return NearestRank(among, p);
    }

    /// <summary>The value whose rank is nearest to p·B, never one between two.</summary>
    public static double NearestRank(double[] among, double p)
    {
        int rank = Math.Clamp(Rounding.Floor(p * among.Length + 0.5), 1, among.Length);
        return Selection.ValueAt(among, rank - 1);
    }

    private (double Lower, double Upper) Between(double[] among, double tail) =>
        (Quantile(among, tail), Quantile(among, 1 - tail));

    private (double, double) Reflected((double Lower, double Upper) bounds) =>
        (Estimate + (Estimate - bounds.Upper), Estimate + (Estimate - bounds.Lower));

    private (double, double) Around(double reach) => (Estimate - reach, Estimate + reach);

    private bool AllEqual() =>
        Array.TrueForAll(values, value => Math.Abs(value - values[0]) <= quantity.Tolerance);

    private double ShareBelow(double point)
    {
        int below = Elementwise.CountBelow(values, point, -quantity.Tolerance);
        int notAbove = Elementwise.CountBelow(values, point, Math.BitIncrement(quantity.Tolerance));
        return (below + notAbove) / (2.0 * values.Length);
    }

    // Efron (1987): the quantiles at Φ(z₀ + t/(1 − a·t)), for t = z₀ ± z.
    private (double, double)? Corrected(double z, double acceleration)
    {
        double bias = Gaussian.Quantile(ShareBelow(Estimate));
        double low = bias - z;
        double high = bias + z;
        bool isMonotone = acceleration * low < 1 && acceleration * high < 1;
        if (!double.IsFinite(bias) || !isMonotone) return null;

        double Bound(double score) => Quantile(values, Gaussian.Cdf(bias + score / (1 - acceleration * score)));
        return (Bound(low), Bound(high));
    }

    private double CorrectedTail(double share, double acceleration)
    {
        if (share is 0 or 1) return share;
        double bias = Gaussian.Quantile(ShareBelow(Estimate));
        double score = Gaussian.Quantile(share) - bias;
        double divisor = 1 + acceleration * score;
        return divisor > 0 ? Gaussian.Cdf(score / divisor - bias) : share;
    }

    private (double, double)? Studentized(double tail)
    {
        double error = quantity.Errors!.Observed;
        if (!(error > quantity.Tolerance)) return null;

        var (low, high) = Between(Scores(), tail);
        if (!double.IsFinite(high - low)) return null;
        return (Estimate - error * high, Estimate - error * low);
    }

    private double ShareOfScoresAbove(double t) => Scores().Average(score => score > t ? 1.0 : 0);

    // A resample without spread is infinitely far from the estimate, unless it is level with it.
    private double[] Scores()
    {
        double[] scores = StudentizedReplicates(quantity);
        for (int r = 0; r < scores.Length; r++)
        {
            if (!double.IsNaN(scores[r])) continue;
            double shift = quantity.Replicates[r] - Estimate;
            scores[r] = Math.Abs(shift) > quantity.Tolerance ? shift * double.PositiveInfinity : 0;
        }
        return scores;
    }

    private (double, double) Narrowest(double level)
    {
        double[] sorted = Elementwise.Copy(values);
        Sorting.Sort(sorted);
        int span = Math.Min(Rounding.Floor(level * sorted.Length), sorted.Length - 1);
        double WidthFrom(int start) => sorted[start + span] - sorted[start];

        int best = 0;
        for (int start = 1; start + span < sorted.Length; start++)
            if (WidthFrom(start) < WidthFrom(best) - quantity.Tolerance) best = start;
        return (sorted[best], sorted[best + span]);
    }
}
