using System.Text.Json.Serialization;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>The effects that are functions of two means.</summary>
public enum MeanEffect { [Alias("meandiff")] MeanDifference, MeanRatio, PercentChange }

/// <summary>A group's outcome before and after the adjustment.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="N">How many of its rows were analysed.</param>
/// <param name="Mean">Its mean outcome.</param>
/// <param name="AdjustedMean">Its fitted outcome, with each covariate at its mean over all groups.</param>
public sealed record AdjustedGroup(string Name, int N, double Mean, double? AdjustedMean);

/// <summary>A covariate's part in the fit.</summary>
/// <param name="Name">The covariate's name.</param>
/// <param name="Used">False if it was left out, as a constant or a copy of others is.</param>
/// <param name="XMean">The mean of its known values in x; null if the request has groups.</param>
/// <param name="YMean">The same in y.</param>
/// <param name="XSlope">The change in x's outcome for one unit of it; null if it was not used, or the request has groups.</param>
/// <param name="YSlope">The same in y. With ancova the two are equal.</param>
public sealed record CovariateSummary(string Name, bool Used, double? XMean, double? YMean, double? XSlope, double? YSlope)
{
    /// <summary>The mean of its known values in each group; absent unless the request has groups.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Means { get; init; }

    /// <summary>Its slope in each group; absent unless it was used and the request has groups.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double?>? Slopes { get; init; }

    /// <summary>How many of its values were missing, and were filled with its mean.</summary>
    public int Filled { get; init; }
}

/// <summary>One effect in every comparison, with the covariates and without them.</summary>
public sealed record AdjustedEffect(MeanEffect Name, ComparisonsResult Adjusted, ComparisonsResult Unadjusted);

/// <summary>How precise one comparison's adjusted mean difference is.</summary>
public sealed record AdjustedPrecision(double? DegreesOfFreedom, double? VarianceReduction);

/// <param name="Precisions">One for each comparison.</param>
public sealed record AdjustedResult(
    AdjustedDesign Design, AdjustmentMethod Method, IReadOnlyList<AdjustedEffect> Effects,
    IReadOnlyList<AdjustedPrecision> Precisions, IReadOnlyList<AdjustedGroup> Groups, IReadOnlyList<CovariateSummary> Covariates)
{
    /// <summary>"baseline and age", or null if every covariate was left out.</summary>
    public string? UsedCovariates =>
        Covariates.Any(one => one.Used) ? Names.Some([.. Covariates.Where(one => one.Used).Select(one => one.Name)]) : null;
}
