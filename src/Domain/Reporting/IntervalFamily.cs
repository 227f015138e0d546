using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Reporting;

/// <summary>
/// An estimate with one method's interval at every level. Its p-values and a margin's verdict are read from those
/// bounds, so they cannot contradict them.
/// </summary>
/// <param name="Bounds">Given the area of one tail. An unbounded side is infinite, and an undefined one NaN.</param>
internal sealed record IntervalFamily(double Estimate, Func<double, (double Lower, double Upper)> Bounds)
{
    public static readonly (double Lower, double Upper) NoBounds = (double.NaN, double.NaN);

    // A search among normal scores reaches tails of 6e-16, and finds one to about 1e-10.
    private const double NearestScore = 1e-6;
    private const double FarthestScore = 8;
    private const int ScoreHalvings = 36;

    // A search among critical values covers e⁻⁴⁰ to e⁴⁰, and finds one to about 1e-13.
    private const double LargestLogCritical = 40;
    private const int CriticalHalvings = 50;
    private const int MostSecants = 12;
    private const double LastSecantStep = 1e-12;

    public IntervalMethod Method { get; init; } = Methods.Exact("exact");

    public double StandardError { get; init; } = double.NaN;

    /// <summary>The p-value that an answer reports; NaN for a method that customarily has none.</summary>
    public double PValue { get; init; } = double.NaN;

    /// <summary>What follows each number in sentences and figures: "%", or nothing.</summary>
    public string Unit { get; init; } = "";

    /// <summary>False for bounds that only limit the error, and so are no distribution's quantiles.</summary>
    public bool HasCurve { get; init; } = true;

    /// <summary>The inverse of <see cref="Bounds"/>, where there is a quicker way to it than a search.</summary>
    public Func<double, Tails>? TailsAt { get; init; }

    /// <summary>Its bounds at any critical value in place of Student's quantile; null unless it is of that kind.</summary>
    public Func<double, (double Lower, double Upper)>? AtCritical { get; init; }

    /// <summary>The least tail that its bounds can hold. They stay as they are for a smaller one.</summary>
    public double LeastTail { get; init; }

    /// <summary>The warning if the estimate or a bound is null, where the cause is not a lack of spread.</summary>
    public string? WhyNull { get; init; }

    /// <summary>The warning if the bounds are equal, where the cause is not a standard error of 0.</summary>
    public string? WhyNoWidth { get; init; }

    /// <summary>What judging a margin takes at most, given the cost of one interval.</summary>
    public static Cost CostOfSearch(Cost interval) => interval.Repeated(2 * (ScoreHalvings + 2) + 2);

    public static IntervalFamily Undefined(string why) => new(double.NaN, _ => NoBounds) { WhyNull = why };

    /// <summary>estimate ± t·SE (Student 1908; Welch 1947). Assumes that the estimate is near normal.</summary>
    public static IntervalFamily OfT(double estimate, double error, double df)
    {
        (double, double) BoundsAt(double critical)
        {
            double reach = error > 0 ? critical * error : 0;
            return (estimate - reach, estimate + reach);
        }

        double Score(double value) => error > 0 ? (value - estimate) / error : double.NaN;
        return new(estimate, tail => BoundsAt(Student.Critical(2 * tail, df)))
        {
            AtCritical = BoundsAt,
            Method = Methods.Student,
            StandardError = error,
            PValue = Student.TwoSidedP(Score(0), df),
            TailsAt = value => Tails.OfT(Score(value), df),
        };
    }

    /// <summary>For a formula that takes Student's quantile in place of the tail, and is quick to evaluate.</summary>
    public static IntervalFamily OfCritical(
        double estimate, double df, IntervalMethod method, Func<double, (double Lower, double Upper)> boundsAt)
    {
        return new(estimate, tail => boundsAt(Student.Critical(2 * tail, df)))
        {
            Method = method,
            AtCritical = boundsAt,
            TailsAt = value => Tails.OfT(CriticalThatReaches(value, estimate, boundsAt), df),
        };
    }

    /// <summary>The critical value at which the bounds just reach a value. It is negative for one below the estimate.</summary>
    public static double CriticalThatReaches(double value, double estimate, Func<double, (double Lower, double Upper)> boundsAt)
    {
        bool isBelow = value < estimate;
        bool IsExcluded(double logCritical)
        {
            var (lower, upper) = boundsAt(Math.Exp(logCritical));
            return isBelow ? value < lower : value > upper;
        }

        double ReachAt(double critical) => isBelow ? estimate - boundsAt(critical).Lower : boundsAt(critical).Upper - estimate;
        double critical = BySecants(ReachAt, Math.Abs(value - estimate))
            ?? Math.Exp(Bisection.LastWhere(IsExcluded, -LargestLogCritical, LargestLogCritical, CriticalHalvings));
        return isBelow ? -critical : critical;
    }

    /// <summary>For a formula that takes the normal quantile z in place of the tail.</summary>
    public static IntervalFamily OfScore(double estimate, IntervalMethod method, Func<double, (double, double)> boundsAt) =>
        new(estimate, tail => boundsAt(-Gaussian.Quantile(tail))) { Method = method };

