using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Decisions;

/// <summary>The effects that are too small to matter. A null end leaves that side open.</summary>
public sealed record Margin(double? Lower, double? Upper)
{
    private const string Place = "margin";
    private const double ShareOfWidth = 1e-9;

    /// <summary>That of the effect that was judged against it: "%", or nothing.</summary>
    internal string Unit { get; private init; } = "";

    public bool IsTwoSided => Lower is not null && Upper is not null;

    public double[] Ends => [.. new[] { Lower, Upper }.OfType<double>()];

    /// <param name="ends">As the request has them, NaN standing for null.</param>
    /// <returns>Null if the request has no margin.</returns>
    public static Margin? From(double[]? ends, IntervalOptions intervals)
    {
        if (ends is null) return null;
        InputException.ThrowIf(ends.Length != 2, Place,
            "Give two ends, such as [-1, 1]. For non-inferiority one may be null, as in [-1, null].");
        var margin = new Margin(IntervalEstimate.Defined(ends[0]), IntervalEstimate.Defined(ends[1]));
        InputException.ThrowIf(margin.Ends.Length == 0, Place, "Only one of its two ends may be null.");
        InputException.ThrowIf(margin.Lower >= margin.Upper, Place, "Give the lower end first, and below the upper.");
        InputException.ThrowIf(intervals.Level.Alpha >= 0.5, Place,
            "A margin is judged by the interval at 1 − 2α, so it needs a confidence level above 0.5.");
        InputException.ThrowIf(intervals.Kind is IntervalKind.None or IntervalKind.Hdi, Place,
            $"A margin needs an interval with equal tails, not {Names.Of(intervals.Kind)}.");
        return margin;
    }

    /// <summary>"the margin [−1, 1]", or "the lower margin −1".</summary>
    public override string ToString()
    {
        string[] ends = Array.ConvertAll(Ends, end => Invariant($"{end}").Replace('-', '−') + Unit);
        if (IsTwoSided) return $"the margin [{ends[0]}, {ends[1]}]";
        return $"the {(Lower is null ? "upper" : "lower")} margin {ends[0]}";
    }

    /// <summary>Refuses a margin that the effect cannot have, and warns of one that seems meant for another.</summary>
    internal void Check(string title, EffectRange range, double noEffect, Warnings warnings)
    {
        string limits = double.IsFinite(range.Highest)
            ? Invariant($"lies between {range.Lowest} and {range.Highest}")
            : Invariant($"is at least {range.Lowest}");
        InputException.ThrowIf(Ends.Any(end => end < range.Lowest || end > range.Highest), Place,
            $"The margin is in the effect's units, and {title} {limits}.");

        // An open margin beyond no effect is a test of superiority, unless no ratio could fail it.
        bool excludesNoEffect = IsTwoSided && (Lower > noEffect || Upper < noEffect);
        bool isBelowAnyRatio = noEffect == 1 && Lower < 0;
        if (!excludesNoEffect && !isBelowAnyRatio) return;
        warnings.Add(WarningCode.UnusualMargin, Invariant(
            $"Check {this}. It is in the units of {title}, for which no effect is {noEffect}."));
    }

    /// <summary>Schuirmann's (1987) two one-sided tests, each at the level's α.</summary>
    internal Equivalence Judge(IntervalFamily family, ConfidenceLevel level, Warnings warnings)
    {
        var narrowLevel = ConfidenceLevel.Leaving(level.Alpha);
        var narrow = family.At(narrowLevel);
        var undecided = new Equivalence
        {
            Margin = this with { Unit = family.Unit },
            Verdict = Verdict.Inconclusive,
            ConfidenceLevel = narrowLevel.Value,
            Lower = narrow.Lower,
            Upper = narrow.Upper,
            Interval = narrow.Interval,
            IsResampled = narrow.Method.IsResampled,
        };
        if (narrow.Lower == narrow.Upper)
        {
            warnings.Add(WarningCode.Undefined,
                "The interval is undefined or has no width, so it says nothing about the margin.");
            return undecided;
        }

        // A bound that is a difference of two values may miss the margin's end only by rounding.
        double slack = ShareOfWidth * (narrow.Upper - narrow.Lower ?? 0);
        bool canReachAlpha = family.LeastTail < level.Alpha;
        bool clearsLower = canReachAlpha && (Lower is null || narrow.Lower > Lower + slack);
        bool clearsUpper = canReachAlpha && (Upper is null || narrow.Upper < Upper - slack);

        Tails TailsAt(double end) => family.TailsOf(end).AtLeast(family.LeastTail);
        double? pLower = Lower is { } lower ? Tails.Agreeing(TailsAt(lower).Below, level.Alpha, clearsLower) : null;
        double? pUpper = Upper is { } upper ? Tails.Agreeing(TailsAt(upper).Above, level.Alpha, clearsUpper) : null;
        var tested = undecided with { PLower = pLower, PUpper = pUpper, PValue = new[] { pLower, pUpper }.Max() };
        if (!canReachAlpha)
        {
            warnings.Add(WarningCode.SmallSample,
                "With so few values or resamples no test can reach α, so the margin cannot be judged.");
            return tested;
        }
        if (clearsLower && clearsUpper) return tested with { Verdict = IsTwoSided ? Verdict.Equivalent : Verdict.NonInferior };

        var ordinary = family.At(level);
        bool isBeyond = ordinary.Upper < Lower - slack || ordinary.Lower > Upper + slack;
        return isBeyond ? tested with { Verdict = Verdict.Different } : tested;
    }
}
