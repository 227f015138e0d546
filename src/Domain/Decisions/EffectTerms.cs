using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Decisions;

/// <summary>What a margin, a sentence and an axis need to know of an effect, whatever data it comes from.</summary>
public abstract class EffectTerms
{
    /// <summary>Its name inside a sentence.</summary>
    public abstract string Title { get; }

    /// <summary>Whether it measures x in units of y, as a ratio does.</summary>
    public virtual bool IsRelative => false;

    /// <summary>The words between two groups' names, as in "treated minus control".</summary>
    public virtual string Link => LinkOf(IsRelative);

    /// <summary>Its value when the samples do not differ.</summary>
    internal virtual double NoEffect => 0;

    /// <summary>The values that a margin may have; null for an effect without a direction, which has none.</summary>
    internal virtual EffectRange? Range => EffectRange.Unlimited;

    public static string LinkOf(bool isRelative) => isRelative ? "relative to" : "minus";

    /// <exception cref="InputException">It cannot be judged against this margin.</exception>
    internal void Check(Margin margin, Warnings warnings)
    {
        var range = Range ?? throw new InputException(
            "margin", $"{Prose.Capitalised(Title)} has no direction, so it cannot be judged against a margin.");
        margin.Check(Title, range, NoEffect, warnings);
    }
}
