using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>What a caller should know of a fit.</summary>
internal static class AdjustedChecks
{
    public static void WarnOfCovariates(AdjustedDesign design, AdjustedFit fit, AdjustmentMethod method, Warnings warnings)
    {
        string[] NamesOf(Func<Variable, double[]?, bool> concerns) =>
            [.. design.Covariates.Where((covariate, i) => concerns(covariate, fit.Slopes[i])).Select(one => one.Name)];

        string[] leftOut = NamesOf((_, slopes) => slopes is null);
        if (leftOut.Length > 0)
        {
            string where = method == AdjustmentMethod.Lin ? "within a group" : "within each group";
            warnings.Add(WarningCode.Substituted,
                $"Left out {Names.Some(leftOut, most: 10)}: constant {where}, or a sum of multiples of earlier " +
                "covariates. The result is not adjusted for a covariate that only tells the groups apart.");
        }

        string[] filled = NamesOf((covariate, _) => covariate.Filled.Length > 0);
        if (filled.Length > 0)
        {
            warnings.Add(WarningCode.MissingValues,
                $"Kept {Prose.Count(design.FilledRows, "row")} with a gap in {Names.Some(filled)}, and filled each gap " +
                "with the covariate's mean. If the groups were not randomised, those rows are only partly adjusted.");
        }

        string[] apart = NamesOf((covariate, slopes) => slopes is not null && IsExtrapolated(covariate.Known()));
        if (apart.Length > 0)
        {
            warnings.Add(WarningCode.Extrapolated,
                $"The groups overlap little in {Names.Some(apart)}: one has no values on one side of the overall mean. " +
                "Its adjusted mean extends a straight line beyond its data, and the interval does not allow for a bend.");
        }

        if (fit.Residuals.ExactlyFittedRows is > 0 and var rows)
        {
            warnings.Add(WarningCode.SmallSample,
                $"The covariates fit {Prose.Count(rows, "row")} exactly, as they do a category of one or a far outlier. " +
                "Such a row tells nothing of the error.");
        }
    }

    private static bool IsExtrapolated(Variable covariate)
    {
        double mean = covariate.All.Moments.Mean;
        bool Surrounds(Sample group)
        {
            bool hasBelow = false;
            bool hasAbove = false;
            foreach (double value in group.Values)
            {
                hasBelow |= value <= mean;
                hasAbove |= value >= mean;
            }
            return hasBelow && hasAbove;
        }

        return !covariate.Groups.All(Surrounds);
    }
}
