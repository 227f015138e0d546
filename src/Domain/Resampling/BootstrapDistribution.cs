using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Resampling;

/// <summary>A quantity's defined replicates, and every kind of interval that can be read from them.</summary>
/// <remarks>The intervals are those of Efron and Tibshirani (1993).</remarks>
internal sealed class BootstrapDistribution(Quantity quantity)
{
    // Its bounds can land on a tied value, where a Harrell-Davis quantile's never do (after Wilcox 2006).
    private static readonly IntervalMethod SamplePercentile =
        new("samplePercentile", "sample-quantile percentile", IsResampled: true);

    // Usually the quantity's own array: never write to it.
    private readonly double[] values = quantity.DefinedReplicates();
    private Moments? moments;
    private double? acceleration;
    private double? biasScore;

    // Of the latest interval, after any correction or widening.
    private double thinnestTail;

    public double Estimate => quantity.Estimate;

    public double StandardError => IsUsable ? Moments.StandardDeviation : double.NaN;

    public double Bias => IsUsable ? Moments.MeanFrom(Estimate) : double.NaN;

    private bool IsUsable =>
        double.IsFinite(Estimate) && values.Length > 0 && 2 * values.Length >= quantity.Replicates.Length;

    private Moments Moments => moments ??= Moments.Of(values);

    private double Acceleration => acceleration ??= Jackknife.Acceleration(quantity);

    private double BiasScore => biasScore ??= Gaussian.Quantile(MidShareBelow(Estimate));

    private double LeastPValue => Prose.LeastPValue(values.Length);

    private double[] Scores => field ??= FindScores();

    private double[] Sorted => field ??= new Sample(values).Sorted;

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

    /// <summary>The value whose rank is nearest to p·B, never one between two.</summary>
    public static double NearestRank(double[] among, double p)
    {
        int rank = Math.Clamp(Rounding.Floor(p * among.Length + 0.5), 1, among.Length);
        return Selection.ValueAt(among, rank - 1);
    }

    /// <param name="options">Its kind is a bootstrap interval, or none.</param>
    public ResampledInterval Interval(IntervalOptions options)
    {
        if (!double.IsFinite(Estimate)) return Missing(options.Kind, Faults.UndefinedEstimate);
        if (options.Kind == IntervalKind.None) return Missing(options.Kind, Faults.None);
        if (!IsUsable) return Missing(options.Kind, Faults.MostUndefined);

        bool allEqual = AllEqual();
        var kind = !quantity.KeepsTies && IsDefined(options.Kind, options.Level, allEqual) ? options.Kind : IntervalKind.Percentile;
        var family = quantity.Adjustment(options.IsNamed ? FamilyOf(kind) : FamilyOf(kind).HoldingEstimate());
        thinnestTail = options.Level.Alpha / 2;
        var (lower, upper) = family.Bounds(thinnestTail);

        var faults = FaultsOfBounds(lower, upper, allEqual, options);
        if (kind != options.Kind && !allEqual && options.IsNamed) faults |= Faults.FellBack;
        if (values.Length < quantity.Replicates.Length && family.Method == Methods.Of(kind)) faults |= Faults.SomeUndefined;
        if (kind != IntervalKind.StandardError && family.Method.IsResampled) faults |= FaultsOfTails();
        return new(family, lower, upper, faults);
    }

    /// <summary>The p-value of an interval's own bounds. B resamples cannot show less than 1/(B + 1).</summary>
    public double PValue(ResampledInterval interval, double nullValue, IntervalOptions options)
    {
        if (!IsUsable || options.Kind == IntervalKind.None) return double.NaN;
        if (options is { Textbook: true, IsNamed: true }) return TextbookPValue(nullValue, options.Kind);

        // Every resample of a few equal values is the same, which is no evidence.
        var family = interval.Family;
        bool isWidened = family.Method == family.Method.Widened;
        if (isWidened && interval.Upper - interval.Lower <= quantity.Tolerance) return double.NaN;

        double alpha = options.Level.Alpha;
        bool isExcluded = nullValue < interval.Lower || nullValue > interval.Upper;
        if (isExcluded && family.LeastTail >= alpha) return double.NaN;
        return Tails.Agreeing(Math.Max(family.TailsOf(nullValue).TwoSided, family.LeastTail), alpha, isExcluded);
    }

    // Wilcox's p-value is the percentile interval's whatever the kind, with ties counting half.
    private double TextbookPValue(double nullValue, IntervalKind kind)
    {
        var percentile = FamilyOf(IntervalKind.Percentile) with
        {
            TailsAt = value => Tails.FromBelow(MidShareBelow(value)).AtLeast(LeastPValue / 2),
        };
        return (kind == IntervalKind.Percentile ? quantity.Adjustment(percentile) : percentile).TailsOf(nullValue).TwoSided;
    }

    private ResampledInterval Missing(IntervalKind kind, Faults faults) =>
        new(new(Estimate, _ => IntervalFamily.NoBounds) { Method = Methods.Of(kind) }, double.NaN, double.NaN, faults);

    private IntervalFamily FamilyOf(IntervalKind kind) => new(Estimate, tail => BoundsOf(kind, tail))
    {
        Method = quantity.KeepsTies ? SamplePercentile : Methods.Of(kind),
        TailsAt = kind == IntervalKind.Hdi ? null : value => TailsOf(kind, value).AtLeast(LeastPValue / 2),
        LeastTail = LeastPValue,
    };

