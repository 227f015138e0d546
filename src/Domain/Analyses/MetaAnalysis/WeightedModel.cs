using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>A subgroup's weighted mean.</summary>
/// <param name="Value">In the findings' own units.</param>
/// <param name="Weight">1 over its variance. For inverse-variance weights that is their sum, W.</param>
internal readonly record struct WeightedMean(double Value, double Weight);

/// <summary>The sums that a value of τ² gives, with w = 1/(v + τ²) and each study's residual r.</summary>
/// <param name="Q">Σwr².</param>
/// <param name="C">Σ(W − Σw²/W) over the subgroups: how fast Q is expected to grow with the true τ².</param>
/// <param name="Pull">Σw²r². The restricted likelihood rises with τ² while this exceeds C.</param>
internal sealed record WeightedFit(double TauSquared, WeightedMean[] Means, double Q, double C, double Pull);

/// <summary>Findings in subgroups, each of which has its own mean, and all one variance τ² between studies.</summary>
/// <remarks>
/// Variances and weights are in units of the least standard error, and values are counted from their
/// subgroup's most precise one. So no magnitude overflows, and a dominant study costs no digits.
/// </remarks>
internal sealed class WeightedModel
{
    /// <summary>No standard error or difference may be more times the least standard error.</summary>
    public const double WidestSpan = 1e50;

    private readonly Subgroup[] subgroups;

    public WeightedModel(IReadOnlyList<StudyResult[]> findings)
    {
        Unit = Moments.UnitFor(findings.Min(own => own.Min(finding => finding.Error)));
        subgroups = [.. findings.Select(own => new Subgroup(own, Unit))];
        Df = findings.Sum(own => own.Length) - findings.Count;
        Fixed = At(tauSquared: 0);
    }

    public double Unit { get; }

    /// <summary>The studies less the subgroups.</summary>
    public int Df { get; }

    /// <summary>The fit with no variance between studies.</summary>
    public WeightedFit Fixed { get; }

    public double LeastVariance => subgroups.Min(subgroup => subgroup.Variances.Min());

    /// <summary>The square of the values' range, and the greatest variance: the size of any plausible τ².</summary>
    public double Breadth => subgroups.Max(subgroup => subgroup.Range * subgroup.Range)
        + subgroups.Max(subgroup => subgroup.Variances.Max());

    /// <summary>The studies' typical variance, against which I² sets τ² (Higgins and Thompson 2002).</summary>
    public double TypicalVariance => Df / Fixed.C;

    /// <summary>Each study's share in the first subgroup's mean.</summary>
    public double[] Shares(double tauSquared)
    {
        double[] weights = Array.ConvertAll(subgroups[0].WeighingVariances, variance => 1 / (variance + tauSquared));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>The means by the findings' weighing errors. Their variances still come from the findings' own errors.</summary>
    public WeightedMean[] MeansAt(double tauSquared) => Array.ConvertAll(subgroups, subgroup =>
    {
        double total = 0;
        double sum = 0;
        double variance = 0;
        for (int i = 0; i < subgroup.Offsets.Length; i++)
        {
            double weight = 1 / (subgroup.WeighingVariances[i] + tauSquared);
            total += weight;
            sum += weight * subgroup.Offsets[i];
            variance += weight * (weight * (subgroup.Variances[i] + tauSquared));
        }
        return new WeightedMean(subgroup.Origin + sum / total * Unit, total * (total / variance));
    });

    public WeightedFit At(double tauSquared)
    {
        var means = new WeightedMean[subgroups.Length];
        double q = 0;
        double c = 0;
        double pull = 0;
        foreach (var (index, subgroup) in subgroups.Index())
        {
            var (mean, weight, products) = subgroup.Sums(tauSquared);
            means[index] = new(subgroup.Origin + mean * Unit, weight);
            c += 2 * products / weight;
            for (int i = 0; i < subgroup.Offsets.Length; i++)
            {
                double residual = subgroup.Offsets[i] - mean;
                double weighted = residual / (subgroup.Variances[i] + tauSquared);
                q += weighted * residual;
                pull += weighted * weighted;
            }
        }
        return new(tauSquared, means, q, c, pull);
    }

    /// <summary>Σln w − Σln W − Q: twice the restricted log-likelihood, less a constant.</summary>
    public double RestrictedLikelihood(double tauSquared)
    {
        var fit = At(tauSquared);
        double ofStudies = subgroups.Sum(subgroup => subgroup.Variances.Sum(variance => -Math.Log(variance + tauSquared)));
        return ofStudies - fit.Means.Sum(mean => Math.Log(mean.Weight)) - fit.Q;
    }

    private static double Square(double value) => value * value;

    private sealed class Subgroup
    {
        public Subgroup(StudyResult[] findings, double unit)
        {
            double lowest = findings.Min(finding => finding.Value);
            double highest = findings.Max(finding => finding.Value);
            bool areEqual = highest - lowest <= Rounding.Tolerance(lowest, highest);

            Origin = findings.MinBy(finding => finding.Error).Value;
            Offsets = Array.ConvertAll(findings, finding => areEqual ? 0 : (finding.Value - Origin) / unit);
            Variances = Array.ConvertAll(findings, finding => Square(finding.Error / unit));
            WeighingVariances = Array.ConvertAll(findings, finding => Square((finding.WeighingError ?? finding.Error) / unit));
            Range = (highest - lowest) / unit;
        }

        public double Origin { get; }

        public double[] Offsets { get; }

        public double[] Variances { get; }

        public double[] WeighingVariances { get; }

        public double Range { get; }

        /// <summary>Products sums wᵢwⱼ over the pairs: (W² − Σw²)/2, without the subtraction.</summary>
        public (double Mean, double Weight, double Products) Sums(double tauSquared)
        {
            double total = 0;
            double sum = 0;
            double products = 0;
            for (int i = 0; i < Offsets.Length; i++)
            {
                double weight = 1 / (Variances[i] + tauSquared);
                products += weight * total;
                total += weight;
                sum += weight * Offsets[i];
            }
            return (sum / total, total, products);
        }
    }
}
