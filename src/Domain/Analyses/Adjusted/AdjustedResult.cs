using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>The effects that are functions of two means.</summary>
public enum MeanEffect { [Alias("meandiff")] MeanDifference, MeanRatio, PercentChange }

/// <summary>A group's outcome before and after the adjustment.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="N">How many of its rows were analysed.</param>
/// <param name="Mean">Its mean outcome.</param>
/// <param name="AdjustedMean">Its fitted outcome, with each covariate at its mean over both groups.</param>
public sealed record AdjustedGroup(string Name, int N, double Mean, double? AdjustedMean);

/// <summary>A covariate's part in the fit.</summary>
/// <param name="Name">The covariate's name.</param>
/// <param name="Used">False if it was left out, as a constant or a copy of others is.</param>
/// <param name="XMean">The mean of its known values in group x.</param>
/// <param name="YMean">The same in group y.</param>
/// <param name="XSlope">The change in x's outcome for one unit of it; null unless it was used.</param>
/// <param name="YSlope">The same in y. With ancova the two are equal.</param>
public sealed record CovariateSummary(string Name, bool Used, double XMean, double YMean, double? XSlope, double? YSlope)
{
    /// <summary>How many of its values were missing, and were filled with its mean.</summary>
    public int Filled { get; init; }
}

/// <summary>One effect with the covariates and without them.</summary>
public sealed record AdjustedEffect(MeanEffect Name, EffectResult Adjusted, EffectResult Unadjusted);

/// <param name="Df">Of the adjusted mean difference.</param>
public sealed record AdjustedResult(
    AdjustedDesign Design, AdjustmentMethod Method, ConfidenceLevel Level, IReadOnlyList<AdjustedEffect> Effects,
    IReadOnlyList<AdjustedGroup> Groups, IReadOnlyList<CovariateSummary> Covariates,
    double? Df, double? VarianceReduction)
{
    /// <summary>"baseline and age", or null if every covariate was left out.</summary>
    public string? UsedCovariates =>
        Covariates.Any(one => one.Used) ? Names.Some([.. Covariates.Where(one => one.Used).Select(one => one.Name)]) : null;
}
