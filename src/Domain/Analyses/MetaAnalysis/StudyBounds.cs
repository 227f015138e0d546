using MathNet.Numerics.Statistics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>What confidence bounds say of their scale: a ratio lies midway between them only on the log scale.</summary>
public static class StudyBounds
{
    public const string LikeRatios =
        "The estimates and their bounds look like ratios, which are pooled as logarithms and compared with 1, not 0.";

    // Rounding to two decimals makes bounds about this uneven.
    private const double Rounding = 0.05;

    // One arm of the interval is then twice as long as the other.
    private const double Lopsided = 1.0 / 3;

    // Most published ratios lie within this factor of 1.
    private const double UsualRatio = 3;

    /// <summary>Whether estimates are likely to be ratios. Narrow bounds near 1 fit both scales, so they count too.</summary>
    public static bool SuggestRatios(StudyInput[] studies)
    {
        StudyInput[] bounded = Array.FindAll(studies, study => study.Lower is not null);
        if (bounded.Length == 0 || studies.Any(study => study.Estimate <= 0 || study.Lower < 0)) return false;
        bool isNearOne = studies.Select(study => study.Estimate!.Value).Median() is > 1 / UsualRatio and < UsualRatio;
        return GainOfLogs(bounded) > (isNearOne ? -Rounding : Rounding);
    }

    /// <summary>Whether positive estimates are clearly centred in their bounds as they are, and not as logarithms.</summary>
    internal static bool AreEvenAsGiven(StudyInput[] studies) => GainOfLogs(studies) < -Rounding;

    internal static bool AreLopsided(StudyInput study) =>
        study.Lower is not null && Unevenness(study, asLogs: study.Ratio is not null) > Lopsided;

    private static double GainOfLogs(StudyInput[] bounded) => bounded
        .Where(study => study.Lower > 0)
        .Select(study => Unevenness(study, asLogs: false) - Unevenness(study, asLogs: true))
        .Median();

    /// <summary>The difference between the interval's two arms, as a share of its width.</summary>
    private static double Unevenness(StudyInput study, bool asLogs)
    {
        double OnScale(double? number) => asLogs ? Math.Log(number!.Value) : number!.Value;

        double centre = OnScale(study.Estimate ?? study.Ratio ?? study.LogRatio);
        double below = centre - OnScale(study.Lower);
        double above = OnScale(study.Upper) - centre;
        return Math.Abs(above - below) / (above + below);
    }
}
