using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>A study yet to be run: what each size would buy, if the assumptions hold.</summary>
internal abstract class PlannedStudy
{
    /// <summary>The effect, as it stands inside a sentence.</summary>
    public abstract string Title { get; }

    /// <summary>The assumptions in words: "a standard deviation of 12".</summary>
    public abstract IEnumerable<string> Assumed { get; }

    public abstract PlannedDesign Design { get; }

    public virtual int LeastSize => 2;

    /// <summary>Whether the true effect was given, without which there is no power.</summary>
    public virtual bool HasPower => true;

    /// <summary>The time of one size's margins and power.</summary>
    public abstract double SecondsPerSize { get; }

    public static PlannedStudy From(Assumptions assumptions, ConfidenceLevel level) => assumptions.Effect switch
    {
        PlannedEffect.MeanDifference => new MeanDifferenceStudy(assumptions, level),
        PlannedEffect.CohensD => new CohensDStudy(assumptions, level),
        PlannedEffect.RiskDifference => new RiskDifferenceStudy(assumptions, level),
        _ => new CorrelationStudy(assumptions, level),
    };

    /// <summary>Half the width of the service's interval, for a sample that is just as assumed.</summary>
    public abstract double Margin(long n);

    /// <summary>The margin that this share of studies stay within.</summary>
    public abstract double AssuredMargin(long n, double assurance);

    /// <summary>Of the two-sided test against 0, counting both tails.</summary>
    public abstract double Power(long n);

    /// <summary>In words, the share of studies whose margin is wider than <see cref="Margin"/>.</summary>
    public virtual string ShareExceeding(long n) => "about half";

    /// <summary>Refuses a target that these assumptions cannot serve.</summary>
    public abstract void Check(Target target);

    /// <summary>Why the formulas are rough at this size; null if they are not.</summary>
    public virtual string? DoubtAt(long n) => null;

    protected static void RefusePowerAgainstNothing(Target target, bool hasNoEffect, string place) =>
        InputException.ThrowIf(target.Power is not null && hasNoEffect, place,
            "With no true effect, power is alpha at every n. Give the smallest effect that matters.");
}