    /// <param name="options">With the kind none, the estimate stands alone.</param>
    public IntervalEstimate At(IntervalOptions options) =>
        options.Kind == IntervalKind.None ? IntervalEstimate.Point(Estimate) with { Unit = Unit } : At(options.Level);

    public IntervalEstimate At(ConfidenceLevel level)
    {
        var (lower, upper) = Bounds(level.Alpha / 2);
        return IntervalEstimate.Of(Estimate, lower, upper, Method) with
        {
            StandardError = IntervalEstimate.Defined(StandardError),
            PValue = IntervalEstimate.Defined(PValue),
            Unit = Unit,
        };
    }

    public Tails TailsOf(double value) => TailsAt?.Invoke(value) ?? Search(value);

    /// <summary>With the p-value of its own bounds against this value.</summary>
    public IntervalFamily Testing(double value) => this with { PValue = TailsOf(value).TwoSided };

    /// <summary>An increasing function of the estimate. It keeps the p-value, and has no standard error.</summary>
    /// <param name="inverse">Left out, the tails are searched for.</param>
    public IntervalFamily Mapped(Func<double, double> function, Func<double, double>? inverse = null) => this with
    {
        Estimate = function(Estimate),
        Bounds = tail => Both(Bounds(tail), function),
        AtCritical = AtCritical is null ? null : critical => Both(AtCritical(critical), function),
        TailsAt = inverse is null ? null : value => TailsOf(inverse(value)),
        StandardError = double.NaN,
    };

    /// <summary>Widened, at every level, to hold another method's interval wherever that is defined.</summary>
    public IntervalFamily Holding(IntervalFamily other)
    {
        static (double, double) Outer((double Lower, double Upper) own, (double Lower, double Upper) held) =>
            (double.MinNumber(own.Lower, held.Lower), double.MaxNumber(own.Upper, held.Upper));

        Tails Larger(double value)
        {
            var own = TailsOf(value);
            var held = other.TailsOf(value);
            return new(double.MaxNumber(own.Below, held.Below), double.MaxNumber(own.Above, held.Above));
        }

        return this with
        {
            Bounds = tail => Outer(Bounds(tail), other.Bounds(tail)),
            AtCritical = AtCritical is null || other.AtCritical is null ? null : t => Outer(AtCritical(t), other.AtCritical(t)),
            TailsAt = Larger,
            PValue = double.NaN,
        };
    }

    /// <summary>Widened to hold its own estimate, for bounds that are read from a slightly different statistic.</summary>
    public IntervalFamily HoldingEstimate() => Holding(new(Estimate, _ => (Estimate, Estimate))
    {
        TailsAt = value => new(Below: value < Estimate ? 0 : 0.5, Above: value > Estimate ? 0 : 0.5),
    });

    /// <summary>Cut off where the estimate's range ends.</summary>
    public IntervalFamily Within(EffectRange range)
    {
        if (range == EffectRange.Unlimited) return this;
        Tails TailsWithin(double value)
        {
            if (value < range.Lowest) return Tails.FromBelow(0);
            return value > range.Highest ? Tails.FromBelow(1) : TailsOf(value);
        }

        return this with
        {
            Bounds = tail => Both(Bounds(tail), bound => Math.Clamp(bound, range.Lowest, range.Highest)),
            TailsAt = TailsWithin,
        };
    }

    /// <summary>With each level's normal quantile multiplied by a factor.</summary>
    public IntervalFamily Stretched(double factor)
    {
        double Moved(double tail, double by) => Gaussian.Cdf(Gaussian.Quantile(tail) * by);
        Tails Shrunk(Tails tails) => new(Moved(tails.Below, 1 / factor), Moved(tails.Above, 1 / factor));
        return this with { Bounds = tail => Bounds(Moved(tail, factor)), TailsAt = value => Shrunk(TailsOf(value)) };
    }

    // A reach is nearly proportional to its critical value, so a few secants usually find that. Null if they do not.
    private static double? BySecants(Func<double, double> reachAt, double distance)
    {
        var (before, reachBefore, critical) = (0.0, 0.0, 1.0);
        for (int steps = 0; steps < MostSecants && critical > 0 && double.IsFinite(critical); steps++)
        {
            double reach = reachAt(critical);
            if (Math.Abs(reach - distance) < LastSecantStep * distance) return critical;
            double next = critical + (distance - reach) * ((critical - before) / (reach - reachBefore));
            (before, reachBefore, critical) = (critical, reach, next);
        }
        return null;
    }

    private static (double, double) Both((double Lower, double Upper) bounds, Func<double, double> function) =>
        (function(bounds.Lower), function(bounds.Upper));

    private Tails Search(double value)
    {
        (double Lower, double Upper) BoundsAt(double z) => Bounds(Gaussian.Cdf(-z));
        double LeastTailWhere(Func<double, bool> isExcluded) =>
            Gaussian.Cdf(-Bisection.LastWhere(isExcluded, NearestScore, FarthestScore, ScoreHalvings));

        var narrowest = BoundsAt(NearestScore);
        if (narrowest.Lower > value) return Tails.FromBelow(LeastTailWhere(z => BoundsAt(z).Lower > value));
        if (!(narrowest.Upper < value)) return Tails.FromBelow(0.5);

        double above = LeastTailWhere(z => BoundsAt(z).Upper < value);
        return new(1 - above, above);
    }
}
