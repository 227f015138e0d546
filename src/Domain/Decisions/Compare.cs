using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Decisions;

/// <summary>What a request asks of its comparisons, whatever their data are.</summary>
public sealed record CompareOptions(IntervalOptions Intervals)
{
    public Margin? Margin { get; init; }

    /// <summary>Whether all the intervals must hold together.</summary>
    public bool Simultaneous { get; init; }

    /// <summary>Left out, p-values are adjusted only beside simultaneous intervals, so that the two agree.</summary>
    public PValueAdjustment? Adjustment { get; init; }

    public bool PermutationTest { get; init; }
}

/// <summary>
/// The step that finishes every route's comparisons: the level of each interval, the margin's verdict, the adjusted
/// p-values, and which comparisons each warning concerns. A route only supplies the estimates.
/// </summary>
internal sealed record Compare
{
    private readonly CompareOptions asked;

    /// <exception cref="InputException">The effect cannot be judged against the margin.</exception>
    public Compare(EffectTerms effect, int count, CompareOptions asked, Warnings warnings)
    {
        this.asked = asked;
        Count = count;
        OfEach = asked.Simultaneous && count > 1 ? asked.Intervals with { Level = Level.SharedBy(count) } : asked.Intervals;
        if (asked.Margin is { } margin) effect.Check(margin, warnings);
    }

    public int Count { get; }

    /// <summary>The level that the caller asked for.</summary>
    public ConfidenceLevel Level => asked.Intervals.Level;

    /// <summary>How each comparison's interval is made. Simultaneous ones have Bonferroni's stricter level.</summary>
    public IntervalOptions OfEach { get; init; }

    /// <summary>Among how many tests α is shared.</summary>
    public int Tests => asked.Simultaneous || Adjustment is not (null or PValueAdjustment.None) ? Math.Max(1, Count) : 1;

    private PValueAdjustment? Adjustment =>
        asked.Adjustment ?? (asked.Simultaneous && Count > 1 && !OfEach.Textbook ? PValueAdjustment.Bonferroni : null);

    /// <summary>Estimates and finishes every comparison.</summary>
    /// <param name="cost">That of all the estimates.</param>
    /// <param name="estimate">Given a comparison's index, and the list for its own warnings.</param>
    public T[] Run<T>(Compute compute, Cost cost, Func<Compute, int, Warnings, T> estimate, Func<int, string> nameOf, Warnings warnings)
        where T : Finding
    {
        var findings = new T[Count];
        var raised = Array.ConvertAll(findings, _ => new Warnings());
        compute.ForNested(Count, cost.Seconds / Math.Max(1, Count), (inner, i) =>
            findings[i] = Judged(estimate(inner, i, raised[i]), raised[i]));
        warnings.Gather(raised, nameOf);
        return Adjusted(findings);
    }

    /// <summary>Judges one finding against the margin. A route with a loop of its own calls this, and then <see cref="Adjusted"/>.</summary>
    /// <param name="ownMargin">Overrules the request's.</param>
    public T Judged<T>(T finding, Warnings warnings, Margin? ownMargin = null) where T : Finding => finding with
    {
        Equivalence = finding.Family is { } family ? (ownMargin ?? asked.Margin)?.Judge(family, OfEach.Level, warnings) : null,
        Family = null,
    };

    /// <summary>Adjusts the p-values, once all are known.</summary>
    public T[] Adjusted<T>(T[] findings) where T : Finding
    {
        if (Adjustment is not { } adjustment) return findings;

        bool allowsForDraws = adjustment is PValueAdjustment.Holm or PValueAdjustment.BenjaminiHochberg;
        double? ToAdjust(T finding) => allowsForDraws && finding.Estimate is { PValue: { } p, Method.IsResampled: true }
            ? Multiplicity.AllowingForDraws(p, OfEach.Resamples)
            : finding.Estimate.PValue;

        double?[] adjusted = Multiplicity.Adjusted(Array.ConvertAll(findings, ToAdjust), adjustment);
        return [.. findings.Zip(adjusted, (finding, p) => finding with { AdjustedPValue = p })];
    }
}
