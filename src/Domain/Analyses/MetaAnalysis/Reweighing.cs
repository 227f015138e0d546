using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Gives studies weights that do not depend on their own results.</summary>
/// <remarks>
/// A study's own variance rises or falls with its estimate, so weighing by it biases the mean, and more studies do
/// not lessen that bias. Here a weight comes from the study's sizes and from what all the studies share.
/// </remarks>
internal static class Reweighing
{
    // A bias of under this share of a standard error costs less than one point of coverage.
    private const double NegligibleBias = 0.25;

    // An arm's SD needs this many degrees of freedom for each study pooled to have half of the say in its weight.
    private const double DfPerStudy = 10;

    // Q takes the variances as known, so an SD with fewer degrees of freedom borrows the rest from the pooled SD.
    private const double LeastDf = 15;

    /// <summary>Weighs by each arm's SD, drawn toward the SD pooled over the studies unless the study is large.</summary>
    public static StudyResult[] MeanDifferences(Study[] studies)
    {
        double ofX = PooledSpread([.. studies.Select(study => study.Input.X!)]);
        double ofY = PooledSpread([.. studies.Select(study => study.Input.Y!)]);
        double ErrorOf(StudyInput study, Func<double, double> borrowedAt) => Elementary.Hypot(
            ErrorOfMean(study.X!, ofX, borrowedAt), ErrorOfMean(study.Y!, ofY, borrowedAt));

        return Array.ConvertAll(studies, study =>
            new StudyResult(study.Finding!.Value.Value, ErrorOf(study.Input, df => Math.Max(0, LeastDf - df)))
            {
                WeighingError = ErrorOf(study.Input, _ => DfPerStudy * studies.Length),
            });
    }

    /// <summary>Weighs by the variance at the studies' mean g.</summary>
    public static StudyResult[] HedgesGs(Study[] studies)
    {
        double g = MeanBy(studies, study => 1 / (1.0 / study.X!.N!.Value + 1.0 / study.Y!.N!.Value));
        return Array.ConvertAll(studies, study => study.Finding!.Value with
        {
            WeighingError = StudyEffect.ErrorOfG(g, study.Input.X!.N!.Value, study.Input.Y!.N!.Value),
        });
    }

    /// <summary>Adds nothing to the counts, and weighs by each arm's rate, pooled over the studies.</summary>
    public static StudyResult[] RiskDifferences(Study[] studies)
    {
        var counts = Array.ConvertAll(studies, study => StudyCounts.RisksOf(study.Input));
        var x = new PooledArm(counts.Sum(one => one.X.Events), counts.Sum(one => one.X.N));
        var y = new PooledArm(counts.Sum(one => one.Y.Events), counts.Sum(one => one.Y.N));
        return Array.ConvertAll(counts, one =>
        {
            double error = Math.Sqrt(x.VarianceOf(one.X.Events, one.X.N) + y.VarianceOf(one.Y.Events, one.Y.N));
            return new StudyResult(one.X.Rate - one.Y.Rate, error)
            {
                WeighingError = Math.Sqrt(x.Variance / one.X.N + y.Variance / one.Y.N),
            };
        });
    }

    /// <summary>Fisher's z has the bias ρ/(2(n − 1)). This takes it off where many small studies make it matter.</summary>
    public static StudyResult[] Correlations(Study[] studies)
    {
        static double WeightOf(StudyInput study) => study.N!.Value - 3;

        double r = Math.Tanh(MeanBy(studies, WeightOf));
        double BiasOf(Study study) => r / (2 * (study.Input.N!.Value - 1));
        double total = studies.Sum(study => WeightOf(study.Input));
        double bias = studies.Sum(study => WeightOf(study.Input) * BiasOf(study)) / total;
        if (Math.Abs(bias) * Math.Sqrt(total) < NegligibleBias) return Study.FindingsOf(studies);
        return [.. Study.FindingsOf(studies).Zip(studies, (own, study) => own with { Value = own.Value - BiasOf(study) })];
    }

    private static double MeanBy(Study[] studies, Func<StudyInput, double> weightOf)
    {
        double total = studies.Sum(study => weightOf(study.Input));
        return studies.Sum(study => weightOf(study.Input) / total * study.Finding!.Value.Value);
    }

    private static double PooledSpread(StudyArm[] arms)
    {
        double df = arms.Sum(arm => arm.N!.Value - 1.0);
        var shares = arms.Select(arm => arm.StandardDeviation!.Value * Math.Sqrt((arm.N!.Value - 1) / df));
        return shares.Aggregate(0.0, Elementary.Hypot);
    }

    /// <param name="borrowedAt">How many degrees of freedom the pooled SD lends to an arm that has so many.</param>
    private static double ErrorOfMean(StudyArm arm, double pooled, Func<double, double> borrowedAt)
    {
        double df = arm.N!.Value - 1;
        double own = df / (df + borrowedAt(df));
        double spread = Elementary.Hypot(arm.StandardDeviation!.Value * Math.Sqrt(own), pooled * Math.Sqrt(1 - own));
        return spread / Math.Sqrt(df + 1);
    }

    /// <summary>The counts of one arm, added up over the studies.</summary>
    private readonly record struct PooledArm(double Events, double N)
    {
        /// <summary>Of one member.</summary>
        public double Variance => VarianceAt(Events / N);

        /// <summary>Of one study's rate. Few events say little of it, so the rate is first drawn toward the pooled one.</summary>
        public double VarianceOf(double events, double n)
        {
            double borrowed = Math.Min(n, 1 / Variance);
            return VarianceAt((events + borrowed * Events / N) / (n + borrowed)) / n;
        }

        // As Agresti and Caffo (2000) do, the whole arm gets one more member with the event and one without.
        private double VarianceAt(double rate) => (rate * N + 1) * ((1 - rate) * N + 1) / ((N + 2) * (N + 2));
    }
}
