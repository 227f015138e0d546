namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>An exact test of a 2×2 table.</summary>
/// <param name="PValue">The two-sided p-value.</param>
/// <param name="OneSidedPValue">The p-value in the observed direction.</param>
public sealed record ExactTest(double PValue, double OneSidedPValue);

/// <summary>Barnard's unconditional test.</summary>
/// <param name="Statistic">The pooled z statistic of column 1 minus column 2.</param>
/// <param name="PValue">The two-sided p-value.</param>
/// <param name="OneSidedPValue">The p-value in the observed direction.</param>
/// <param name="Nuisance">
/// The common event rate at which pValue is reached. One minus it gives the same.
/// </param>
public sealed record BarnardTest(
    double Statistic, double PValue, double OneSidedPValue, double Nuisance);

/// <param name="Curve">Barnard's two-sided p at any common event rate.</param>
/// <param name="PlausiblePValue">Its largest value among the rates that the data allow.</param>
public sealed record UnconditionalResults(
    BarnardTest Barnard, ExactTest Boschloo, Func<double, double> Curve, double PlausiblePValue);
