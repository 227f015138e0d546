using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Resampling;
using static MathNet.Numerics.SpecialFunctions;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>
/// Limits the chance, with no effect, of a time point at which a course is not 0 and yet has no
/// standard error. Resamples cannot tell it, since they are all alike there.
/// </summary>
/// <remarks>
/// If every value is on its own side, the limits are the two-sided p of the sign test, 2/2ⁿ, and of
/// the permutation test, 2/C(n₁ + n₂, n₁). A trimmed mean or a quantile allows strays; the chance is
/// then multiplied by the ways to choose them (Boole's inequality).
/// </remarks>
internal static class Separation
{
    /// <param name="y">Null for a course of one set of traces, which is compared with 0.</param>
    public static double Chance(Statistic statistic, Column x, Column? y)
    {
        double centre = statistic.Of(x, Resampler.None).Estimate;
        if (y is null)
        {
            int agreeing = CountOnSide(x, cut: 0, centre);
            return TwoSided(BinomialLn(x.Count, agreeing) - agreeing * Math.Log(2));
        }

        double otherCentre = statistic.Of(y, Resampler.None).Estimate;
        double cut = centre / 2 + otherCentre / 2;
        int ofX = CountOnSide(x, cut, centre);
        int ofY = CountOnSide(y, cut, otherCentre);
        return TwoSided(BinomialLn(x.Count, ofX) + BinomialLn(y.Count, ofY) - BinomialLn(ofX + ofY, ofX));
    }

    private static int CountOnSide(Column column, double cut, double centre) =>
        column.Sample.Sorted.Count(value => centre > cut ? value > cut : value < cut);

    private static double TwoSided(double logChance) => Math.Min(1, 2 * Math.Exp(logChance));
}
