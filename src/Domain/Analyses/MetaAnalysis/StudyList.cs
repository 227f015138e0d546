using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

public enum TotalRows { Skip, Include }

/// <summary>Evidence in the studies against pooling them as they were given, and the option that settles it.</summary>
/// <param name="Studies">The indices of those that show it.</param>
/// <param name="Choices">The option's values, the likelier first.</param>
public sealed record StudyConflict(string Finding, int[] Studies, string Option, params Enum[] Choices);

/// <summary>Studies as their sender holds them, checked against what their own numbers say.</summary>
public sealed class StudyList
{
    // Trials of one outcome in one unit can differ this much in their spread, or in the size of their values.
    private const double MostSpreadRatio = 5;
    private const double MostLevelRatio = 8;

    private readonly StudyInput[] given;
    private readonly StudyInput[] standard;
    private readonly StudyForm form;
    private readonly MetaEffect? effect;
    private readonly TotalRows? totals;
    private readonly int[] totalRows;

    /// <param name="boundsLevel">The confidence level of the studies' own bounds.</param>
    public StudyList(StudyInput[] studies, MetaEffect? effect, ConfidenceLevel boundsLevel, TotalRows? totals)
    {
        this.effect = effect;
        this.totals = totals;
        bool holdsRatios = StudyRules.Check(studies) == StudyForm.Estimates && IsRatio(effect);
        given = holdsRatios ? AsRatios(studies) : studies;
        form = StudyRules.Check(given);
        double z = boundsLevel.Z;
        standard = Array.ConvertAll(given, study => study.InStandardForm(z));
        totalRows = totals == TotalRows.Include ? [] : StudyTotals.In(standard);
    }

    /// <summary>Null if nothing speaks against pooling them.</summary>
    public StudyConflict? Conflict => UnsettledTotals() ?? (effect is null ? RatiosAsEstimates() ?? MixedScales() : null);

    private int[] Kept => [.. Enumerable.Range(0, given.Length).Except(totalRows)];

    public static bool IsRatio(MetaEffect? effect) => effect is { } named && StudyForm.Ratios.Effects.Contains(named);

    /// <summary>Only logarithms are negative, and only ratios lie off the centre of their bounds.</summary>
    public static bool MayBeRatiosOrLogarithms(StudyInput[] estimates) =>
        !estimates.Any(HasNegative) && (estimates.Any(study => study.Lower is null) || StudyBounds.AreEvenAsGiven(estimates));

    /// <summary>The studies to pool, in standard form.</summary>
    public StudyInput[] Settle(Warnings warnings)
    {
        if (Conflict is { } conflict)
        {
            string choices = Names.Either(conflict.Choices.Select(Names.Of));
            throw new InputException(conflict.Option, $"{conflict.Finding} Set {conflict.Option} to {choices}.");
        }
        if (totalRows.Length > 0)
            warnings.Add(WarningCode.Undefined, $"Left out {NamesOf(totalRows)} as totals of other studies.");

        int[] lopsided = Array.FindAll(Kept, index => StudyBounds.AreLopsided(given[index]));
        if (lopsided.Length > 0)
        {
            warnings.Add(WarningCode.Substituted,
                $"The bounds of {NamesOf(lopsided)} lie unevenly around the effect, so the standard error that was " +
                "taken from their width is rough. Check them for a slip.");
        }
        return Array.ConvertAll(Kept, index => standard[index]);
    }

    private static bool HasNegative(StudyInput study) => study.Estimate < 0;

    // Where the effect is a ratio, an estimate is either that ratio or its logarithm.
    private static StudyInput[] AsRatios(StudyInput[] studies)
    {
        InputException.ThrowIf(MayBeRatiosOrLogarithms(studies), "effect",
            "These estimates could be ratios or their logarithms. Give them as ratio or as logRatio, in place of estimate.");
        bool areLogarithms = studies.Any(HasNegative);
        return Array.ConvertAll(studies, study => areLogarithms
            ? study with { Estimate = null, LogRatio = study.Estimate }
            : study with { Estimate = null, Ratio = study.Estimate });
    }

    private string NamesOf(int[] indices) => Names.Some(Array.ConvertAll(indices, index =>
        string.IsNullOrWhiteSpace(given[index].Name) ? $"study {index + 1}" : $"\"{given[index].Name}\""));

    private StudyConflict? UnsettledTotals() => totals is not null || totalRows.Length == 0 ? null : new(
        $"{Prose.Capitalised(NamesOf(totalRows))} may be the total of other studies, which would then count twice.",
        totalRows, "totals", TotalRows.Skip, TotalRows.Include);

    private StudyConflict? RatiosAsEstimates() =>
        form == StudyForm.Estimates && StudyBounds.SuggestRatios(Array.ConvertAll(Kept, index => given[index]))
            ? new(StudyBounds.LikeRatios, Kept, "effect", MetaEffect.Ratio, MetaEffect.Estimate)
            : null;

    private StudyConflict? MixedScales()
    {
        if (form != StudyForm.Means || Kept.Length == 0) return null;
        double Larger(int index, Func<StudyArm, double?> number) =>
            Math.Max(Math.Abs(number(standard[index].X!)!.Value), Math.Abs(number(standard[index].Y!)!.Value));
        double Spread(int index) => Larger(index, arm => arm.StandardDeviation);
        double Level(int index) => Larger(index, arm => arm.Mean) + Spread(index);

        int smallest = Kept.MinBy(Level);
        int largest = Kept.MaxBy(Level);
        bool differ = Level(largest) > MostLevelRatio * Level(smallest)
            && Spread(largest) > MostSpreadRatio * Spread(smallest);
        return !differ ? null : new(
            $"The means and standard deviations of {NamesOf([largest])} are many times those of {NamesOf([smallest])}. " +
            "If the studies use different scales or units, only a standardised difference can be pooled.",
            [smallest, largest], "effect", MetaEffect.HedgesG, MetaEffect.MeanDifference);
    }
}
