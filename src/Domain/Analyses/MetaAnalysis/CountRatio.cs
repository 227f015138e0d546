using EstimationApi.Domain.Effects;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>A study's log ratio to first order, around a trial value.</summary>
/// <param name="Step">How far the study's counts lead from the trial value. Its mean is 0 at the true value.</param>
/// <param name="Variance">The variance of that step, from the fitted rates and not from the observed ones.</param>
/// <param name="Curvature">The second derivative of the step's mean with respect to the true value.</param>
/// <param name="Weight">The step's weight in a stratified score: Mantel and Haenszel's for risks.</param>
internal readonly record struct RatioStep(double Step, double Variance, double Curvature, double Weight);

/// <summary>What pooling needs to know of a ratio of counts.</summary>
/// <param name="StepAt">Given a trial log ratio.</param>
/// <param name="Terms">A study's terms in the numerator and denominator of Mantel and Haenszel's (1959) estimate.</param>
/// <param name="Informative">The counts of a study that inform the ratio.</param>
internal sealed record CountRatio(
    Func<IndependentRisks, double, RatioStep> StepAt,
    Func<Proportion, Proportion, (double Over, double Under)> Terms,
    Func<Proportion, Proportion, long[]> Informative)
{
    public static CountRatio OfRisks { get; } = new(
        RiskStep,
        (x, y) => ((double)x.Events * y.N / (x.N + y.N), (double)y.Events * x.N / (x.N + y.N)),
        (x, y) => [x.Events, y.Events]);

    public static CountRatio OfOdds { get; } = new(
        OddsStep,
        (x, y) => ((double)x.Events * y.Others / (x.N + y.N), (double)y.Events * x.Others / (x.N + y.N)),
        (x, y) => [x.Events, y.Events, x.Others, y.Others]);

    private static RatioStep RiskStep(IndependentRisks study, double logRatio)
    {
        // An arm whose fitted rate is 1 would have no variance, so it is given half a member without the event.
        static double VarianceOf(double rate, long n) => Math.Max(1 - rate, 0.5 / (n + 1)) / (n * rate);

        var (x, y) = study.RatesAtRiskRatio(Math.Exp(logRatio));
        double ofX = VarianceOf(x, study.X.N);
        double ofY = VarianceOf(y, study.Y.N);
        double weight = x / (1.0 / study.X.N + 1.0 / study.Y.N);
        return new(study.X.Rate / x - study.Y.Rate / y, ofX + ofY, (ofX - ofY) / (ofX + ofY), weight);
    }

    private static RatioStep OddsStep(IndependentRisks study, double logRatio)
    {
        var fitted = study.TableAtOddsRatio(Math.Exp(logRatio));
        double x = fitted.A / study.X.N;
        double y = fitted.B / study.Y.N;
        double variance = fitted.LogVariance;
        double shareOfX = (1 / fitted.A + 1 / fitted.C) / variance;
        double shareOfY = (1 / fitted.B + 1 / fitted.D) / variance;

        // Given the study's total, the mean of x's events is this much above its fitted value.
        double offset = shareOfX * shareOfY * (x - y);
        double curvature = shareOfX * shareOfX * (1 - 2 * x) - shareOfY * shareOfY * (1 - 2 * y);
        return new(variance * (fitted.Excess - offset), variance, curvature, Weight: 1 / variance);
    }
}