    private Faults FaultsOfBounds(double lower, double upper, bool allEqual, IntervalOptions options)
    {
        if (double.IsInfinity(lower) && double.IsInfinity(upper)) return Faults.Unbounded;
        if (!(upper - lower <= quantity.Tolerance))
            return Estimate < lower || Estimate > upper ? Faults.MissesEstimate : Faults.None;
        if (!options.IsNamed) return Faults.TiedBounds;
        return allEqual ? Faults.AllEqual : Faults.NoWidth;
    }

    // Whether a replicate lies beyond each bound and, if not, whether more resamples could see to that.
    private Faults FaultsOfTails()
    {
        double beyond = thinnestTail * values.Length;
        if (beyond >= 1) return Faults.None;
        double beyondAtMost = beyond * IntervalOptions.MostResamples / quantity.Replicates.Length;
        return beyondAtMost >= 1 ? Faults.TooFewResamples : Faults.BeyondResampling;
    }

    private bool IsDefined(IntervalKind kind, ConfidenceLevel level, bool allEqual) => kind switch
    {
        IntervalKind.BiasCorrected => !allEqual && double.IsFinite(BiasScore),
        IntervalKind.Bca => !allEqual && double.IsFinite(BiasScore)
            && Acceleration * (BiasScore - level.Z) < 1 && Acceleration * (BiasScore + level.Z) < 1,
        IntervalKind.Studentized => quantity.Errors!.Observed > quantity.Tolerance
            && Studentized(level.Alpha / 2) is var (lower, upper) && double.IsFinite(upper - lower),
        _ => true,
    };

    private (double Lower, double Upper) BoundsOf(IntervalKind kind, double tail) => kind switch
    {
        IntervalKind.Percentile => Between(values, tail),
        IntervalKind.Basic => Reflected(Between(values, tail)),
        IntervalKind.BiasCorrected => Corrected(-Gaussian.Quantile(tail), acceleration: 0),
        IntervalKind.Bca => Corrected(-Gaussian.Quantile(tail), Acceleration),
        IntervalKind.Studentized => Studentized(tail),
        IntervalKind.StandardError => Around(-Gaussian.Quantile(tail) * StandardError),
        IntervalKind.Hdi => Narrowest(1 - 2 * tail),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    // The inverse of BoundsOf. A replicate that is tied with the value counts against rejecting it.
    private Tails TailsOf(IntervalKind kind, double value) => kind switch
    {
        IntervalKind.Percentile => new(ShareUpTo(value), 1 - ShareBelow(value)),
        IntervalKind.Basic => new(1 - ShareBelow(Estimate + (Estimate - value)), ShareUpTo(Estimate + (Estimate - value))),
        IntervalKind.BiasCorrected => CorrectedTails(value, acceleration: 0),
        IntervalKind.Bca => CorrectedTails(value, Acceleration),
        IntervalKind.Studentized => TailsOfScore((Estimate - value) / quantity.Errors!.Observed),
        IntervalKind.StandardError => Tails.FromBelow(Gaussian.Cdf((value - Estimate) / StandardError)),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private double Quantile(double[] among, double p)
    {
        thinnestTail = Math.Min(thinnestTail, Math.Min(p, 1 - p));
        return NearestRank(among, p);
    }

    private (double Lower, double Upper) Between(double[] among, double tail) =>
        (Quantile(among, tail), Quantile(among, 1 - tail));

    private (double, double) Reflected((double Lower, double Upper) bounds) =>
        (Estimate + (Estimate - bounds.Upper), Estimate + (Estimate - bounds.Lower));

    private (double, double) Around(double reach) => (Estimate - reach, Estimate + reach);

    private bool AllEqual() =>
        Array.TrueForAll(values, value => Math.Abs(value - values[0]) <= quantity.Tolerance);

    private double ShareBelow(double point) =>
        (double)Elementwise.CountBelow(values, point, -quantity.Tolerance) / values.Length;

    private double ShareUpTo(double point) =>
        (double)Elementwise.CountBelow(values, point, Math.BitIncrement(quantity.Tolerance)) / values.Length;

    private double MidShareBelow(double point) => (ShareBelow(point) + ShareUpTo(point)) / 2;

    // Efron (1987): the quantiles at Φ(z₀ + t/(1 − a·t)), for t = z₀ ± z.
    private (double, double) Corrected(double z, double acceleration)
    {
        double Bound(double t) => Quantile(values, Gaussian.Cdf(BiasScore + t / (1 - acceleration * t)));
        return (Bound(BiasScore - z), Bound(BiasScore + z));
    }

    private Tails CorrectedTails(double value, double acceleration)
    {
        double Corrected(double share)
        {
            if (share is 0 or 1) return share;
            double score = Gaussian.Quantile(share) - BiasScore;
            double divisor = 1 + acceleration * score;
            return divisor > 0 ? Gaussian.Cdf(score / divisor - BiasScore) : share;
        }

        return new(Corrected(ShareUpTo(value)), 1 - Corrected(ShareBelow(value)));
    }

    private (double, double) Studentized(double tail)
    {
        double error = quantity.Errors!.Observed;
        var (low, high) = Between(Scores, tail);
        return (Estimate - error * high, Estimate - error * low);
    }

    private Tails TailsOfScore(double t) =>
        new(Scores.Average(score => score >= t ? 1.0 : 0), Scores.Average(score => score <= t ? 1.0 : 0));

    // A resample without spread is infinitely far from the estimate, unless it is level with it.
    private double[] FindScores()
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
        int span = Math.Min(Rounding.Floor(level * Sorted.Length), Sorted.Length - 1);
        double WidthFrom(int start) => Sorted[start + span] - Sorted[start];

        int best = 0;
        for (int start = 1; start + span < Sorted.Length; start++)
            if (WidthFrom(start) < WidthFrom(best) - quantity.Tolerance) best = start;
        return (Sorted[best], Sorted[best + span]);
    }
}
