using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>
/// A request that compares samples. Each option is declared here once, and means the same on every route. A route
/// lists those that it lacks with <see cref="OmitsAttribute"/>.
/// </summary>
internal abstract record ComparisonRequest : StatisticRequest
{
    /// <summary>
    /// The kind of interval. auto is the usual one, widened where the data put it in doubt, and robust is widened
    /// whatever the data. exact is the usual formula, and bootstrap the usual resampled interval. sequential, where it is
    /// offered, holds however often the data are looked at, and needs plannedN.
    /// </summary>
    public virtual IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>For a sequential interval: how many units a comparison's two groups are expected to have in the end.</summary>
    [PartOf(OptionSets.Sequential), Range(1d, 2 * SummaryInput.MostUnits)]
    public long? PlannedN { get; init; }

    /// <summary>
    /// The name of the group that the others are measured against, such as the control. It is y in every comparison,
    /// and the denominator of a ratio.
    /// </summary>
    [PartOf(OptionSets.Reference)]
    public string? Reference { get; init; }

    /// <summary>
    /// The effects too small to matter, as [lowest, highest] in the units of the first effect. With one end null
    /// it tests non-inferiority. The verdict is under equivalence.
    /// </summary>
    [PartOf(OptionSets.Margin), AllowsMissing, Length(2, 2)]
    public double[]? Margin { get; init; }

    /// <summary>Which groups to compare. Left out, each group is compared with the reference, or else with the first.</summary>
    [PartOf(OptionSets.Comparisons)]
    public ComparisonInput[]? Comparisons { get; init; }

    /// <summary>Whether to compare every group with every other.</summary>
    [PartOf(OptionSets.AllPairs)]
    public bool AllPairs { get; init; }

    /// <summary>
    /// Whether the groups are the cells of two crossed factors. The comparisons are then its simple effects, main
    /// effects and interactions, and reference names a level. In a table, group names the two columns.
    /// </summary>
    [PartOf(OptionSets.Factorial)]
    public bool Factorial { get; init; }

    /// <summary>With factorial: the two factors' names, the one of interest first. A table's columns have their own.</summary>
    [PartOf(OptionSets.Factorial)]
    public string[]? Factors { get; init; }

    /// <summary>With factorial: the factors whose levels are the same participants.</summary>
    [PartOf(OptionSets.Factorial)]
    public string[]? Within { get; init; }

    /// <summary>Whether to widen the intervals so that all of them hold together.</summary>
    [PartOf(OptionSets.Simultaneous)]
    public bool Simultaneous { get; init; }

    /// <summary>
    /// Left out, no interval takes independent groups to have one variance, and d divides by their pooled standard
    /// deviation. equal gives Student's interval. unequal makes d divide by the root mean square of the two.
    /// </summary>
    [PartOf(OptionSets.Variance)]
    public VarianceKind? Variance { get; init; }

    /// <summary>Hedges' factor: exact, or the approximation 1 − 3/(4ν − 1) that Pingouin uses.</summary>
    [PartOf(OptionSets.Standardising)]
    public BiasCorrection BiasCorrection { get; init; } = BiasCorrection.Exact;

    /// <summary>
    /// Whose standard deviation Glass's delta divides by. Left out, it is y's if there are groups or a reference, and
    /// otherwise x's.
    /// </summary>
    [PartOf(OptionSets.Standardising)]
    public Control? Control { get; init; }

    /// <summary>
    /// Whether to add a permutation test of the first effect. It tries every arrangement of the data, or
    /// resamples of them if there are more.
    /// </summary>
    [PartOf(OptionSets.Permutation)]
    public bool PermutationTest { get; init; }

    public IntervalOptions ToIntervals() => ToOptions(Interval, PlannedN);

    public ComparisonChoice ToChoice() =>
        new(Comparisons, AllPairs, Reference) { IsFactorial = Factorial, Factors = Factors, Within = Within };

    public CompareOptions ToCompareOptions() => new(ToIntervals())
    {
        Margin = Domain.Decisions.Margin.From(Margin, ToIntervals()),
        Simultaneous = Simultaneous,
        PermutationTest = PermutationTest,
    };

    /// <param name="hasGroups">Whether the request has groups, and not samples x and y.</param>
    public EffectOptions ToEffectOptions(bool hasGroups)
    {
        var usualControl = hasGroups || Reference is not null ? Domain.Effects.Control.Y : Domain.Effects.Control.X;

        // The sequential interval's textbook form does not pool variances.
        return new(Variance, BiasCorrection, Control ?? usualControl, Textbook && Interval != IntervalKind.Sequential);
    }

    /// <summary>For a request with samples x and y, which already say which way round they are compared.</summary>
    public void CheckReferenceIsY(bool hasY = true)
    {
        if (Reference is null || (hasY && Reference == "y")) return;
        string[] names = hasY ? [XName ?? "x", YName ?? "y"] : [XName ?? "x"];
        InputException.ThrowIf(ComparisonChoice.ReferenceAmong(names, Reference) == 0, "reference",
            $"\"{Reference}\" is sample x, but the reference is always y. Swap x and y, or leave reference out.");
    }
}
